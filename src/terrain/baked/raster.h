/* Reads a baked node between its samples. */
#ifndef TERRAIN_BAKED_RASTER_H
#define TERRAIN_BAKED_RASTER_H

#include "terrain/graph/block.h"

/* Bilinear. Past an edge of the map it gives the value on that edge. */
void raster_sample(const Raster *raster, const Block *block, const Positions *positions,
                   Samples *out);

/* Where a direction of any length falls on a planet's raster, in samples from its first. */
void raster_locate(int columns, int rows, Vec3 direction, double *column, double *row);

/* The samples of a planet's raster that are at one place, on the date line or a pole, get their
 * mean. */
void raster_close(int columns, int rows, float *samples);

#endif
