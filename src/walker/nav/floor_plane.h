/* The floor that the feet would find at one place. */
#ifndef WALKER_NAV_FLOOR_PLANE_H
#define WALKER_NAV_FLOOR_PLANE_H

#include "walker/nav/body_clearance.h"

/* The footholds of one posture, reduced to their plane. */
typedef struct {
    bool found;
    double level; /* Of the body that they were found for. */
    double floor, easy, strain;
    bool straddles;
    double rise_left, rise_ahead; /* Over a unit of run. */
} FloorPlane;

/* With the body at `level`. Unless it `may_straddle`, it steps onto or off ground that moves over a
 * drop only if there is time to get across. */
FloorPlane floor_plane_find(const World *world, const Rig *rig, const PathState *path_state,
                            const BodyClearance *clearance, double level, bool may_straddle);

#endif
