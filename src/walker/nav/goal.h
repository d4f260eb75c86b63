/* Where the spider has been sent, and what it has learnt about the way. */
#ifndef WALKER_NAV_GOAL_H
#define WALKER_NAV_GOAL_H

#include "walker/nav/track.h"
#include "walker/rig/rig.h"
#include "world/world.h"

enum { MAX_BLOCKED_SPOTS = 24 };

/* Places where the body found that it could not go, though the way had looked open. */
typedef struct {
    Vec3 points[MAX_BLOCKED_SPOTS];
    int count;
} BlockedSpots;

typedef struct {
    Path path;
    double target_speed; /* Above 0, one target travels along the path. */
    const World *world;  /* Says which way a target lies, and how far. */
    Track track;
    BlockedSpots blocked_spots;
} Goal;

/* Shares of the reach. */
#define MIN_TARGET_RADIUS 1e-3 /* No radius is smaller, or it could never be met. */
#define SAME_LEVEL_TOLERANCE                                                                       \
    0.25 /* A target this near to the level of the feet is on their ground. */
#define BLOCKED_SPOT_RADIUS 0.2

/* Once they are full, each new one takes the place of the oldest. */
void blocked_spots_add(BlockedSpots *blocked_spots, Vec3 point);
bool blocked_spots_contain(const BlockedSpots *blocked_spots, const Rig *rig, Vec3 point);

static inline bool goal_is_chase(const Goal *goal)
{
    return goal->target_speed > 0 && goal->path.count > 1;
}

/* Sets `path_state`, at its own time, on a new path. */
void goal_begin(const Goal *goal, PathState *path_state);

/* How long a moving target takes over the whole path; 0 for still ones. */
double goal_chase_time(const Goal *goal);

/* The way to the first target that is not right here, or `fallback`. */
Vec3 goal_first_bearing(const Goal *goal, Vec3 origin, Vec3 up, Vec3 fallback);

/* The target at the course's time, which moves its waypoint on in a chase. */
Place goal_target(const Goal *goal, PathState *path_state, bool *still);

/* A target as seen from a course. */
typedef struct {
    Vec3 offset; /* At right angles to up. */
    double flat; /* The length of that. */
    double rise; /* How far it is off the spider's ground, either way. */
} TargetOffset;

/* `floor` is the level of the feet. The course's origin must be at the body. */
TargetOffset goal_target_offset(const Goal *goal, const Rig *rig, const PathState *path_state,
                                double floor, Place place);

/* Ticks off the targets on the way that have come within waypoint_radius since `before`. */
void goal_pass_waypoints(const Goal *goal, const Rig *rig, Vec3 before, double floor,
                         PathState *path_state);

#endif
