/* Where the spider has been sent, and what it has learnt about the way. */
#ifndef WALKER_NAV_GOAL_H
#define WALKER_NAV_GOAL_H

#include "walker/nav/track.h"
#include "walker/rig/rig.h"
#include "world/world.h"

enum { MOST_SNAGS = 24 };

/* Places where the body found that it could not go, though the way had looked open. */
typedef struct {
    Vec3 points[MOST_SNAGS];
    int count;
} Snags;

typedef struct {
    Path path;
    double target_speed; /* Above 0, one target travels along the path. */
    const World *world;  /* Says which way a target lies, and how far. */
    Track track;
    Snags snags;
} Errand;

/* Shares of the reach. */
#define ON_THE_SPOT 1e-3 /* No radius is smaller, or it could never be met. */
#define SAME_LEVEL 0.25  /* A target this near to the level of the feet is on their ground. */
#define SNAG_RADIUS 0.2

/* Once they are full, each new one takes the place of the oldest. */
void snags_add(Snags *snags, Vec3 point);
bool snags_hold(const Snags *snags, const Rig *rig, Vec3 point);

static inline bool errand_is_chase(const Errand *errand)
{
    return errand->target_speed > 0 && errand->path.count > 1;
}

/* Sets `course`, at its own time, on a new path. */
void errand_begin(const Errand *errand, Course *course);

/* How long a moving target takes over the whole path; 0 for still ones. */
double errand_chase_time(const Errand *errand);

/* The way to the first target that is not right here, or `fallback`. */
Vec3 errand_first_bearing(const Errand *errand, Vec3 origin, Vec3 up, Vec3 fallback);

/* The target at the course's time, which moves its waypoint on in a chase. */
Place errand_target(const Errand *errand, Course *course, bool *still);

/* A target as seen from a course. */
typedef struct {
    Vec3 offset; /* At right angles to up. */
    double flat; /* The length of that. */
    double rise; /* How far it is off the spider's ground, either way. */
} Sight;

/* `floor` is the level of the feet. The course's origin must be at the body. */
Sight errand_sight(const Errand *errand, const Rig *rig, const Course *course, double floor,
                   Place place);

/* Ticks off the targets on the way that have come within waypoint_radius since `before`. */
void errand_pass_waypoints(const Errand *errand, const Rig *rig, Vec3 before, double floor,
                           Course *course);

#endif
