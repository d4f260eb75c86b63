/*
 * Bakes the masks that measure the shape of their input: its slope, its curvature, and how much of
 * the sky it hides. They take it as ground, times height_scale and over the terrain's real size.
 */
#ifndef TERRAIN_BAKED_SHAPE_MASKS_H
#define TERRAIN_BAKED_SHAPE_MASKS_H

#include "terrain/baked/bake.h"

Status bake_slope(BakeJob *job, Baked *baked, Error *error);
Status bake_curvature(BakeJob *job, Baked *baked, Error *error);
Status bake_occlusion(BakeJob *job, Baked *baked, Error *error);

#endif
