/*
 * Works out how the body can be carried at one place on its route: over which floor, at what tilt,
 * and between which heights it is free of obstacles and every leg has a foothold.
 */
#ifndef WALKER_NAV_BODY_CLEARANCE_H
#define WALKER_NAV_BODY_CLEARANCE_H

#include "walker/nav/steering.h"

typedef enum { HEIGHT_MODE_LEVEL, HEIGHT_MODE_DUCK, HEIGHT_MODE_RISE } HeightMode;

/* Heights here are levels, which are measured along up: see PathState. */
typedef struct {
    double floor; /* The plane of the footholds, under the body's centre. */
    Vec3 floor_normal;
    Vec3 body_up;
    double level;                   /* The free level that the body should have. */
    double lowest, highest;         /* The body is free between these. */
    double own_lowest, own_highest; /* Those, before a route narrows them for its neighbours. */
    double easy;                    /* Above this the legs are stretched. */
    /* How far a wall near here comes inside rig_full_width(), on the left and on the right. Only
     * thick legs need it. */
    double squeeze[2];
    SlopeBound slope_bound;
    HeightMode height_mode;
    bool on_ramp;     /* It is on the ramp to or from a duck or a rise elsewhere. */
    double strain;    /* 0 with every foot on its rest point and no swivel; at worst about 1. */
    bool straddles;   /* The feet span two grounds, one of which moves over a drop. */
    bool quick;       /* This query and those that follow it try fewer levels and footholds. */
    bool is_estimate; /* The ground is open and gentle, so no foothold was looked for. */
    bool settled;     /* The tilt has converged, so the same place would give the same result. */
} BodyClearance;

typedef enum {
    BLOCK_NONE,
    BLOCK_NO_ROOM,
    BLOCK_NO_FOOTHOLD,
    BLOCK_NO_TARGET,
    BLOCK_STUCK,
    BLOCK_TRAFFIC,
    BLOCK_TIGHT, /* The way passes so near a wall that a detour is worth looking for. */
    BLOCK_JUMP,
    BLOCK_DESTROY
} BlockReason;

Posture clearance_posture(const BodyClearance *clearance, const PathState *path_state,
                          double level);

/* How far from the body a clearance depends on the world. */
double clearance_radius(const Rig *rig);

/* The body's box in a posture, grown by `margin` on every side. */
Box body_box(const Rig *rig, const Posture *posture, double margin);

/*
 * Finds the clearance at `path_state`, for a body that comes from `from`, where it was `before`.
 * Returns BLOCK_NONE, or why the body cannot be there.
 */
BlockReason clearance_next(const World *world, const Rig *rig, const PathState *from,
                           const BodyClearance *before, const PathState *path_state,
                           BodyClearance *clearance);

/* The same in less time, for a route that is soon laid anew. It may miss a way through a tight
 * place. */
BlockReason clearance_next_quickly(const World *world, const Rig *rig, const PathState *from,
                                   const BodyClearance *before, const PathState *path_state,
                                   BodyClearance *clearance);

/* The same with no history, for a spider that stands on ground near the level `floor`. */
BlockReason clearance_standing(const World *world, const Rig *rig, const PathState *path_state,
                               double floor, BodyClearance *clearance);

#endif
