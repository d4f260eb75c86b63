/* The rectangle that a picture of a whole scene from above covers. */
#ifndef RENDER_MAP_SCENE_AREA_H
#define RENDER_MAP_SCENE_AREA_H

#include "render/map/top_view.h"
#include "sim/sim.h"

/*
 * The lattice's map. If the lattice is empty, a rectangle round the obstacles, wherever they move,
 * and the targets, with room for a spider at any edge.
 */
MapArea scene_area(const SimDef *def, const Lattice *lattice);

#endif
