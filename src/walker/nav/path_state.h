/*
 * The steering state at one moment of the route: where the spider is, how it moves, and how far it
 * has got along its path.
 */
#ifndef WALKER_NAV_PATH_STATE_H
#define WALKER_NAV_PATH_STATE_H

#include "base/rotation.h"
#include "walker/rig/spider.h"

/*
 * A height along `up` is called a level. The origin is at the level `datum`, so levels stay
 * comparable when the origin moves.
 */
typedef struct {
    Vec3 origin, up, forward;
    double datum;
    double speed;      /* At right angles to up. Never below 0. */
    Vec3 course;       /* The unit direction of a driven spider's speed. Zero means forwards. */
    double turn_rate;  /* Radians a second, to the left. */
    double pitch_rate; /* Radians a second by which up is turning. */
    double time;       /* When the spider is expected there. */
    bool climbing;     /* Up is then the surface's normal, not the world's. */

    int waypoint;     /* The point of the path that it, or a moving target, heads for; or −1. */
    double departure; /* When a moving target left the point before that. */
    bool arrived;

    int track;       /* The serial number of the track that it follows, or 0. */
    Ability ability; /* The ability that planned that track. */
    double progress; /* The distance along that track. */

    double retreat; /* How far it has yet to back away before it goes on. */
    bool backwards;
} PathState;

/* The largest distance between two route samples, as a share of a leg's length. */
#define ROUTE_SPACING 0.08

static inline double path_level(const PathState *path_state, Vec3 point)
{
    return vec_dot(vec_sub(point, path_state->origin), path_state->up) + path_state->datum;
}

static inline Vec3 path_point(const PathState *path_state, double level)
{
    return vec_along(path_state->origin, path_state->up, level - path_state->datum);
}

/* Moves the origin to `level`. Up turns about the origin, so that should be where the body is. */
static inline void path_rebase(PathState *path_state, double level)
{
    path_state->origin = path_point(path_state, level);
    path_state->datum = level;
}

/* Turns it about its origin, to a new up. */
static inline void path_set_up(PathState *path_state, Vec3 up)
{
    if (vec_distance2(up, path_state->up) > 0) {
        path_state->up = up;
        path_state->forward = basis_facing(up, path_state->forward).z;
    }
}

static inline bool path_has_course(const PathState *path_state)
{
    return vec_length2(path_state->course) > 0;
}

/* The unit direction in which it moves. */
static inline Vec3 path_direction(const PathState *path_state)
{
    return path_has_course(path_state) ? path_state->course
        : path_state->backwards        ? vec_negate(path_state->forward)
                                       : path_state->forward;
}

static inline Vec3 path_velocity(const PathState *path_state)
{
    return vec_scale(path_direction(path_state), path_state->speed);
}

static inline void path_set_velocity(PathState *path_state, Vec3 velocity)
{
    path_state->speed = vec_length(velocity);
    path_state->course =
        path_state->speed > 0 ? vec_scale(velocity, 1 / path_state->speed) : vec(0, 0, 0);
    path_state->backwards = false;
}

#endif
