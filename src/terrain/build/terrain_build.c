#include "terrain/build/terrain_build.h"

#include "terrain/build/projection.h"

enum { MAP_COLUMNS = 513, MAP_ROWS = 257 };

Status terrain_build(const TerrainDef *def, int threads, Lattice *lattice, Error *error)
{
    if (!is_planet(def)) {
        return lattice_build(def, threads, lattice, error);
    }
    *lattice = (Lattice){0};
    Planet *planet = NULL;
    TRY(planet_create(def, threads, &planet, error));
    const Projection map = projection_of_whole(def);
    const Status status = projection_lattice(&map, planet->sampler, (int[]){MAP_COLUMNS, MAP_ROWS},
                                             threads, lattice, error);
    lattice->planet = planet;
    if (status != TARSUS_OK) {
        terrain_free(lattice);
    }
    return status;
}

void terrain_free(Lattice *lattice)
{
    planet_free(lattice->planet);
    lattice_free(lattice);
}
