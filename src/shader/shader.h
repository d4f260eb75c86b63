/*
 * Compiles a terrain's height graph into GLSL or HLSL that defines tarsus_height(), and lays out a
 * map for each baked node that the code reads. docs/shaders.md describes the result.
 */
#ifndef SHADER_SHADER_H
#define SHADER_SHADER_H

#include "shader/shader_map.h"

typedef enum { SHADER_GLSL, SHADER_HLSL } ShaderLanguage;

typedef struct {
    const TerrainDef *terrain;
    const Sampler *heights; /* Of that terrain. It must outlast the shader's maps. */
    ShaderLanguage language;
    const char *title;     /* The scene's name. */
    const char *file_name; /* The shader's own, after which its maps are named. */
} ShaderDef;

typedef struct {
    char *source;
    ShaderMap *maps;
    int map_count;
} Shader;

/* The caller must be in the C locale. Free the shader whatever the status. */
Status shader_create(const ShaderDef *def, Shader *shader, Error *error);
void shader_free(Shader *shader);

#endif
