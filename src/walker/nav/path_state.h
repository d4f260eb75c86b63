/* One moment of the spider's way. */
#ifndef WALKER_NAV_PATH_STATE_H
#define WALKER_NAV_PATH_STATE_H

#include "base/rotation.h"
#include "walker/rig/spider.h"

/* Heights along `up` are given as *levels*, and the origin is at the level `datum`. */
typedef struct {
    Vec3 origin, up, forward;
    double datum;
    double speed;      /* At right angles to up. Never below 0. */
    double turn_rate;  /* Radians a second, to the left. */
    double pitch_rate; /* Radians a second by which up is turning. */
    double time;       /* When the spider is expected there. */
    bool climbing;     /* Up is then the surface's normal, not the world's. */

    int waypoint;     /* The point of the path that it, or a moving target, heads for; or −1. */
    double departure; /* When a moving target left the point before that. */
    bool arrived;

    int track;       /* The serial number of the track that it follows, or 0. */
    Ability ability; /* That laid the track. */
    double progress; /* Along it. */

    double retreat; /* How far it has yet to back away before it goes on. */
    bool backwards;
} Course;

/* The spacing of moments along the way, as a share of the reach. */
#define COURSE_SPACING 0.08

static inline double course_level(const Course *course, Vec3 point)
{
    return vec_dot(vec_sub(point, course->origin), course->up) + course->datum;
}

static inline Vec3 course_point(const Course *course, double level)
{
    return vec_along(course->origin, course->up, level - course->datum);
}

/* Moves the origin to `level`. Up turns about the origin, so that should be where the body is. */
static inline void course_rebase(Course *course, double level)
{
    course->origin = course_point(course, level);
    course->datum = level;
}

/* Turns it about its origin, to a new up. */
static inline void course_set_up(Course *course, Vec3 up)
{
    if (vec_distance2(up, course->up) > 0) {
        course->up = up;
        course->forward = basis_facing(up, course->forward).z;
    }
}

/* The way that it moves. */
static inline Vec3 course_way(const Course *course)
{
    return course->backwards ? vec_negate(course->forward) : course->forward;
}

#endif
