/*
 * Finds a foothold for every leg at one place on the route, and fits a least-squares plane through
 * them.
 */
#ifndef WALKER_NAV_FLOOR_PLANE_H
#define WALKER_NAV_FLOOR_PLANE_H

#include "walker/nav/body_clearance.h"

/* The footholds of one posture, reduced to their plane. */
typedef struct {
    bool found;                 /* Every leg has a foothold, and the body is supported. */
    double level;               /* Of the body that they were found for. */
    double floor, easy, strain; /* These and `straddles` are as in BodyClearance. */
    bool straddles;
    double rise_left, rise_ahead; /* The plane's slopes, as rise over run. */
} FloorPlane;

/*
 * Finds the floor for a body at `level`. Unless it `may_straddle`, it steps onto or off a platform
 * that moves over a drop only if there is time to get across.
 */
FloorPlane floor_plane_find(const World *world, const Rig *rig, const PathState *path_state,
                            const BodyClearance *clearance, double level, bool may_straddle);

/* A cheap stand-in for open terrain, from four of its heights. False if there is none. */
bool floor_plane_estimate(const World *world, const Rig *rig, const PathState *path_state,
                          FloorPlane *plane);

#endif
