/*
 * Helpers for the libFuzzer targets. A REQUIRE that does not hold aborts, which the fuzzer reports.
 */
#ifndef FUZZ_HARNESS_H
#define FUZZ_HARNESS_H

#include "scene/scene.h"

#include <stdio.h>

/* NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#define REQUIRE(promise, detail) ((promise) ? (void)0 : fuzz_fail(#promise, detail))
_Noreturn void fuzz_fail(const char *promise, const char *detail);

/* Whether the input was accepted. If not, it must have been refused as bad, with a message. */
bool fuzz_accepted(Status status, const Error *error);

/* The bytes and then a 0. The caller frees them. */
char *fuzz_text(const uint8_t *bytes, size_t size);

/* Writes a file in a folder that goes when the program ends. Its path lasts until the next call. */
const char *fuzz_file(const char *name, const void *bytes, size_t size);

/* A scene that is taken must resolve to a text that loads, and resolves to itself. */
void fuzz_scene(const char *text, size_t size, const char *const settings[], int setting_count);

/* Loads the bytes as a mesh obstacle from a file of this name, whose extension gives the format. */
void fuzz_mesh(const char *name, const uint8_t *bytes, size_t size);

/*
 * Stands in for fopen in the library, so that a name that the fuzzer makes up opens nothing outside
 * the current folder and that of fuzz_file.
 */
FILE *fuzz_fopen(const char *path, const char *mode);

#endif
