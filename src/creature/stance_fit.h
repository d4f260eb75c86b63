/*
 * Finds a good way for a creature to stand, from its legs alone: where the feet go, how the knees
 * bend and how high the body is. It then measures how far each foot can move from there within its
 * hinges' limits, which gives the size and the speed of a step.
 */
#ifndef CREATURE_STANCE_FIT_H
#define CREATURE_STANCE_FIT_H

#include "walker/rig/leg_def.h"

typedef enum {
    STANCE_FREE,     /* The legs have no rest points. */
    STANCE_MODELLED, /* Their rest points and the height are kept unless that leaves little room. */
    STANCE_FIXED     /* Those are always kept. */
} StanceFreedom;

typedef struct {
    Vec3 body_box;
    double foot_radius;
    double height; /* Of the body over the tips of its feet, or NaN to have it chosen. */
    StanceFreedom freedom;
} StanceRequest;

/* Each member is a default for the key of `spider` with the same name. */
typedef struct {
    double body_default_height, body_min_height, body_max_height;
    double body_tilt; /* The least with which the downhill feet reach the ground on a slope. */
    double step_gap, step_lift, max_step_height;

    /* These are the most that there is room for, and are infinite where nothing limits them. */
    double leg_radius;
    double leg_speed, move_speed, turn_speed;
} FittedStance;

enum { EVERY_LEG_STANDS = -1 };

/*
 * Takes up to MAX_LEGS legs, which need not be prepared. It sets their rest points, and the rest
 * angles of hinges that have none. Returns EVERY_LEG_STANDS, or else the index of a leg that cannot
 * reach the ground; `stance` then holds the nearest attempt.
 */
int stance_fit(LegDef legs[], int count, const StanceRequest *request, FittedStance *stance);

#endif
