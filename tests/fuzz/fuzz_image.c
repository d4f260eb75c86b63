/*
 * Fuzzes the heightmap readers. The input is read as a PNG, or else as both an .r16 and an .r32
 * file. If it begins with {, everything up to the } is its sidecar.
 */
#include "fuzz/harness.h"

#include "terrain/lattice.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { SIGNATURE_BYTES = 8, WORD = 4, CHUNK_FRAME = 3 * WORD, NAME_SIZE = 32 };

static uint32_t checksum(const uint8_t *bytes, size_t size)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < CHAR_BIT; bit++) {
            crc = crc >> 1 ^ (crc & 1) * 0xedb88320U;
        }
    }
    return ~crc;
}

/* Without this, nearly every mutation would fail a checksum and never reach the decoder. */
static void repair_checksums(uint8_t *png, size_t size)
{
    for (size_t at = SIGNATURE_BYTES; at + CHUNK_FRAME <= size;) {
        size_t length = 0;
        for (size_t i = 0; i < WORD; i++) {
            length = length << CHAR_BIT | png[at + i];
        }
        if (length > size - at - CHUNK_FRAME) {
            return;
        }
        const uint32_t crc = checksum(png + at + WORD, WORD + length);
        at += CHUNK_FRAME + length;
        for (size_t i = 0; i < WORD; i++) {
            png[at - 1 - i] = (uint8_t)(crc >> (CHAR_BIT * i));
        }
    }
}

static void try_image(const char *name, const char *sidecar, const uint8_t *bytes, size_t size)
{
    char sidecar_name[NAME_SIZE];
    snprintf(sidecar_name, sizeof sidecar_name, "%s.json", name);
    fuzz_file(sidecar_name, sidecar, strlen(sidecar));
    char text[PATH_MAX];
    snprintf(
        text, sizeof text,
        "{\"terrain\": {\"resolution\": 5, \"height\": {\"type\": \"image\", \"file\": \"%s\"}}}",
        fuzz_file(name, bytes, size));
    Error error = {""};
    Scene *scene = NULL;
    Lattice lattice = {0};
    if (!fuzz_accepted(scene_parse(text, strlen(text), NULL, 0, &scene, &error), &error)) {
        REQUIRE(strstr(error.message, name) != NULL, error.message);
    } else {
        fuzz_accepted(lattice_build(&scene_sim(scene)->terrain, 1, &lattice, &error), &error);
    }
    lattice_free(&lattice);
    scene_free(scene);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const uint8_t *end = size > 0 && bytes[0] == '{' ? memchr(bytes, '}', size) : NULL;
    const size_t start = end != NULL ? (size_t)(end + 1 - bytes) : 0;
    char *sidecar = end != NULL ? fuzz_text(bytes, start) : fuzz_text((const uint8_t *)"{}", 2);
    size -= start;
    uint8_t *image = (uint8_t *)fuzz_text(bytes + start, size);
    if (strncmp((const char *)image, "\x89PNG", WORD) == 0) {
        repair_checksums(image, size);
        try_image("map.png", sidecar, image, size);
    } else {
        try_image("map.r16", sidecar, image, size);
        try_image("map.r32", sidecar, image, size);
    }
    free(image);
    free(sidecar);
    return 0;
}
