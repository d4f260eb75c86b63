/*
 * The scene's description of the spider and its path. Angles are in degrees and times in seconds.
 */
#ifndef WALKER_RIG_SPIDER_H
#define WALKER_RIG_SPIDER_H

#include "base/vec.h"

enum { MAX_PAIRS = 32, MAX_LEGS = 2 * MAX_PAIRS, MIN_BONES = 2, MAX_BONES = 16 };

/* [x, z], which means the ground there, or [x, y, z]. */
typedef struct {
    Vec3 point; /* y is 0 without a height. */
    bool has_height;
} Place;

typedef struct {
    const Place *targets;
    int count;
} Path;

typedef struct {
    double lengths[MAX_BONES]; /* From hip to tip. */
    int count;
} Bones;

/* The length of a straight leg. */
static inline double bones_reach(const Bones *bones)
{
    double reach = 0;
    for (int i = 0; i < bones->count; i++) {
        reach += bones->lengths[i];
    }
    return reach;
}

typedef enum { ABILITY_DETOUR, ABILITY_CLIMB, ABILITY_JUMP, ABILITY_COUNT } Ability;

/* Each at most once, in the order in which they are tried. */
typedef struct {
    Ability items[ABILITY_COUNT];
    int count;
} Abilities;

/* Each member is the scene key of the same name. */
typedef struct {
    Place start;
    double heading;
    bool has_heading; /* Otherwise it faces the first target. */

    int pairs_of_legs;
    double body_width, body_length;
    Vec3 body_box;
    double body_default_height, body_min_height, body_max_height, body_height_step;
    double body_tilt;

    Bones bone_lengths;
    double handle_distance;
    Vec3 pole_delta;
    int ik_iterations;
    double ik_delta, snap_back_strength;

    double step_gap, leg_speed, step_lift, zigzag;
    double max_step_height, max_slope;

    double move_speed, slow_distance, stop_distance;
    double min_speed, acceleration, turn_speed, waypoint_radius;

    Abilities when_blocked;
    double jump_height, jump_distance, gravity;

    /* Not a key: the length of a metre in the scene's units. The walker's own limits use it. */
    double metre;
} SpiderDef;

#endif
