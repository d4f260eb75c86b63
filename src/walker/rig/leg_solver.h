/*
 * Poses one leg, given the body and the foot. It is the one interface to inverse kinematics, with
 * FABRIK or a chain of hinges behind it. A pose depends on nothing but those two, so it cannot
 * drift.
 */
#ifndef WALKER_RIG_LEG_SOLVER_H
#define WALKER_RIG_LEG_SOLVER_H

#include "base/vec_lanes.h"
#include "walker/rig/rig.h"

#include <string.h>

/* The goal of a leg's inverse kinematics. */
typedef struct {
    Vec3 foot;
    /*
     * The knee's turn from the pole, about the line from hip to foot, in radians. Positive is
     * forwards. A chain of hinges has no such freedom, and ignores it.
     */
    double swivel;
} LegTarget;

typedef struct {
    Vec3 joints[MAX_BONES + 1]; /* From hip to tip, in world space. */
    double angles[MAX_HINGES];  /* Of its hinges, if it has any, in radians. */
} LegShape;

/* Plans keep a margin from the world, from other legs and from limits. The final check needs none.
 */
typedef enum { WITHOUT_MARGIN, WITH_MARGIN } BoneMargin;

/*
 * Each fills in a shape, and returns false if the target is beyond the limits of the leg's hinges.
 * For FABRIK the caller checks the distance instead.
 */
bool leg_solve(const Rig *rig, const Posture *posture, int leg, LegTarget target, LegShape *shape);

/* The same for every leg of the rig, to the same bits but faster. */
void legs_solve(const Rig *rig, const Posture *posture, const LegTarget targets[],
                LegShape shapes[], bool reaches[]);

/* For plans. A FABRIK leg comes from its bend table alone, which is close and much cheaper. */
bool leg_predict(const Rig *rig, const Posture *posture, int leg, LegTarget target,
                 BoneMargin margin, LegShape *shape);

/* Up to VEC_LANES postures, with their places and axes side by side. */
typedef struct {
    const Posture *postures;
    int count;
    VecLanes positions, x, y, z;
} PostureLanes;

/* The postures must outlive the lanes. */
void posture_lanes_fill(PostureLanes *lanes, const Posture *postures, int count);

/* leg_predict() for a FABRIK leg in each of the postures, to the same bits but faster. */
void leg_predict_in_lanes(const Rig *rig, const PostureLanes *postures, int leg, LegTarget target,
                          LegShape shapes[]);

/* The least time in which the leg's hinges can turn from one shape to the other, in seconds. */
double leg_turning_time(const LegRig *leg, const LegShape *from, const LegShape *to);

/* Copies only the joints and the angles that the leg has. */
static inline void leg_shape_copy(const Rig *rig, int leg, const LegShape *shape, Vec3 joints[],
                                  double angles[])
{
    const size_t count = (size_t)rig_tip(rig, leg);
    memcpy(joints, shape->joints, (count + 1) * sizeof *joints);
    if (rig->legs[leg].chain != NULL) {
        memcpy(angles, shape->angles, count * sizeof *angles);
    }
}

#endif
