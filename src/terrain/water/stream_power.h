/*
 * One implicit step of the stream-power law (Braun and Willett 2013), on a given drainage network:
 * a cell is cut down by its erosive power times its slope. Lengths are in widths of the map, and
 * heights run from about 0 to 1.
 */
#ifndef TERRAIN_WATER_STREAM_POWER_H
#define TERRAIN_WATER_STREAM_POWER_H

#include "terrain/water/drainage.h"

typedef struct {
    float erosion; /* The law's constant times the step's length of time. */

    /* For a discharge Q, the power is erosion × (√Q + hillslope × Q^⅛ + trunk × Q). */
    float hillslope; /* Debris flows, which keep the slopes near a ridge from growing without bound.
                      */
    float trunk;     /* Lets the largest rivers cut through to the hollows behind a range. */

    /* A river wears its banks flat for this many times √Q on each side. With 0, `plain` is given.
     */
    float plain_width;
    float creep;      /* The weight with which a cell is drawn to the mean of its neighbours. */
    float deposition; /* The slope that carries a river's load, over that which would erode as much.
                       */
    float least_cut;  /* Filled ground keeps a slope of about this over √Q. */
    float base_level, base_distance; /* A river that leaves by an edge flows down to there. */
} StreamPowerLaw;

/* Fields on the drainage's grid. */
typedef struct {
    const float *source;   /* The ground before the step, with any uplift. */
    const float *heights;  /* The present estimate of the result, for the creep and the load. */
    const float *softness; /* Multiplies the erosion. */
    const float *rain,
        *hardness;    /* Above 0, or NULL for 1 everywhere. Hardness divides the erosion. */
    float *discharge; /* Gets the rain on the area that drains through each cell. */
    float *load;      /* Gets the volume that has been eroded from that area. */
    float *plain;     /* Gets the √Q of the river beside a cell, which fades to 0 across its flood
                         plain. */
    float *result;    /* Gets the ground after the step. No cell is below its receiver. */
} StreamPowerFields;

void stream_power_step(Drainage *drainage, const StreamPowerLaw *law,
                       const StreamPowerFields *fields);

/* The power for an erosion of 1, given √Q. */
static inline float stream_power_of(const StreamPowerLaw *law, float root)
{
    return root * (1 + law->trunk * root) + law->hillslope * sqrtf(sqrtf(root));
}

#endif
