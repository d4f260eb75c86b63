/*
 * Test helpers that build terrains from the text of a scene. What they return lasts until the test
 * ends.
 */
#ifndef TERRAIN_GROUND_H
#define TERRAIN_GROUND_H

#include "base/trig.h"
#include "support/loading.h"
#include "terrain/graph/sampler.h"

typedef struct {
    int columns, rows, count;
    const float *at;
} Heights;

/* `keys` are the members of the scene's `terrain`. */
const TerrainDef *terrain_of(const char *keys);

Heights heights_of(const TerrainDef *terrain, int threads);

/* Short for both of those. */
Heights ground(const char *keys);

/* The message of a terrain that loads, but cannot be sampled. */
const char *ground_error(const char *keys, int threads);

static inline double height_at(Heights heights, int column, int row)
{
    return (double)heights.at[row * heights.columns + column];
}

double heights_sum(Heights heights);
void assert_same_heights(Heights a, Heights b);

/* On every code path that this CPU has, each with another number of threads. */
void assert_same_everywhere(const TerrainDef *terrain);

#endif
