/*
 * Erodes a surface from coarse to fine (Schott and others 2024). On each grid it repeats one long
 * step of the stream-power law from the original ground, and routes the water over the result,
 * until the two agree. The valleys of each grid then guide the water on the next.
 */
#ifndef TERRAIN_WATER_CARVING_H
#define TERRAIN_WATER_CARVING_H

#include "terrain/water/rivers.h"
#include "terrain/water/stream_power.h"

/* The fields are on the job's grid, and their owner frees them. */
typedef struct {
    const RiverJob *job; /* With heights from 0 to 1, and a grid whose faces have an area of 1. */
    Drainage drainage;
    StreamPowerLaw law;
    float *heights, *source, *softness, *discharge, *load, *plain,
        *result; /* See StreamPowerFields. */
} Carving;

/* Leaves the law, the routing and the fields as of the last step. */
Status carving_run(Carving *carving, Error *error);

StreamPowerFields carving_fields(const Carving *carving, const float *rain, const float *hardness);

/* The share of the whole work that carving_run() reports as done. */
#define CARVING_SHARE 0.8

#endif
