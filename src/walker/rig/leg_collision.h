/* Tests a leg's bones against the world, and finds the knee swivel that keeps them clear. */
#ifndef WALKER_RIG_LEG_COLLISION_H
#define WALKER_RIG_LEG_COLLISION_H

#include "walker/rig/leg_solver.h"
#include "world/world.h"

/* A quick proof, over open terrain, that no bone enters it. False says nothing. */
bool bones_are_over_terrain(const World *world, const Rig *rig, const SlopeBound *slope_bound,
                            int leg, const Vec3 joints[]);

/* Whether no bone enters the world. The hip must be outside it; the foot may rest on a surface. */
bool bones_are_clear(const World *world, const Rig *rig, const SlopeBound *slope_bound, int leg,
                     const Vec3 joints[], BoneMargin bone_margin);

/* How a leg was last found to be blocked. It starts zeroed. */
typedef struct {
    bool is_known;
    int bone;
    int obstacle; /* The one that the bone's centre line entered, or else HIT_TERRAIN. */
} Blockage;

/*
 * The same answer, for a search that tries many shapes. A shape is usually blocked as the one
 * before it was, so this tests that first, and keeps `last` up to date.
 */
bool bones_are_clear_after(const World *world, const Rig *rig, const SlopeBound *slope_bound,
                           int leg, const Vec3 joints[], BoneMargin bone_margin, Blockage *last);

/* A quick proof that the leg has no shape that is clear with a margin. False says nothing. */
bool hip_is_blocked(const World *world, const Rig *rig, const Posture *posture, int leg);

/* bones_are_clear() with no quick proofs. Tests check the proofs against it. */
bool bones_pass_exact_tests(const World *world, const Rig *rig, int leg, const Vec3 joints[],
                            BoneMargin bone_margin);

/*
 * A quick proof that bones_are_clear() holds for each of several shapes of one leg, for little more
 * than the cost of one. It works best if they are alike and in order. False says nothing.
 */
bool shapes_are_far_from_world(const World *world, const Rig *rig, int leg, const LegShape shapes[],
                               int count, BoneMargin bone_margin);

/* The shape that the leg would take, closely enough for a plan. False if it cannot reach. */
bool leg_shape_to_test(const Rig *rig, const Posture *posture, int leg, LegTarget target,
                       BoneMargin bone_margin, LegShape *shape);

/* The same in each of the postures, up to the first that it cannot. Returns how many it can. */
int leg_shapes_to_test(const Rig *rig, const PostureLanes *postures, int leg, LegTarget target,
                       BoneMargin bone_margin, LegShape shapes[]);

/* Whether there is such a shape, and its bones are clear. */
bool leg_is_clear(const World *world, const Rig *rig, const Posture *posture, int leg,
                  LegTarget target, BoneMargin bone_margin);

/*
 * The body's postures during one stance, the time for which a foot is planted. The first is
 * mid-stance.
 */
typedef struct {
    const Posture *postures;
    int count;
} Stance;

/* Whether the leg is clear, with a margin, all through a stance. */
bool leg_stays_clear(const World *world, const Rig *rig, const Stance *stance, int leg,
                     LegTarget target);

/*
 * Sets `target->swivel` to the angle nearest to `usual`, and within `max_swivel` of it, that keeps
 * the leg clear all through a stance. A tie goes to the sign of `lean`. False if there is none.
 */
bool find_swivel(const World *world, const Rig *rig, const Stance *stance, int leg, double usual,
                 double lean, double max_swivel, LegTarget *target);

/* The spacing of the swivel angles that are tried, and the largest of them, in radians. */
#define SWIVEL_STEP 0.3
#define MAX_SWIVEL (5 * SWIVEL_STEP)

#endif
