/*
 * Translates the GLSL that we write into HLSL, word by word. That GLSL keeps to what both languages
 * share: it makes no vector from a lone scalar, has no matrices, says `const` only of constants,
 * and constructs arrays and structs only in initialisers.
 */
#ifndef SHADER_HLSL_H
#define SHADER_HLSL_H

#include "base/buffer.h"

void hlsl_add_translation(Buffer *out, const char *glsl);

#endif
