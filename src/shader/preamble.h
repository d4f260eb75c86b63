/* The opening of a shader: what it defines, and how its user supplies the maps of baked nodes. */
#ifndef SHADER_PREAMBLE_H
#define SHADER_PREAMBLE_H

#include "shader/shader.h"

/* It is in the def's language, and declares tarsus_texel() and the maps' numbers. */
void preamble_add(Buffer *out, const ShaderDef *def, const ShaderMap maps[], int map_count);

#endif
