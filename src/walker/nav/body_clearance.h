/* How the body can be carried at one place on its way: over which floor, at what tilt and level. */
#ifndef WALKER_NAV_BODY_CLEARANCE_H
#define WALKER_NAV_BODY_CLEARANCE_H

#include "walker/nav/steering.h"

typedef enum { HEIGHT_MODE_LEVEL, HEIGHT_MODE_DUCK, HEIGHT_MODE_RISE } HeightMode;

/* The numbers are levels: see PathState. */
typedef struct {
    double floor; /* The plane of the footholds, under the body's centre. */
    Vec3 floor_normal;
    Vec3 body_up;
    double level;                   /* The free level that the body should have. */
    double lowest, highest;         /* The body is free between these. */
    double own_lowest, own_highest; /* Those, before a route narrows them for its neighbours. */
    double easy;                    /* Above this the legs are stretched. */
    SlopeBound slope_bound;
    HeightMode height_mode;
    bool on_ramp;   /* It ducks or rises only for the sake of another place. */
    double strain;  /* 0 with every foot on its target and no knee turned; about 1 at the worst. */
    bool straddles; /* The feet are on grounds that move apart over a drop. */
    bool quick;     /* It and the surveys after it try only the likeliest levels and footholds. */
    bool settled;   /* Another survey of this same place would give the same. */
} BodyClearance;

typedef enum {
    BLOCK_NONE,
    BLOCK_NO_ROOM,
    BLOCK_NO_FOOTHOLD,
    BLOCK_NO_TARGET,
    BLOCK_STUCK,
    BLOCK_TRAFFIC,
    BLOCK_JUMP
} BlockReason;

Posture clearance_posture(const BodyClearance *clearance, const PathState *path_state,
                          double level);

/* The body's box in a posture, grown by `margin` on every side. */
Box body_box(const Rig *rig, const Posture *posture, double margin);

/* Surveys `path_state`, for a body that comes to it from `from`, where `before` was surveyed. */
BlockReason clearance_next(const World *world, const Rig *rig, const PathState *from,
                           const BodyClearance *before, const PathState *path_state,
                           BodyClearance *clearance);

/* Surveys a place afresh, for a spider that stands on ground near the level `floor`. */
BlockReason clearance_standing(const World *world, const Rig *rig, const PathState *path_state,
                               double floor, BodyClearance *clearance);

#endif
