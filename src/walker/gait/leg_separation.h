/*
 * Keeps a swinging leg from crossing the legs around it. Planes between it and the legs ahead and
 * behind mark out a lane for its foot to land in, and a distance test keeps the bones apart. A leg
 * that is only a line may give up both where it finds no other step, but a thick one only its lane.
 */
#ifndef WALKER_GAIT_LEG_SEPARATION_H
#define WALKER_GAIT_LEG_SEPARATION_H

#include "walker/gait/gait.h"
#include "walker/rig/leg_volume.h"

typedef struct {
    int leg;
    LegShape before, after; /* At the swing's two ends. */
    LegExtent extents[2];   /* Of those two. */
    bool bounds_lane;       /* The next two are then set. */
    Vec3 normal;            /* Across the gap between the two legs, towards the neighbour. */
    double limit;           /* The most that a foot's dot product with `normal` may be. */
} NeighbourLeg;

/* Up to this many rows ahead and behind on its own side, and three legs on the other. */
enum { MAX_NEIGHBOUR_ROWS = 6, MAX_NEIGHBOUR_LEGS = 2 * MAX_NEIGHBOUR_ROWS + 3 };

typedef struct {
    const Rig *rig;
    int leg;
    Basis axes; /* Of the extents. */
    NeighbourLeg neighbours[MAX_NEIGHBOUR_LEGS];
    int count; /* With none, a leg may go anywhere. */
} LegSeparation;

/* Sets up the limits for a swing of `leg` that ends with the body in `landing`, with no lane. */
void leg_separation_begin(LegSeparation *separation, const GaitContext *context,
                          const Posture *landing, int leg);

/* Adds the lane, and moves `aim` into it. */
void leg_separation_keep_lane(LegSeparation *separation, const GaitContext *context,
                              const Posture *landing, Vec3 *aim);

bool leg_separation_allows_foot(const LegSeparation *separation, Vec3 foot);

/*
 * Whether the leg keeps off the neighbours' bones as it moves from the joints `before` to `now`,
 * between these shares of the swing.
 */
bool leg_separation_allows_move(const LegSeparation *separation, const Vec3 before[],
                                const Vec3 now[], double from_share, double to_share,
                                BoneMargin margin);

/* Whether these joints would keep off the neighbours' at the end of the swing. */
bool leg_separation_allows_landing(const LegSeparation *separation, const Vec3 joints[]);

#endif
