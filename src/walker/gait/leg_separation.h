/*
 * Keeps a swinging leg from crossing the legs in front of it and behind it. A separating plane
 * limits where its foot may land, and a distance test keeps the bones apart.
 */
#ifndef WALKER_GAIT_LEG_SEPARATION_H
#define WALKER_GAIT_LEG_SEPARATION_H

#include "walker/gait/gait.h"

/* The leg in front or behind. It stays planted for as long as this one swings. */
typedef struct {
    Vec3 normal;  /* Across the gap between the two legs, towards the neighbour. */
    double limit; /* The most that a foot's dot product with `normal` may be. */
    Vec3 before[MAX_BONES + 1], after[MAX_BONES + 1]; /* Its joints at the swing's two ends. */
} NeighbourLeg;

typedef struct {
    const Rig *rig;
    NeighbourLeg neighbours[2];
    int count; /* With none, a leg may go anywhere. */
} LegSeparation;

/*
 * Sets up the limits for a swing of `leg` that ends with the body in `landing`, and moves `aim`
 * inside them.
 */
void leg_separation_find(LegSeparation *separation, const GaitContext *context,
                         const Posture *landing, int leg, Vec3 *aim);

bool leg_separation_allows_foot(const LegSeparation *separation, Vec3 foot);

/* Whether these bones keep off the neighbours', `share` of the way through the swing. */
bool leg_separation_allows_leg(const LegSeparation *separation, const Vec3 joints[], double share);

#endif
