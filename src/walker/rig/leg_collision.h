/* Whether a leg's bones are outside the world, and how to turn the knee so that they are. */
#ifndef WALKER_RIG_LEG_COLLISION_H
#define WALKER_RIG_LEG_COLLISION_H

#include "walker/rig/rig.h"
#include "world/world.h"

/* Plans leave room round each bone. The last check, on a leg that is about to move, needs none. */
typedef enum { WITHOUT_MARGIN, WITH_MARGIN } BoneMargin;

/* The hip must be in the open. The tip may lie on a surface. */
bool bones_are_clear(const World *world, const Rig *rig, const SlopeBound *slope_bound,
                     const Vec3 joints[], BoneMargin bone_margin);

/* The same for the shape that the leg would take. */
bool leg_is_clear(const World *world, const Rig *rig, const Posture *posture, int leg,
                  LegTarget target, BoneMargin bone_margin);

/* The postures that one stance passes through. The first is its middle. */
typedef struct {
    const Posture *postures;
    int count;
} Stance;

/*
 * Sets `reach->swivel` to the least, up to `max_swivel`, that keeps the leg clear all through a
 * stance. Of two that are alike, the one with the sign of `lean` is taken. False if there is none.
 */
bool find_swivel(const World *world, const Rig *rig, const Stance *stance, int leg, double lean,
                 double max_swivel, LegTarget *target);

/* In radians. */
#define SWIVEL_STEP 0.3
#define MAX_SWIVEL (5 * SWIVEL_STEP)

#endif
