/* A flat terrain's heightmap: its height graph, sampled at the vertices of a regular grid. */
#ifndef TERRAIN_LATTICE_H
#define TERRAIN_LATTICE_H

#include "base/error.h"
#include "terrain/terrain.h"

/*
 * Centred on the origin, with its outer vertices on the edges. Columns run along +X and rows along
 * +Z. Each cell is two triangles, split from vertex (i, j) to (i + 1, j + 1). The lattice of a
 * terrain with no ground is empty: all zeros.
 */
typedef struct {
    int columns, rows; /* At least 2 each, unless it is empty. */
    double size_x, size_z;
    float *heights; /* Row by row, all finite. */
    float lowest, highest;
    bool wraps; /* Whether the last column and row are the first again. */
    /* Set only if this is a coarse map of a planet; see build/terrain_build.h. */
    struct Planet *planet;
} Lattice;

static inline bool lattice_is_empty(const Lattice *lattice)
{
    return lattice->columns == 0;
}

enum { MAX_LATTICE_SIDE = 16385 }; /* A lattice of this many vertices squared takes 1 GB. */

/* Samples a flat terrain. The bits do not depend on `threads`; 0 uses every core. */
Status lattice_build(const TerrainDef *def, int threads, Lattice *lattice, Error *error);

/* Sets `lowest` and `highest` from the heights. */
void lattice_find_extremes(Lattice *lattice);

/* Leaves the lattice zeroed, and is safe on one that is. */
void lattice_free(Lattice *lattice);

#endif
