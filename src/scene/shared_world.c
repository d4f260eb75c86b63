#include "scene/shared_world.h"

#include "terrain/build/terrain_build.h"

#include <pthread.h>
#include <stdlib.h>

struct SharedWorld {
    pthread_mutex_t lock;
    Lattice lattice;
    World *world; /* NULL until it is built. */
};

Status shared_world_create(SharedWorld **shared, Error *error)
{
    SharedWorld *made = calloc(1, sizeof *made);
    if (made == NULL || pthread_mutex_init(&made->lock, NULL) != 0) {
        free(made);
        return FAIL_MEMORY(error);
    }
    *shared = made;
    return TARSUS_OK;
}

static Status build(SharedWorld *shared, const SimDef *def, int threads, Error *error)
{
    Status status = terrain_build(&def->terrain, threads, &shared->lattice, error);
    if (status == TARSUS_OK) {
        status = world_create(&shared->lattice, def->obstacles, def->obstacle_count, &shared->world,
                              error);
    }
    if (status != TARSUS_OK) {
        terrain_free(&shared->lattice);
        shared->world = NULL;
    }
    return status;
}

Status shared_world_get(SharedWorld *shared, const SimDef *def, int threads,
                        const Lattice **lattice, const World **world, Error *error)
{
    pthread_mutex_lock(&shared->lock);
    const Status status = shared->world == NULL ? build(shared, def, threads, error) : TARSUS_OK;
    *lattice = &shared->lattice;
    *world = shared->world;
    pthread_mutex_unlock(&shared->lock);
    return status;
}

void shared_world_free(SharedWorld *shared)
{
    if (shared != NULL) {
        world_destroy(shared->world);
        terrain_free(&shared->lattice);
        pthread_mutex_destroy(&shared->lock);
        free(shared);
    }
}
