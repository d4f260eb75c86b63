/*
 * Inverse kinematics for a chain of hinges with limits, such as a robot's leg. Positions are
 * measured from the first hinge, in the space that the chain is mounted in. Angles are radians.
 *
 * A solution depends only on the chain and the target, never on an earlier solution, so a pose
 * cannot drift. It is always on the branch of the chain's rest pose: a knee never flips.
 */
#ifndef IK_HINGE_CHAIN_H
#define IK_HINGE_CHAIN_H

#include "base/rotation.h"

enum { MIN_HINGES = 2, MAX_HINGES = 8 };

/* The axis and the bone are given with every angle at 0. */
typedef struct {
    Vec3 axis;       /* A unit vector. Angles are right-handed about it. */
    Vec3 bone;       /* To the next hinge or the tip. It may be zero, except for the last. */
    double min, max; /* They need not enclose 0, and are at most a whole turn apart. */
} Hinge;

typedef struct {
    Hinge hinges[MAX_HINGES];
    int count;
    double rest[MAX_HINGES]; /* Picks the branch, and settles any freedom that a target leaves. */

    /* hinge_chain_prepare() works out the rest. */
    double length;            /* The sum of the bones. */
    double shortest, longest; /* From the first hinge to the tip, on this branch, within limits. */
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
 */
bool hinge_chain_solve(const HingeChain *chain, Vec3 target, double margin, double angles[],
                       Vec3 joints[]);

#endif
