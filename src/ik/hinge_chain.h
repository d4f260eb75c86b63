/*
 * Inverse kinematics for a chain of hinges with limits, such as a robot's leg. Positions are
 * measured from the first hinge, in the space that the chain is mounted in. Angles are radians.
 *
 * A solution depends only on the chain and the target, never on an earlier solution, so a pose
 * cannot drift. It is always on the branch of the chain's rest pose: a knee never flips. A knee
 * is the last of three or more hinges, or a hinge roughly parallel to the one before it.
 */
#ifndef IK_HINGE_CHAIN_H
#define IK_HINGE_CHAIN_H

#include "base/rotation.h"

#include <tarsus/ik.h>

enum { MIN_HINGES = 2, MAX_HINGES = TARSUS_MAX_HINGES };

/* Here its axis is a unit vector, and its limits are at most a whole turn apart. */
typedef tarsus_hinge Hinge;

/*
 * Describes a chain whose hinges after the first are parallel, so that they move the tip in a plane
 * which the first hinge swings about. Lengths are shares of the chain's.
 */
typedef struct {
    bool exists;
    double slack;  /* How far the tip may stray from the plane, with axes not quite parallel. */
    double offset; /* Of the plane from the first hinge, along the second axis. */
    double side;   /* 1 or -1: which of the two swings that bring the plane to a target is used. */

    /* For three hinges: the last two bones, as they lie in the plane. */
    double thigh, shin;
    Vec3 along, across; /* Unit vectors: along the thigh at angle 0, and a quarter turn on. */
    double knee_sense;  /* -1 if the last two axes are opposed, and otherwise 1. */
} HingePlane;

typedef struct {
    Hinge hinges[MAX_HINGES];
    int count;
    double rest[MAX_HINGES]; /* Picks the branch, and settles any freedom that a target leaves. */

    /* hinge_chain_prepare() works out the rest. */
    double length;            /* The sum of the bones. */
    double shortest, longest; /* From the first hinge to the tip, on this branch, within limits. */
    struct {
        double side;     /* 1 or -1 for a knee that bends above or below `straight`, else 0. */
        double straight; /* The angle at which the bones on either side are in line. */
    } knees[MAX_HINGES];
    HingePlane plane;
} HingeChain;

/* Call it once `hinges`, `count` and `rest` are set. `rest` must be within the limits. */
void hinge_chain_prepare(HingeChain *chain);

/*
 * Sets `rest` to the pose that reaches `target` furthest from the limits and from a straight knee,
 * and prepares the chain. Of poses that are alike in that, it takes the one whose knees lie most
 * towards the direction `bend`. False if no pose within the limits reaches the target; `rest` is
 * then the nearest pose.
 */
bool hinge_chain_find_rest(HingeChain *chain, Vec3 target, Vec3 bend);

/*
 * Forward kinematics. `joints` gets each hinge's origin and then the tip. Unless it is NULL,
 * `turns` gets how each bone is rotated from where it lies with every angle at 0.
 */
void hinge_chain_place(const HingeChain *chain, const double angles[], Vec3 joints[],
                       Basis turns[]);

/*
 * Finds the angles that put the tip on `target` while keeping `margin` inside each limit (or a
 * quarter of that hinge's range, if that is less), and the joints as hinge_chain_place() gives
 * them. False if the target is out of reach; the pose is then within the limits, and near it.
 * Reaching means to within 1e-9 of the chain's length. Two hinges sweep only a surface, so for them
 * it means to within 1e-4.
 */
bool hinge_chain_solve(const HingeChain *chain, Vec3 target, double margin, double angles[],
                       Vec3 joints[]);

#endif
