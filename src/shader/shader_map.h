/*
 * A baked node as a texture for a shader: the layout of its texels, their file, and the GLSL that
 * reads them. Whatever interpolation needs from beyond an edge is stored in a border.
 */
#ifndef SHADER_SHADER_MAP_H
#define SHADER_SHADER_MAP_H

#include "io/writer.h"
#include "shader/step_names.h"
#include "terrain/graph/sampler.h"

#include <limits.h>

typedef struct {
    int node;
    StepName name;
    char file_name[PATH_MAX];
    const Raster *raster;
    int columns, rows, border; /* The first two count the borders. */
} ShaderMap;

/* Sets `columns`, `rows` and `border` from the raster. */
void shader_map_lay_out(ShaderMap *map);

/* Writes the node's values as little-endian floats, row by row. */
void shader_map_write(const ShaderMap *map, Writer *writer);

/* Appends the GLSL for the map's value at factor · p + offset. On a flat map `p` is a vec2. */
void shader_map_add_read(Buffer *out, const ShaderMap *map, const TerrainDef *terrain,
                         const Positions *positions, const char *p);

#endif
