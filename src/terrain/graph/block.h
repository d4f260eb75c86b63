/*
 * A block is the batch of samples on which a height graph is evaluated at one time. Each node runs
 * over a whole block, so its loop vectorises and its result stays in the cache.
 */
#ifndef TERRAIN_GRAPH_BLOCK_H
#define TERRAIN_GRAPH_BLOCK_H

#include "terrain/graph/graph.h"

enum {
    BLOCK_SAMPLES =
        8192,        /* Enough to spread the cost of setting up, and a result still fits in L1. */
    BLOCK_LANES = 16 /* Loops run in whole groups of this many, which compilers vectorise. */
};

/* A rectangle of a lattice's vertices, row by row. It has at most BLOCK_SAMPLES of them. */
typedef struct {
    const TerrainDef *terrain; /* For its size and seed. */
    const SimdPath *path;
    const struct Operators *operators;
    int resolution[2];
    int first_column, first_row;
    int columns, rows;
    const float *points[3]; /* If not NULL, the block is one row of these instead. */
} Block;

/* A value for each vertex of a block. Those past its end are finite and mean nothing. */
typedef struct {
    _Alignas(BLOCK_LANES * sizeof(float)) float at[BLOCK_SAMPLES];
} Samples;

/* Where a node is sampled: at factor · q + offset, axis by axis. */
typedef struct {
    double factor[3], offset[3];
    const float *q[3]; /* For each vertex. They are NULL while q is the vertex's own position. */
    double span[3];    /* How far the position advances across a tileable map, in its sides. */
} Positions;

static inline size_t block_count(const Block *block)
{
    return (size_t)block->columns * (size_t)block->rows;
}

/* The block's count, in whole groups of lanes. */
static inline size_t block_groups(const Block *block)
{
    return (block_count(block) + BLOCK_LANES - 1) / BLOCK_LANES;
}

/* The map's extent along Z, in widths. */
static inline double map_depth(const TerrainDef *terrain)
{
    return terrain->size[1] / terrain->size[0];
}

/* A vertex's place along a side of the map, from −0.5 to 0.5. */
static inline double vertex_share(int vertex, int resolution)
{
    return (double)vertex / (resolution - 1) - 0.5;
}

/* Fills `out` with one coordinate of each vertex's position, worked out in doubles. */
void block_coordinate(const Block *block, const Positions *positions, int axis, Samples *out);

#endif
