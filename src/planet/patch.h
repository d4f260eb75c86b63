/*
 * Builds patches. A patch is a square piece of a planet's surface at one level of detail, with a
 * position, a normal and a colour for each vertex.
 */
#ifndef PLANET_PATCH_H
#define PLANET_PATCH_H

#include "planet/planet.h"
#include "terrain/fresh_water/water_map.h"

/* A face has 2^level patches along each side. */
typedef struct {
    int face, level, column, row;
} PatchKey;

/* Its vertices go row by row, patch_resolution to a row. */
typedef struct {
    Vec3 *positions;
    float (*normals)[3];
    uint8_t (*colours)[4]; /* sRGB, and an alpha of 255. */
} PatchData;

static inline size_t patch_vertices(const PlanetDef *def)
{
    return (size_t)def->patch_resolution * (size_t)def->patch_resolution;
}

/* One of a patch's vertices, or of those beside it, in the lattice of its level. */
static inline FaceVertex patch_vertex(const PlanetDef *def, PatchKey key, int column, int row)
{
    const int cells = def->patch_resolution - 1;
    return (FaceVertex){key.face, planet_cells(def, key.level), key.column * cells + column,
                        key.row * cells + row};
}

/*
 * The size of the one block that holds a patch's arrays, positions first. patch_in() lays them out
 * in such a block.
 */
size_t patch_bytes(const PlanetDef *def);
PatchData patch_in(const PlanetDef *def, void *memory);

/*
 * Samplers for the graphs that a surface's colour layers use on a planet. Threads may share them.
 */
typedef struct {
    const Planet *planet;
    const Surface *surface;
    Sampler *masks[MAX_LAYERS], *nodes[MAX_LAYERS];
    WaterMap *water; /* The lakes and rivers, or NULL. */
} ColourGraphs;

/* Free it whatever the status. `planet` and `surface` must outlast it. */
Status colour_graphs_create(const Planet *planet, const Surface *surface, int threads,
                            ColourGraphs *graphs, Error *error);
void colour_graphs_free(ColourGraphs *graphs);

/* What one thread needs to build patches. */
typedef struct PatchBuilder PatchBuilder;

/* Free it whatever the status. */
Status patch_builder_create(const ColourGraphs *graphs, PatchBuilder **builder, Error *error);
void patch_builder_free(PatchBuilder *builder);

/*
 * Fills `patch`. Patches of one level have the same bits at the vertices that they share, also
 * across the cube's edges. It fails if a graph does.
 */
Status patch_build(PatchBuilder *builder, PatchKey key, const PatchData *patch, Error *error);

#endif
