/*
 * Traces one limb of a glTF creature from the trunk to the ground, and picks the nodes at which it
 * bends. Collar bones, twist bones and toes are passed over, to be carried by their parents.
 */
#ifndef CREATURE_SKIN_LIMB_TRACE_H
#define CREATURE_SKIN_LIMB_TRACE_H

#include "creature/skin/limbs.h"

/* Fills in the limb from its `end` and its `top`. It may turn out to have too few bones. */
void trace_limb(const Skeleton *skeleton, Limb *limb);

/* Whether the limb stands out from the body, as an insect's does, rather than under it. */
bool is_sprawled(Vec3 hip, Vec3 tip, double length);

/* Whether the name holds one of the words, in any case. They are lower case, and end at a NULL. */
bool name_holds(const char *name, const char *const words[]);

#endif
