/*
 * Samples a baked node. Such nodes as images and erosion cannot be computed one point at a time, so
 * they are baked into a raster in advance and then interpolated.
 */
#ifndef TERRAIN_BAKED_RASTER_H
#define TERRAIN_BAKED_RASTER_H

#include "terrain/graph/block.h"

/* Past an edge of the map it gives the value on that edge, unless the map is tileable. */
void raster_sample(const Raster *raster, const Block *block, const Positions *positions,
                   Samples *out);

/* Where a direction of any length falls on a planet's raster, in samples from its first. */
void raster_locate(int columns, int rows, Vec3 direction, double *column, double *row);

/*
 * Makes a planet's raster seamless: samples that are at the same place, on the date line or at a
 * pole, all get their mean.
 */
void raster_close(int columns, int rows, float *samples);

#endif
