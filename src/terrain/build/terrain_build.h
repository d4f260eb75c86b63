/* Builds the terrain of a scene, whatever its shape. */
#ifndef TERRAIN_BUILD_TERRAIN_BUILD_H
#define TERRAIN_BUILD_TERRAIN_BUILD_H

#include "planet/planet.h"
#include "terrain/lattice.h"

/*
 * For a flat terrain, or none, this is lattice_build(). For a planet, the lattice owns the Planet
 * and holds a coarse map of it: from longitude −180 to 180, and from the north pole to the south.
 */
Status terrain_build(const TerrainDef *def, int threads, Lattice *lattice, Error *error);

/* Leaves the lattice zeroed, and is safe on one that is. */
void terrain_free(Lattice *lattice);

#endif
