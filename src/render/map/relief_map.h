/* A shaded map of a walk: the ground, the obstacles, the targets and the body's track. */
#ifndef RENDER_MAP_RELIEF_MAP_H
#define RENDER_MAP_RELIEF_MAP_H

#include "formats/image/strip_image.h"
#include "render/canvas.h"
#include "sim/sim.h"
#include "terrain/fresh_water/water_map.h"

/*
 * The picture's sides in pixels, whatever the lattice's resolution. A map that would be narrower
 * than the minimum is stretched.
 */
enum { RELIEF_LONG_SIDE = 1024, RELIEF_MIN_SIDE = 32 };

typedef struct ReliefMap ReliefMap;

/* `def` and `lattice` must outlive the map. */
Status relief_create(const SimDef *def, const Lattice *lattice, ReliefMap **relief, Error *error);

/* `relief` may be NULL. */
void relief_destroy(ReliefMap *relief);

/* `water` must outlive the map, and may be NULL. */
void relief_show_water(ReliefMap *relief, const WaterMap *water);

/* Extends the track to a position in the world. It allocates nothing. */
void relief_follow(ReliefMap *relief, Vec3 position);

/* The finished picture, which is painted as its strips are filled. Fill them in order, on one
 * thread. */
StripImage relief_image(ReliefMap *relief);

#endif
