/* Implements <tarsus/terrain.h>: building a scene's flat terrain and reading its heights. */
#include <tarsus/terrain.h>

#include "api/locate.h"
#include "world/ground/heightfield.h"

#include <stdlib.h>

struct tarsus_terrain {
    Lattice lattice;
    Heightfield field;
};

tarsus_status tarsus_terrain_create(const tarsus_scene *scene, int threads,
                                    tarsus_terrain **terrain, tarsus_error *error)
{
    if (terrain != NULL) {
        *terrain = NULL;
    }
    if (scene == NULL || terrain == NULL || threads < 0) {
        return FAIL(
            error, TARSUS_ERROR_ARGUMENT,
            "tarsus_terrain_create needs a scene, a place for the terrain, and 0 or more threads");
    }
    tarsus_terrain *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    const Status status = lattice_build(&scene_sim(scene)->terrain, threads, &made->lattice, error);
    if (status != TARSUS_OK) {
        tarsus_terrain_free(made);
        return locate_input_error(scene, status, error);
    }
    made->field = heightfield_of(&made->lattice);
    *terrain = made;
    return TARSUS_OK;
}

void tarsus_terrain_free(tarsus_terrain *terrain)
{
    if (terrain != NULL) {
        lattice_free(&terrain->lattice);
        free(terrain);
    }
}

bool tarsus_terrain_height(const tarsus_terrain *terrain, double x, double z, double *height)
{
    return terrain != NULL && height != NULL && heightfield_height(&terrain->field, x, z, height);
}

tarsus_lattice tarsus_terrain_lattice(const tarsus_terrain *terrain)
{
    if (terrain == NULL) {
        return (tarsus_lattice){0};
    }
    const Lattice *lattice = &terrain->lattice;
    return (tarsus_lattice){lattice->columns, lattice->rows, lattice->size_x, lattice->size_z,
                            lattice->heights};
}
