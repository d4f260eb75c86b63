#include "batch/terrain_cache.h"

#include "terrain/build/terrain_build.h"

#include <stdlib.h>
#include <string.h>

/* Limits on the unused terrains that are kept in case a later run needs them. */
enum { MAX_IDLE_TERRAINS = 8, MAX_IDLE_VERTICES = 1 << 24 };

struct CachedTerrain {
    Lattice lattice;
    char *terrain; /* From scene_terrain_text(). */
    Scene *source; /* Kept for a planet, which still reads its graph. Otherwise NULL. */
    bool built;
    int users;
    CachedTerrain *older;
};

static void drop(CachedTerrain **link)
{
    CachedTerrain *entry = *link;
    *link = entry->older;
    terrain_free(&entry->lattice);
    scene_free(entry->source);
    free(entry->terrain);
    free(entry);
}

static void drop_idle(TerrainCache *cache)
{
    int count = 0;
    int64_t vertices = 0;
    for (CachedTerrain **link = &cache->newest; *link != NULL;) {
        const bool idle = (*link)->users == 0;
        if (idle) {
            count++;
            vertices += (int64_t)(*link)->lattice.columns * (*link)->lattice.rows;
        }
        if (idle && (count > MAX_IDLE_TERRAINS || vertices > MAX_IDLE_VERTICES)) {
            drop(link);
        } else {
            link = &(*link)->older;
        }
    }
}

static CachedTerrain *find(const TerrainCache *cache, const char *terrain)
{
    CachedTerrain *entry = cache->newest;
    while (entry != NULL && strcmp(entry->terrain, terrain) != 0) {
        entry = entry->older;
    }
    return entry;
}

/* Call with the lock held. It is released during the build. */
static Status build(TerrainCache *cache, Scene *scene, int threads, CachedTerrain *entry,
                    Error *error)
{
    drop_idle(cache);
    entry->older = cache->newest;
    cache->newest = entry;
    cache->builds++;
    pthread_mutex_unlock(&cache->lock);
    const Status status =
        terrain_build(&scene_sim(scene)->terrain, threads, &entry->lattice, error);
    pthread_mutex_lock(&cache->lock);
    entry->built = true;
    entry->source = status == TARSUS_OK && entry->lattice.planet != NULL ? scene : NULL;
    /* A failure is not kept, since its message names the scene that met it. */
    if (status != TARSUS_OK) {
        CachedTerrain **link = &cache->newest;
        while (*link != entry) {
            link = &(*link)->older;
        }
        drop(link);
    }
    pthread_cond_broadcast(&cache->build_ended);
    return status;
}

Status terrain_cache_borrow(TerrainCache *cache, Scene *scene, int threads, const Lattice **lattice,
                            Error *error)
{
    char *terrain = NULL;
    TRY(scene_terrain_text(scene, &terrain, error));
    pthread_mutex_lock(&cache->lock);
    CachedTerrain *entry = NULL;
    while ((entry = find(cache, terrain)) != NULL && !entry->built) {
        pthread_cond_wait(&cache->build_ended, &cache->lock);
    }
    Status status = TARSUS_OK;
    if (entry != NULL) {
        entry->users++;
    } else if ((entry = malloc(sizeof *entry)) == NULL) {
        status = FAIL_MEMORY(error);
    } else {
        *entry = (CachedTerrain){.terrain = terrain, .users = 1};
        terrain = NULL;
        status = build(cache, scene, threads, entry, error);
    }
    pthread_mutex_unlock(&cache->lock);
    free(terrain);
    *lattice = status == TARSUS_OK ? &entry->lattice : NULL;
    return status;
}

void terrain_cache_release(TerrainCache *cache, const Lattice *lattice, Scene *scene)
{
    bool kept = false;
    pthread_mutex_lock(&cache->lock);
    for (CachedTerrain *entry = cache->newest; entry != NULL; entry = entry->older) {
        entry->users -= &entry->lattice == lattice;
        kept = kept || entry->source == scene;
    }
    pthread_mutex_unlock(&cache->lock);
    if (!kept) {
        scene_free(scene);
    }
}

void terrain_cache_free(TerrainCache *cache)
{
    while (cache->newest != NULL) {
        drop(&cache->newest);
    }
    pthread_cond_destroy(&cache->build_ended);
    pthread_mutex_destroy(&cache->lock);
}
