/* The world's queries about moving obstacles, with their times in the walker's seconds: see tick.h.
 */
#ifndef WALKER_RIG_WORLD_CLOCK_H
#define WALKER_RIG_WORLD_CLOCK_H

#include "walker/rig/rig.h"

static inline double clock_now(const World *world, const Rig *rig)
{
    return world_time(world) / rig->def.tempo;
}

static inline Vec3 clock_obstacle_move(const World *world, const Rig *rig, int obstacle,
                                       double from, double to)
{
    return world_move(world, obstacle, from * rig->def.tempo, to * rig->def.tempo);
}

static inline bool clock_motion_meets(const World *world, const Rig *rig, const Box *box,
                                      double from, double to, int except)
{
    return world_motion_meets(world, box, from * rig->def.tempo, to * rig->def.tempo, except);
}

#endif
