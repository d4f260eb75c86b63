/*
 * The GLSL functions that generated shaders call, from the files in library/. A shader gets only
 * those that it needs.
 *
 * Those files are lists of paragraphs. Each defines the first name in its code that begins with
 * "tarsus_", and uses only earlier ones. Lines may lie between `#if TILEABLE` or `#if 3D`, `#else`
 * and `#endif`. Those of noise are read twice, with 2 and then 3 for an N that ends a word. The
 * code must keep to what hlsl.h can translate.
 */
#ifndef SHADER_LIBRARY_H
#define SHADER_LIBRARY_H

#include "base/buffer.h"

/* Appends the definitions that `code` uses, directly or not. */
void library_add_needed(Buffer *out, const char *code, bool is_tileable);

#endif
