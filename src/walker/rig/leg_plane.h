/*
 * Finds the plane in which a FABRIK leg bends. It holds the hip and the foot, and the knee lies on
 * the side of the leg's pole, turned by its swivel.
 */
#ifndef WALKER_RIG_LEG_PLANE_H
#define WALKER_RIG_LEG_PLANE_H

#include "base/vec_lanes.h"
#include "walker/rig/leg_solver.h"

LegPlane leg_plane(const Rig *rig, const Posture *posture, int leg, LegTarget target);

/* The planes of one leg in each of the postures, with the bits that leg_plane() gives. */
void leg_planes(const Rig *rig, const PostureLanes *postures, int leg, LegTarget target,
                LegPlane planes[VEC_LANES]);

#endif
