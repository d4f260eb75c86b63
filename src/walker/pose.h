/*
 * The walker's output: the pose of the body and every leg, and the events of a step. Positions are
 * in world space.
 */
#ifndef WALKER_POSE_H
#define WALKER_POSE_H

#include "walker/rig/spider.h"
#include "world/geometry.h"

#include <tarsus/sim.h>

typedef enum {
    WALK_IDLE = TARSUS_STATE_IDLE,
    WALK_WALKING = TARSUS_STATE_WALKING,
    WALK_BLOCKED = TARSUS_STATE_BLOCKED,
    WALK_ARRIVED = TARSUS_STATE_ARRIVED,
    WALK_DETOURING = TARSUS_STATE_DETOURING,
    WALK_CLIMBING = TARSUS_STATE_CLIMBING,
    WALK_JUMPING = TARSUS_STATE_JUMPING
} WalkState;

typedef struct {
    Vec3 joints[MAX_BONES + 1]; /* Joint 0 is the hip, and joint `bone_count` the tip. */
    Vec3 foot;                  /* Where the gait wants the tip. */
    Vec3 target;                /* The ground that the leg would step to now. */
    double angles[MAX_HINGES];  /* Of its hinges, in radians, if it has any. */
    int bone_count;
    int slot; /* Stands for its name: see leg_name(). */
    bool planted;
    int obstacle; /* What it is planted on, numbered as in a Hit. */
} LegPose;

typedef struct {
    Vec3 position; /* The centre of the body box. */
    Basis basis;
    Vec3 lean;              /* What leaning into an acceleration has added to basis.y. */
    Quat rotation;          /* The same as `basis`. Its sign never flips between steps. */
    Vec3 up;                /* Against gravity, unless it is climbing. */
    bool climbing;          /* Up is then the surface's normal. */
    SlopeBound slope_bound; /* A bound on the terrain's slope round the legs. */
    double speed;           /* Units a second, at right angles to `up`. */
    double height;          /* Above the mean of the feet, along `up`. */
    int waypoint;           /* The current target, or −1 with none. */
    WalkState state;
    int leg_count;
    LegPose legs[MAX_LEGS]; /* L1, R1, L2, R2, ... from the front. */
} Pose;

typedef enum {
    EVENT_LIFT,
    EVENT_PLANT,
    EVENT_TELEPORT,
    EVENT_DUCK,
    EVENT_RISE,
    EVENT_LEVEL,
    EVENT_BLOCKED,
    EVENT_RESUMED,
    EVENT_DETOUR,
    EVENT_CLIMB,
    EVENT_JUMP,
    EVENT_LAND,
    EVENT_DODGE,
    EVENT_WAYPOINT,
    EVENT_ARRIVED,
    EVENT_CHANGE,
    EVENT_DESTROY
} WalkEventKind;

/* The slot of an event's leg. A leg that the pose lacks, such as NO_LEG, keeps its number. */
static inline int pose_slot(const Pose *pose, int leg)
{
    return leg >= 0 && leg < pose->leg_count ? pose->legs[leg].slot : leg;
}

/* Something that happened in a step: a row of events.csv. */
typedef struct {
    WalkEventKind kind;
    int leg; /* Or NO_LEG. */
    /* The detail is a text, a count or nothing. The text lives as long as the simulation does. */
    const char *text; /* Or NULL. */
    int number;       /* Or −1. */
} WalkEvent;

/* The names that the output files use. */
const char *walk_state_name(WalkState state);
const char *walk_event_name(WalkEventKind kind);
const char *leg_name(int slot); /* L1 for 0, R1 for 1, L2 for 2 and so on. */

#endif
