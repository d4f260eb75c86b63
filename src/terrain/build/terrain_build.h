/* Builds a terrain of either shape. */
#ifndef TERRAIN_BUILD_TERRAIN_BUILD_H
#define TERRAIN_BUILD_TERRAIN_BUILD_H

#include "planet/planet.h"
#include "terrain/lattice.h"

/*
 * As lattice_build, which it is for a flat terrain. A planet's lattice holds the planet, and is a
 * coarse map of it: from longitude −180 to 180, and from the north pole to the south.
 */
Status terrain_build(const TerrainDef *def, int threads, Lattice *lattice, Error *error);

/* Safe on a zeroed lattice, and leaves one. */
void terrain_free(Lattice *lattice);

#endif
