#include "batch/terrain_cache.h"

#include "terrain/build/terrain_build.h"

#include <stdlib.h>
#include <string.h>

/* What may stay beside the lattices in use, for scenes that come back to a terrain. */
enum { MAX_IDLE_GROUNDS = 8, MAX_IDLE_VERTICES = 1 << 24 };

struct CachedTerrain {
    Lattice lattice;
    char *terrain; /* From scene_terrain_text(). */
    Scene *source; /* Of a planet, which goes on reading that scene's graph. Otherwise NULL. */
    bool built;
    int users;
    CachedTerrain *older;
};

static void drop(CachedTerrain **link)
{
    CachedTerrain *ground = *link;
    *link = ground->older;
    terrain_free(&ground->lattice);
    scene_free(ground->source);
    free(ground->terrain);
    free(ground);
}

static void drop_idle(TerrainCache *grounds)
{
    int count = 0;
    int64_t vertices = 0;
    for (CachedTerrain **link = &grounds->newest; *link != NULL;) {
        const bool idle = (*link)->users == 0;
        if (idle) {
            count++;
            vertices += (int64_t)(*link)->lattice.columns * (*link)->lattice.rows;
        }
        if (idle && (count > MAX_IDLE_GROUNDS || vertices > MAX_IDLE_VERTICES)) {
            drop(link);
        } else {
            link = &(*link)->older;
        }
    }
}

static CachedTerrain *find(const TerrainCache *grounds, const char *terrain)
{
    CachedTerrain *ground = grounds->newest;
    while (ground != NULL && strcmp(ground->terrain, terrain) != 0) {
        ground = ground->older;
    }
    return ground;
}

/* Called with the lock held, which it lets go of meanwhile. */
static Status build(TerrainCache *grounds, Scene *scene, int threads, CachedTerrain *ground,
                    Error *error)
{
    drop_idle(grounds);
    ground->older = grounds->newest;
    grounds->newest = ground;
    grounds->builds++;
    pthread_mutex_unlock(&grounds->lock);
    const Status status =
        terrain_build(&scene_sim(scene)->terrain, threads, &ground->lattice, error);
    pthread_mutex_lock(&grounds->lock);
    ground->built = true;
    ground->source = status == TARSUS_OK && ground->lattice.planet != NULL ? scene : NULL;
    /* A failure is not kept, since its message names the scene that met it. */
    if (status != TARSUS_OK) {
        CachedTerrain **link = &grounds->newest;
        while (*link != ground) {
            link = &(*link)->older;
        }
        drop(link);
    }
    pthread_cond_broadcast(&grounds->settled);
    return status;
}

Status terrain_cache_borrow(TerrainCache *grounds, Scene *scene, int threads,
                            const Lattice **lattice, Error *error)
{
    char *terrain = NULL;
    TRY(scene_terrain_text(scene, &terrain, error));
    pthread_mutex_lock(&grounds->lock);
    CachedTerrain *ground = NULL;
    while ((ground = find(grounds, terrain)) != NULL && !ground->built) {
        pthread_cond_wait(&grounds->settled, &grounds->lock);
    }
    Status status = TARSUS_OK;
    if (ground != NULL) {
        ground->users++;
    } else if ((ground = malloc(sizeof *ground)) == NULL) {
        status = FAIL_MEMORY(error);
    } else {
        *ground = (CachedTerrain){.terrain = terrain, .users = 1};
        terrain = NULL;
        status = build(grounds, scene, threads, ground, error);
    }
    pthread_mutex_unlock(&grounds->lock);
    free(terrain);
    *lattice = status == TARSUS_OK ? &ground->lattice : NULL;
    return status;
}

void terrain_cache_release(TerrainCache *grounds, const Lattice *lattice, Scene *scene)
{
    bool kept = false;
    pthread_mutex_lock(&grounds->lock);
    for (CachedTerrain *ground = grounds->newest; ground != NULL; ground = ground->older) {
        ground->users -= &ground->lattice == lattice;
        kept = kept || ground->source == scene;
    }
    pthread_mutex_unlock(&grounds->lock);
    if (!kept) {
        scene_free(scene);
    }
}

void terrain_cache_free(TerrainCache *grounds)
{
    while (grounds->newest != NULL) {
        drop(&grounds->newest);
    }
    pthread_cond_destroy(&grounds->settled);
    pthread_mutex_destroy(&grounds->lock);
}
