/*
 * Finds how much of the sky the ground hides from each cell. It cuts the ground into profiles along
 * families of lines, which are parallel on a flat map and the meridians of some axis on a planet.
 * One walk along a profile, keeping its convex hull, finds the horizon of every point on it. So the
 * time is linear in the cells, however far away the horizons are.
 */
#ifndef TERRAIN_BAKED_HORIZONS_H
#define TERRAIN_BAKED_HORIZONS_H

#include "terrain/baked/grid_ground.h"

/* Gives each cell the mean sine of its horizon's elevation, which counts as 0 below the level. */
Status horizons_hidden_sky(BakeJob *job, const GridGround *ground, float *hidden, Error *error);

#endif
