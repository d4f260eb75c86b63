/*
 * The spider's goal: a path of waypoints, a moving target to chase, a velocity or an area to roam
 * in, with the track that it follows and the spots that it has found blocked.
 */
#ifndef WALKER_NAV_GOAL_H
#define WALKER_NAV_GOAL_H

#include "base/random.h"
#include "walker/nav/goal_def.h"
#include "walker/nav/track.h"
#include "walker/rig/rig.h"
#include "world/world.h"

enum { MAX_BLOCKED_SPOTS = 24 };

/* Places where the body found that it could not go, though the way had looked open. */
typedef struct {
    Vec3 points[MAX_BLOCKED_SPOTS];
    int count;
} BlockedSpots;

/* What a driven spider does about something that blocks its command. */
typedef enum {
    DRIVE_AID_NONE,
    DRIVE_AID_CLIMB,
    DRIVE_AID_WARY, /* It slides along anything steep, and not only along walls. */
    DRIVE_AID_NO_TURN,
    DRIVE_AID_ONLY_TURN,
    DRIVE_AID_BRAKE
} DriveAid;

typedef struct {
    Drive command;
    DriveAid aid;
    /* The route that starts at this time keeps at first to the travel rate that the legs allow. */
    double start_time, start_rate;
} Driving;

enum { MAX_ROAMING_TARGETS = 4 };

typedef struct {
    Vec3 center;
    double radius;
    Random random;
    Place targets[MAX_ROAMING_TARGETS];
    double rest; /* The seconds that it has yet to pause, once it has stopped. */
} Roaming;

typedef struct {
    GoalKind kind;
    bool is_shifting; /* Commands keep moving the target a little. */
    bool halts;       /* It stops for a while, whatever else the goal says. */
    Driving driving;
    Roaming roaming; /* Its targets make the path. */
    Path path;
    double target_speed; /* Above 0, one target travels along the path. */
    const World *world;  /* Says which way a target lies, and how far. */
    Track track;
    BlockedSpots blocked_spots;
    bool takes_tight_ways; /* No detour was found round one, on the way to this target. */
} Goal;

/*
 * The smallest radius round a target, since one of 0 could never be met, as a share of a leg's
 * length.
 */
#define MIN_TARGET_RADIUS 1e-3

/*
 * How far above or below the feet a target still counts as on their ground, as a share of a leg's
 * length.
 */
#define SAME_LEVEL_TOLERANCE 0.25

/* The radius round a blocked spot that routes keep out of, as a share of a leg's length. */
#define BLOCKED_SPOT_RADIUS 0.2

/* Once they are full, each new one takes the place of the oldest. */
void blocked_spots_add(BlockedSpots *blocked_spots, Vec3 point);
bool blocked_spots_contain(const BlockedSpots *blocked_spots, const Rig *rig, Vec3 point);

static inline bool goal_is_chase(const Goal *goal)
{
    return goal->target_speed > 0 && goal->path.count > 1;
}

/* Whether a move takes a roaming spider out of its area, or further out. */
bool goal_is_left_by(const Goal *goal, Vec3 from, Vec3 to);

/* Sets `path_state`, at its own time, on a new path. */
void goal_begin(const Goal *goal, PathState *path_state);

/* How long a moving target takes over the whole path; 0 for still ones. */
double goal_chase_time(const Goal *goal);

/* The unit direction to the first target that is not at `origin`, or `fallback`. */
Vec3 goal_first_bearing(const Goal *goal, Vec3 origin, Vec3 up, Vec3 fallback);

/*
 * The target at `path_state`'s time. In a chase this advances its waypoint. Sets `still` unless the
 * target is moving.
 */
Place goal_target(const Goal *goal, PathState *path_state, bool *still);

/* Where a target lies from the body. */
typedef struct {
    Vec3 offset;    /* At right angles to up. */
    double flat;    /* The length of that. */
    double rise;    /* How far it is off the spider's ground, either way. */
    bool is_hidden; /* It is near, but a wall stands in between, so it cannot be reached from here.
                     */
} TargetOffset;

/* `floor` is the level of the feet. The origin of `path_state` must be at the body. */
TargetOffset goal_target_offset(const Goal *goal, const Rig *rig, const PathState *path_state,
                                double floor, Place place);

/* Advances the waypoint past the targets that have come within waypoint_radius since `before`. */
void goal_pass_waypoints(const Goal *goal, const Rig *rig, Vec3 before, double floor,
                         PathState *path_state);

#endif
