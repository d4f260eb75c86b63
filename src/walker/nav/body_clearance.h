/* How the body can be carried at one place on its way: over which floor, at what tilt and level. */
#ifndef WALKER_NAV_BODY_CLEARANCE_H
#define WALKER_NAV_BODY_CLEARANCE_H

#include "walker/nav/steering.h"

typedef enum { CARRIAGE_LEVEL, CARRIAGE_DUCK, CARRIAGE_RISE } Carriage;

/* The numbers are levels: see Course. */
typedef struct {
    double floor; /* The plane of the footholds, under the body's centre. */
    Vec3 floor_normal;
    Vec3 body_up;
    double level;                   /* The free level that the body should have. */
    double lowest, highest;         /* The body is free between these. */
    double own_lowest, own_highest; /* Those, before a route narrows them for its neighbours. */
    double easy;                    /* Above this the legs are stretched. */
    Clearing clearing;
    Carriage carriage;
    bool on_ramp;   /* It ducks or rises only for the sake of another place. */
    double strain;  /* 0 with every foot on its target and no knee turned; about 1 at the worst. */
    bool straddles; /* The feet are on grounds that move apart over a drop. */
    bool hasty;     /* It and the surveys after it try only the likeliest levels and footholds. */
    bool settled;   /* Another survey of this same place would give the same. */
} Survey;

typedef enum {
    WAY_OPEN,
    WAY_NO_ROOM,
    WAY_NO_FOOTHOLD,
    WAY_NO_TARGET,
    WAY_STUCK,
    WAY_CROSSED,
    WAY_LEAP
} Way;

Posture survey_posture(const Survey *survey, const Course *course, double level);

/* The body's box in a posture, grown by `margin` on every side. */
Box body_box(const Rig *rig, const Posture *posture, double margin);

/* Surveys `course`, for a body that comes to it from `from`, where `before` was surveyed. */
Way survey_next(const World *world, const Rig *rig, const Course *from, const Survey *before,
                const Course *course, Survey *survey);

/* Surveys a place afresh, for a spider that stands on ground near the level `floor`. */
Way survey_standing(const World *world, const Rig *rig, const Course *course, double floor,
                    Survey *survey);

#endif
