/* Lattices that threads share. Each is built once, and kept for a while after its last use. */
#ifndef BATCH_TERRAIN_CACHE_H
#define BATCH_TERRAIN_CACHE_H

#include "scene/scene.h"

#include <pthread.h>

typedef struct CachedTerrain CachedTerrain;

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t build_ended; /* A build has ended. */
    CachedTerrain *newest;
    int64_t builds;
} TerrainCache;

#define TERRAIN_CACHE_INITIALIZER                                                                  \
    {                                                                                              \
        .lock = PTHREAD_MUTEX_INITIALIZER, .build_ended = PTHREAD_COND_INITIALIZER                 \
    }

/* The lattice of the scene's terrain, to be given back. */
Status terrain_cache_borrow(TerrainCache *cache, Scene *scene, int threads, const Lattice **lattice,
                            Error *error);
/* Follows every borrow, with NULL for one that failed. It frees the scene, now or later. */
void terrain_cache_release(TerrainCache *cache, const Lattice *lattice, Scene *scene);

void terrain_cache_free(TerrainCache *cache);

#endif
