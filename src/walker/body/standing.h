/* Finding a way to stand in one place. */
#ifndef WALKER_BODY_STANDING_H
#define WALKER_BODY_STANDING_H

#include "walker/body/body.h"
#include "walker/gait/foothold.h"

typedef struct {
    Body body;
    Foothold footholds[MAX_LEGS];
} Standing;

enum { MAX_FLOORS = 64 };

/* The levels of the ground on the plumb line through a course, from `top` down to `bottom`. */
int stand_find_floors(const World *world, const Rig *rig, const PathState *path_state, double top,
                      double bottom, double floors[MAX_FLOORS]);

/* The best foothold near `offset` ahead of a leg's rest point. */
bool stand_find_foothold(const World *world, const Rig *rig, const Posture *posture, int leg,
                         double offset, Foothold *foothold);

/* How far ahead of its rest point a foot starts. The zigzag sets the gait's phase. */
double stand_zigzag(const Rig *rig, int leg);

/* At rest on `path_state`, on ground near the level `floor`, with the feet in their zigzag. */
BlockReason stand_plan(const World *world, const Rig *rig, const PathState *path_state,
                       double floor, Standing *standing);

#endif
