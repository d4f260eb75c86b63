/* Wandering: short paths through random places in a disc, with a pause after each. */
#ifndef WALKER_NAV_ROAMING_H
#define WALKER_NAV_ROAMING_H

#include "walker/nav/goal.h"

/* Makes the disc round `center` the goal's area. It has no path until roaming_choose_path(). */
void roaming_begin(Goal *goal, const Rig *rig, Wander wander, Vec3 center);

/* Gives the goal its next path, for a spider at `from`. */
void roaming_choose_path(Goal *goal, const Rig *rig, const PathState *from);

#endif
