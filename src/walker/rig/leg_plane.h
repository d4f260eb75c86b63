/*
 * Finds the plane in which a FABRIK leg bends. It holds the hip and the foot, and the knee lies on
 * the side of the leg's pole, turned by its swivel.
 */
#ifndef WALKER_RIG_LEG_PLANE_H
#define WALKER_RIG_LEG_PLANE_H

#include "base/vec_lanes.h"
#include "walker/rig/leg_solver.h"

LegPlane leg_plane(const Rig *rig, const Posture *posture, int leg, LegTarget target);

/* These two give the same bits, faster. The first is for one leg in each of the postures. */
void leg_planes_in_postures(const Rig *rig, const PostureLanes *postures, int leg, LegTarget target,
                            LegPlane planes[VEC_LANES]);

/* For `count` legs from `first` on, at most VEC_LANES. `targets` has one for each leg of the rig.
 */
void leg_planes_of_legs(const Rig *rig, const Posture *posture, int first, int count,
                        const LegTarget targets[], LegPlane planes[VEC_LANES]);

#endif
