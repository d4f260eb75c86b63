/*
 * The inner loops of building a patch, compiled for each instruction set and chosen at run time.
 * All versions give the same bits.
 */
#ifndef PLANET_PATCH_KERNELS_H
#define PLANET_PATCH_KERNELS_H

#include "planet/planet.h"
#include "terrain/graph/block.h"

#include <stdlib.h>
#include <string.h>

/* Working values for each vertex of a VertexGrid, in arrays as long as the grid's own. */
typedef struct {
    double *positions[3];
    float *normals[3];
    float *measures[GROUND_MEASURES];
    float *cover;                 /* How much the current layer covers, from 0 to 1. */
    float *paint[4], *colours[3]; /* The current layer's RGBA, and the RGB of all layers so far. */
} VertexArrays;

/* `groups` is the length of the arrays, in groups of BLOCK_LANES. */
typedef struct PatchKernels {
    /* Unit vectors in the axes of a face, for a grid of `side` values of u by `side` of v. */
    void (*find_directions)(const double *u, const double *v, size_t side, double *x, double *y,
                            double *z);
    /* Multiplies `values` by `sign` in place, and also stores them as floats. */
    void (*orient)(double *values, double sign, size_t groups, float *rounded);
    /* Positions, and normals for all but the grid's rim. `cell` is about a cell's width. */
    void (*shape)(const VertexGrid *grid, double radius, double cell, const VertexArrays *arrays);
    /* Fills one of the arrays of measures. The slope needs the normals first. */
    void (*measure)(const VertexGrid *grid, const Surface *surface, HeightRange range,
                    Measure measure, const VertexArrays *arrays);
    void (*fill)(float value, size_t groups, float *out);
    /* Paints a layer over the colours, within `elevations`. `at` is what its gradient runs over. */
    void (*paint)(const Layer *layer, Band elevations, const float *mask, const float *at,
                  size_t groups, const VertexArrays *arrays);
    void (*paint_sea)(const Surface *surface, size_t groups, const VertexArrays *arrays);
    /* Four bytes for each colour. */
    void (*pack)(const float *red, const float *green, const float *blue, size_t groups,
                 uint8_t *bytes);
    /* Copies `count` positions and normals from the separate arrays into a patch's. */
    void (*interleave)(const VertexArrays *arrays, size_t from, size_t count, Vec3 *positions,
                       float *normals);
} PatchKernels;

const PatchKernels *patch_kernels_for(const SimdPath *path);

/* For patch_kernels_for alone. The last two are only built for x86-64. */
extern const PatchKernels patch_kernels_portable, patch_kernels_avx2, patch_kernels_avx512;

static inline size_t vertex_grid_groups(const VertexGrid *grid)
{
    return ((size_t)grid->side * (size_t)grid->side + BLOCK_LANES - 1) / BLOCK_LANES;
}

/* Zeroed, and aligned for a group. The size is a whole number of groups. */
static inline void *lanes_calloc(size_t size)
{
    void *memory = aligned_alloc(BLOCK_LANES * sizeof(float), size);
    return memory != NULL ? memset(memory, 0, size) : NULL;
}

#endif
