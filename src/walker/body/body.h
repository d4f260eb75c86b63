/* Carries the body along the route: as fast as its legs allow, and at the level that is free. */
#ifndef WALKER_BODY_BODY_H
#define WALKER_BODY_BODY_H

#include "walker/nav/route.h"

/* The hardest that the body climbs, or brakes for its legs: about twice gravity. */
#define MAX_BODY_ACCELERATION 20.0

typedef struct {
    RouteSample here;
    double pace;           /* Seconds of the route's clock in a second: 0 to 1. */
    double level;          /* See PathState. */
    double vertical_speed; /* The level's speed. */
    double bias;           /* How far the feet's mean has lately been above the surveyed floor. */
    bool held;             /* In the last tick it could not go on as it meant to. */
    Posture posture;
} Body;

/* What the legs ask of the body in one tick. */
typedef struct {
    Vec3 feet[MAX_LEGS];
    Vec3 mean; /* Of the feet, with a swinging one on the line of its step. */
    Vec3 mean_velocity;
    bool strained;   /* A leg is near to the end of its reach, or of its fold. */
    double top_rate; /* The most travel in a second that they can keep up with. */
} LegSupport;

/* Puts the body at rest on `sample`, at its proper height over feet whose mean is `mean`. */
void body_place(Body *body, const Rig *rig, const RouteSample *sample, Vec3 mean);

/* What the body means to do in one tick. */
typedef struct {
    double pace, vertical_speed;
} BodyIntent;

BodyIntent body_intend(Body *body, const Rig *rig, const Route *route, const LegSupport *support);

/* The body one tick on. */
Body body_after(const Body *body, const Route *route, BodyIntent intent);

/* The posture that the body should have after `travel` more. */
Posture body_predict(const Body *body, const Route *route, double travel);

/* What the body is doing about the way just ahead. */
HeightMode body_height_mode(const Body *body, const Route *route);

#endif
