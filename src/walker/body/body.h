/*
 * Moves the body along the planned route: chooses its pace, as fast as the legs allow, and its
 * height, within the range that is free of obstacles.
 */
#ifndef WALKER_BODY_BODY_H
#define WALKER_BODY_BODY_H

#include "walker/body/secondary_motion.h"

typedef struct {
    RouteSample here; /* The route, interpolated at the body. */
    double pace;      /* Route seconds played per real second: 0 to 1. */
    double top_rate;  /* The highest travel rate that the legs and the route allowed in the latest
                         tick. */
    double level;     /* Its height along up: see PathState. */
    double vertical_speed; /* Of `level`, in units a second. */
    double bias;           /* The smoothed height of the feet's mean above the route's floor. */
    bool held;             /* The validator refused part of its last move. */
    double wariness;       /* Seconds, which sudden halts add to and time takes away. */
    SecondaryMotion secondary;
    Posture posture; /* With the secondary motion. */
} Body;

/* The feet's positions in one tick, and the limits that they put on the body. */
typedef struct {
    Vec3 feet[MAX_LEGS];
    Vec3 mean; /* Of the feet, with a swinging one on the line of its step. */
    Vec3 mean_velocity;
    bool strained;   /* A leg is near to the end of its reach, or of its fold. */
    double top_rate; /* The highest travel rate that the legs can keep up with. */
    GaitClock clock;
} LegSupport;

/* Puts the body at rest on `sample`, at its proper height over feet whose mean is `mean`. */
void body_place(Body *body, const Rig *rig, const RouteSample *sample, Vec3 mean);

/* The move that the body proposes for one tick. */
typedef struct {
    double pace, vertical_speed;
    const SecondaryMotion *secondary;
} BodyIntent;

/* `secondary` gets the secondary motion, to which the intent points. */
BodyIntent body_intend(Body *body, const Rig *rig, const Route *route, const LegSupport *support,
                       SecondaryMotion *secondary);

/* The body as it would be one tick later. */
Body body_after(const Body *body, const Route *route, BodyIntent intent);

/* Predicts the posture after `travel` more along the route. */
Posture body_predict(const Body *body, const Route *route, double travel);

/* Whether the body is ducking, rising or level for the route just ahead. */
HeightMode body_height_mode(const Body *body, const Route *route);

/*
 * Thick or hinged legs can stop the body dead, in ways that no planner foresees. After two such
 * halts in a short time, it goes on for a while at a speed from which a halt is no jolt. `before`
 * is the body a tick earlier.
 */
void body_note_halt(Body *body, const Body *before, const Rig *rig);

#endif
