/* What the parts of the solver for chains of hinges share: ranges of angles, and the two methods.
 */
#ifndef IK_HINGE_INTERNAL_H
#define IK_HINGE_INTERNAL_H

#include "base/trig.h"
#include "ik/hinge_chain.h"

/* A bone that gets no further from an axis than this share of the chain does not bend about it. */
#define NO_LEVER 1e-3

typedef struct {
    double min, max;
} AngleRange;

/* Of the angles in `range`, the one nearest to `angle` round the circle. */
static inline double nearest_angle_in(AngleRange range, double angle)
{
    const double turns = (angle - (range.min + range.max) / 2) / (2 * PI);
    if (fabs(turns) > 0.5) {
        angle -= 2 * PI * floor(turns + 0.5); /* floor is exact, and so the same on every system. */
    }
    return clamp(angle, range.min, range.max);
}

/* The turn about the unit vector `axis` that brings `from` nearest to the direction of `to`. */
static inline double angle_about(Vec3 axis, Vec3 from, Vec3 to)
{
    return arctan2(vec_dot(axis, vec_cross(from, to)), vec_dot(vec_flatten(from, axis), to));
}

/* As vec_rotate(), for a sine and cosine that are already known. */
static inline Vec3 turn_about(Vec3 axis, SinCos turn, Vec3 a)
{
    const Vec3 turned = vec_along(vec_scale(a, turn.cos), vec_cross(axis, a), turn.sin);
    return vec_along(turned, axis, vec_dot(axis, a) * (1 - turn.cos));
}

/* `angle`, moved if the hinge is a knee so as to be `least` from straight and from folded flat. */
static inline double unlocked_angle(const HingeChain *chain, int hinge, double angle, double least)
{
    const double side = chain->knees[hinge].side;
    const double bend = side * (angle - chain->knees[hinge].straight);
    return angle + side * (clamp(bend, least, PI - least) - bend);
}

/* The part of hinge_chain_prepare() that solving needs: all but `shortest` and `longest`. */
void hinge_chain_pick_branch(HingeChain *chain);

/* The angles open to each hinge: `margin` inside its limits, and for a knee, on its side. */
void hinge_chain_ranges(const HingeChain *chain, double margin, AngleRange ranges[]);

/* As hinge_chain_place(), but gives each hinge's axis as it then lies. */
void hinge_chain_place_axes(const HingeChain *chain, const double angles[], Vec3 joints[],
                            Vec3 axes[]);

/* It needs the chain's `length`. */
HingePlane hinge_plane_of(const HingeChain *chain);

/*
 * The closed form, for a chain that has a plane. It sets the first angle, and the other two if
 * there are only three.
 */
void hinge_plane_solve(const HingeChain *chain, Vec3 target, const AngleRange ranges[],
                       double angles[]);

/* Moves `angles` within `ranges` until the tip is on the target, or comes no nearer. */
void hinge_descend(const HingeChain *chain, Vec3 target, const AngleRange ranges[], double angles[],
                   Vec3 joints[]);

#endif
