/* A graph's values and the ground's slope at any points, whatever lattice or level there is. */
#ifndef TERRAIN_BUILD_POINT_SAMPLER_H
#define TERRAIN_BUILD_POINT_SAMPLER_H

#include "terrain/graph/sampler.h"
#include "terrain/surface/surface.h"

/* For one thread. Its points are the graph's: unit vectors, or in widths of a flat map. */
typedef struct {
    const TerrainDef *terrain;
    const Sampler *sampler;
    SamplerScratch *scratch;
} Probe;

Status probe_values(const Probe *probe, const Vec3 points[], int count, float values[],
                    Error *error);

typedef struct {
    double height;
    Rise rise; /* On a planet x is east and z south, and at a pole they are those of longitude 0. */
} Sounding;

/* Slopes are central differences, over `step` to each side in the points' units. */
Status probe_ground(const Probe *probe, const Vec3 points[], int count, double step,
                    Sounding ground[], Error *error);

/* The same, with a step for each point. */
Status probe_ground_by(const Probe *probe, const Vec3 points[], const double steps[], int count,
                       Sounding ground[], Error *error);

#endif
