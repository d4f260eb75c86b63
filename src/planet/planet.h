/*
 * A planet's terrain: its height graph, ready to be sampled on any square grid of vertices of the
 * cube sphere, at any level of detail.
 */
#ifndef PLANET_PLANET_H
#define PLANET_PLANET_H

#include "planet/cube_sphere.h"
#include "terrain/graph/sampler.h"
#include "terrain/surface/surface.h"

/* It is only read, so threads may share one. */
typedef struct Planet {
    PlanetDef def;
    const TerrainDef *terrain;
    Sampler *sampler; /* Heights above the radius, at unit vectors. */
    const struct PatchKernels *kernels;
    const struct Operators *operators;
    HeightRange range; /* Sampled on a fixed lattice, so finer detail may exceed it a little. */
} Planet;

/* `terrain` must outlast it. Baked nodes are made on `threads` threads; 0 is every core. */
Status planet_create(const TerrainDef *terrain, int threads, Planet **planet, Error *error);
void planet_free(Planet *planet);

/* Cells along a side of a face at a level. Level 0 has one patch to a face. */
static inline int planet_cells(const PlanetDef *def, int level)
{
    return (def->patch_resolution - 1) << level;
}

/* The mean length of a cell's side, along the middle of a face. */
static inline double planet_cell_size(const PlanetDef *def, int level)
{
    return def->radius * (PI / 2) / planet_cells(def, level);
}

/* The default for terrain.levels. It reads only the radius and the patch resolution of `def`. */
int planet_default_levels(const PlanetDef *def);

enum { MAX_VERTEX_GRID_SIDE = MAX_PATCH_RESOLUTION + 2 };

/*
 * A square of a face's vertices, and what one thread needs to fill it. Arrays go row by row, and
 * are padded with finite values to whole groups of BLOCK_LANES.
 */
typedef struct {
    int side;
    double *directions[3]; /* The x, y and z of unit vectors. */
    float *points[3];      /* The same, as the graph gets them. */
    float *heights;
    SamplerScratch *scratch;
} VertexGrid;

/* Free it whatever the status. */
Status vertex_grid_create(const Planet *planet, int side, VertexGrid *grid, Error *error);
void vertex_grid_free(VertexGrid *grid);

/*
 * Fills the grid, starting at the vertex `first`. Vertices up to one cell past an edge of the face
 * are folded onto the next face. A vertex has the same bits in every grid, on every face and level.
 * It fails if the graph does, or if the ground comes too near the planet's centre.
 */
Status vertex_grid_fill(const Planet *planet, FaceVertex first, VertexGrid *grid, Error *error);

static inline Vec3 vertex_grid_position(const Planet *planet, const VertexGrid *grid, int index)
{
    double *const *direction = grid->directions;
    return vec_scale(vec(direction[0][index], direction[1][index], direction[2][index]),
                     planet->def.radius + (double)grid->heights[index]);
}

#endif
