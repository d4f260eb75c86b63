/*
 * Flies a viewer along a path over a planet at a fixed rate, and updates the planet's level of
 * detail round it at each step.
 */
#ifndef SIM_FLYTHROUGH_H
#define SIM_FLYTHROUGH_H

#include "planet/lod_streamer.h"
#include "planet/viewer.h"
#include "sim/sim.h"
#include "world/ground/planet_ground.h"

typedef struct {
    ViewerDef viewer;
    Vec3 descent[2]; /* The path, if the scene gives none. */
    double rate, min_speed;
    Planet *planet;
    ColourGraphs palette;
    PlanetGround sphere;
    LodStreamer *streamer;
    int waypoint; /* The point of the path that it heads for. */
    double length;

    /* The latest step. The tally's splits and merges are that step's own. */
    int64_t step;
    Vec3 position;
    double altitude, flown;
    LodStats tally;
    int64_t splits, merges; /* So far. */
} Flythrough;

/* Step 0 has the six coarsest patches. Free it whatever the status, and do not move it. */
Status flythrough_begin(const SimDef *def, ViewerDef viewer, const Surface *surface, int threads,
                        Flythrough *flight, Error *error);
void flythrough_free(Flythrough *flight);

/* At the path's end, with nothing left in the queue. */
bool flythrough_is_over(const Flythrough *flight);

Status flythrough_step(Flythrough *flight, Error *error);

#endif
