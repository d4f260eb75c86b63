/*
 * Steering behaviours: seek, arrive, and pure pursuit of a planned track, within the limits on
 * acceleration and turning. Steering ignores obstacles.
 */
#ifndef WALKER_NAV_STEERING_H
#define WALKER_NAV_STEERING_H

#include "walker/nav/goal.h"
#include "world/world.h"

/*
 * Computes the next state, with constant acceleration up to it: along the goal's track if `from` is
 * on that, and otherwise straight for the target. `floor` is the level of the feet. False when the
 * target is on another surface, which steering alone cannot get to.
 */
bool steer_next(const World *world, const Rig *rig, const Goal *goal, const PathState *from,
                double floor, PathState *next);

/* The seconds in which a turn gets up to speed. */
#define TURN_START_TIME 0.2

/*
 * Sets the up of a state that comes `time` after `from`, given its speed. Up turns towards that of
 * `wanted` if that climbs, and otherwise towards the world's.
 */
void steer_up(const World *world, const Rig *rig, const PathState *from, TrackPoint wanted,
              double time, PathState *next);

/* The cosine of the steepest ground that a spider which can climb just walks on. */
#define WALKABLE_COSINE 0.8

static inline bool is_walkable(const Rig *rig, Vec3 normal, Vec3 up)
{
    return vec_dot(normal, up) >= greater(WALKABLE_COSINE, rig->min_ground_cosine);
}

/* The share of `acceleration` that going round an edge may take. */
#define EDGE_ACCELERATION_SHARE 0.5

/* For a body that climbs at `height` from the surface. */
static inline double climbing_top_speed(const Rig *rig, double height)
{
    return sqrt(EDGE_ACCELERATION_SHARE * rig->def.acceleration * height);
}

/*
 * The highest speed that a body at `speed` may have `time` later, and still brake to `end_speed`
 * within the `room` that it has now.
 */
double speed_to_brake_from(double deceleration, double speed, double time, double room,
                           double end_speed);

#endif
