/*
 * The scene's description of the spider and its path. Angles are in degrees and times in seconds.
 */
#ifndef WALKER_RIG_SPIDER_H
#define WALKER_RIG_SPIDER_H

#include "base/vec.h"
#include "walker/rig/leg_def.h"

enum { NO_LEG = -1, MAX_PAIRS = 32, MAX_LEGS = 2 * MAX_PAIRS };

/* A slot stands for a leg's name: see leg_name(). All the legs may be on one side. */
enum { MAX_SLOTS = 2 * MAX_LEGS };

/* [x, z], which means the ground there, or [x, y, z]. */
typedef struct {
    Vec3 point; /* y is 0 without a height. */
    bool has_height;
} Place;

typedef struct {
    const Place *targets;
    int count;
} Path;

typedef enum {
    ABILITY_DETOUR,
    ABILITY_CLIMB,
    ABILITY_JUMP,
    ABILITY_DESTROY,
    ABILITY_COUNT
} Ability;

typedef enum { JUMP_FLAT, JUMP_NATURAL } JumpStyle;

/* Each at most once, in the order in which they are tried. */
typedef struct {
    Ability items[ABILITY_COUNT];
    int count;
} Abilities;

static inline bool has_ability(const Abilities *abilities, Ability ability)
{
    bool found = false;
    for (int i = 0; i < abilities->count; i++) {
        found |= abilities->items[i] == ability;
    }
    return found;
}

typedef enum { GAIT_ALTERNATE, GAIT_NATURAL, GAIT_WAVE, GAIT_RIPPLE, GAIT_CUSTOM } GaitKind;

typedef struct {
    GaitKind kind;
    double duty; /* This and the phases are those of a custom gait. */
    bool has_phase[MAX_SLOTS];
    double phases[MAX_SLOTS];
} GaitDef;

/* Each member is the scene key of the same name. */
typedef struct {
    Place start;
    double heading;
    bool has_heading; /* Otherwise it faces the first target. */

    /* Arranged and prepared. With none, the legs follow from `pairs_of_legs` and `bone_lengths`. */
    const LegDef *legs;
    int leg_count;
    const struct CreatureModel
        *model; /* What the legs came from, or NULL. The walker ignores it. */
    double leg_radius, foot_radius;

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
    GaitDef gait;
    double step_softness;
    bool tidy_feet;
    double body_bob, body_sway, body_lean, idle_motion;

    double move_speed, slow_distance, stop_distance, stop_time;
    double min_speed, acceleration, turn_speed, waypoint_radius;

    Abilities when_blocked;
    JumpStyle jump_style;
    double jump_height, jump_distance, gravity;
    double max_acceleration; /* Of the body, upwards or downwards and when it brakes for a leg. */
    double tempo;            /* Multiplies each of the walker's own times, its tick included. */
    bool line_of_sight;      /* A target is reached only if nothing stands in between. */
} SpiderDef;

static inline int spider_leg_count(const SpiderDef *spider)
{
    return spider->legs != NULL ? spider->leg_count : 2 * spider->pairs_of_legs;
}

static inline const Bones *spider_bones(const SpiderDef *spider, int leg)
{
    return spider->legs != NULL ? &spider->legs[leg].bones : &spider->bone_lengths;
}

static inline int spider_leg_slot(const SpiderDef *spider, int leg)
{
    return spider->legs != NULL ? spider->legs[leg].slot : leg;
}

/* The mean length of a leg. */
static inline double spider_reach(const SpiderDef *spider)
{
    const int count = spider->legs != NULL ? spider->leg_count : 1;
    double sum = 0;
    for (int leg = 0; leg < count; leg++) {
        sum += bones_reach(spider_bones(spider, leg));
    }
    return sum / count;
}

#endif
