/*
 * Relaxes a track as an elastic band that walls push away. It then goes through the middle of a
 * door and square to it, which leaves the most room for the legs on both sides.
 */
#ifndef WALKER_PLANNERS_ELASTIC_BAND_H
#define WALKER_PLANNERS_ELASTIC_BAND_H

#include "walker/nav/track.h"
#include "walker/rig/rig.h"
#include "world/world.h"

/* The track's points must be close together, and at the height of the body. Its ends stay. */
void elastic_band_relax(const World *world, const Rig *rig, Track *track);

#endif
