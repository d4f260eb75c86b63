/*
 * A thread-safe cache of built terrains, so that the runs of a batch that have the same terrain
 * build it once. Entries are reference counted, and a few are kept after their last use.
 */
#ifndef BATCH_TERRAIN_CACHE_H
#define BATCH_TERRAIN_CACHE_H

#include "scene/scene.h"

#include <pthread.h>

typedef struct CachedTerrain CachedTerrain;

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t build_ended; /* Signalled when a build succeeds or fails. */
    CachedTerrain *newest;
    int64_t builds;
} TerrainCache;

#define TERRAIN_CACHE_INITIALIZER                                                                  \
    {                                                                                              \
        .lock = PTHREAD_MUTEX_INITIALIZER, .build_ended = PTHREAD_COND_INITIALIZER                 \
    }

/*
 * Returns the lattice of the scene's terrain, building it or waiting for another thread to do so if
 * need be.
 */
Status terrain_cache_borrow(TerrainCache *cache, Scene *scene, int threads, const Lattice **lattice,
                            Error *error);
/*
 * Call this after every borrow, with a NULL `lattice` if that failed. It takes over `scene`, and
 * frees it now or when the cache no longer needs it.
 */
void terrain_cache_release(TerrainCache *cache, const Lattice *lattice, Scene *scene);

void terrain_cache_free(TerrainCache *cache);

#endif
