/*
 * Finds a standing pose at one place: the floor, the body's height and tilt, and a foothold for
 * every leg. It serves starts, relocations and both ends of a jump.
 */
#ifndef WALKER_BODY_STANDING_H
#define WALKER_BODY_STANDING_H

#include "walker/body/body.h"
#include "walker/gait/foothold.h"

typedef struct {
    Body body;
    Foothold footholds[MAX_LEGS];
} Standing;

/* The cap on the floors, one above another, that are considered at one place. */
enum { MAX_FLOORS = 64 };

/*
 * Lists the levels of the ground on the vertical through `path_state`, from `top` down to `bottom`.
 * Returns their number.
 */
int stand_find_floors(const World *world, const Rig *rig, const PathState *path_state, double top,
                      double bottom, double floors[MAX_FLOORS]);

/* The best foothold near `offset` ahead of a leg's rest point. */
bool stand_find_foothold(const World *world, const Rig *rig, const Posture *posture, int leg,
                         double offset, Foothold *foothold);

/* How far ahead of its rest point a foot starts. The zigzag sets the gait's phase. */
double stand_zigzag(const Rig *rig, int leg);

/*
 * Plans a standing pose at `path_state`, on ground near the level `floor`. Returns BLOCK_NONE, or
 * why there is none.
 */
BlockReason stand_plan(const World *world, const Rig *rig, const PathState *path_state,
                       double floor, Standing *standing);

#endif
