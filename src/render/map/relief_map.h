/* A shaded map of a walk: the ground, the obstacles, the targets and the body's track. */
#ifndef RENDER_MAP_RELIEF_MAP_H
#define RENDER_MAP_RELIEF_MAP_H

#include "render/canvas.h"
#include "sim/sim.h"

/* In pixels, whatever the lattice's resolution. Only a very narrow map is stretched. */
enum { RELIEF_LONG_SIDE = 1024, RELIEF_MIN_SIDE = 32 };

typedef struct ReliefMap ReliefMap;

/* `def` and `lattice` must outlive the relief. */
Status relief_create(const SimDef *def, const Lattice *lattice, ReliefMap **relief, Error *error);

/* Takes NULL. */
void relief_destroy(ReliefMap *relief);

/* Extends the track. It allocates nothing. */
void relief_follow(ReliefMap *relief, Vec3 position);

/* The same pixels whatever `threads` is. The relief owns them. */
const Canvas *relief_paint(ReliefMap *relief, int threads);

#endif
