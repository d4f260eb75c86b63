/* Measures a glTF creature from its flesh: the box of its body, and how thick its legs are. */
#ifndef CREATURE_SKIN_BODY_FIT_H
#define CREATURE_SKIN_BODY_FIT_H

#include "creature/skin/limbs.h"

typedef struct {
    Vec3 centre, size; /* Of the box, which leaves out the far ends of necks and tails. */
    double leg_radius;
    double foot_radius; /* The height of the lowest ankle over its sole, if there is room for it. */
} BodyFit;

BodyFit fit_body(const Skeleton *skeleton, const Limbs *limbs);

#endif
