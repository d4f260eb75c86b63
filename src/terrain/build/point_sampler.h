/*
 * Samples a graph's values, or the ground's height and slope, at arbitrary points. The results do
 * not depend on any lattice or level of detail.
 */
#ifndef TERRAIN_BUILD_POINT_SAMPLER_H
#define TERRAIN_BUILD_POINT_SAMPLER_H

#include "terrain/graph/sampler.h"
#include "terrain/surface/surface.h"

/* For one thread. Its points are the graph's: unit vectors, or in widths of a flat map. */
typedef struct {
    const TerrainDef *terrain;
    const Sampler *sampler;
    SamplerScratch *scratch;
} PointSampler;

Status point_sampler_values(const PointSampler *point_sampler, const Vec3 points[], int count,
                            float values[], Error *error);

typedef struct {
    double height;
    GroundSlope
        rise; /* On a planet x is east and z south, and at a pole they are those of longitude 0. */
} GroundSample;

/* Slopes are central differences, over `step` to each side in the points' units. */
Status point_sampler_ground(const PointSampler *point_sampler, const Vec3 points[], int count,
                            double step, GroundSample ground[], Error *error);

/* The same, with a step for each point. */
Status point_sampler_ground_by_steps(const PointSampler *point_sampler, const Vec3 points[],
                                     const double steps[], int count, GroundSample ground[],
                                     Error *error);

#endif
