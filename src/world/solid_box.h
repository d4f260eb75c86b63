/*
 * Whether a box, cylinder or capsule overlaps an oriented, swept box. Quick tests settle the clear
 * cases, and GJK the rest.
 */
#ifndef WORLD_SOLID_BOX_H
#define WORLD_SOLID_BOX_H

#include "world/solid.h"

bool convex_solid_meets_box(const Solid *solid, const Box *box);

#endif
