/* A worker thread that splits and merges a planet's patches, and hands the changes over. */
#ifndef PLANET_LOD_STREAMER_H
#define PLANET_LOD_STREAMER_H

#include "planet/patch.h"

#include <tarsus/planet.h>

typedef struct Streamer Streamer;

/* `palette` must outlast it. */
Status streamer_create(const Palette *palette, Streamer **streamer, Error *error);
void streamer_free(Streamer *streamer);

/* Returns at once. The worker goes on until its queue is empty. */
void streamer_move(Streamer *streamer, Vec3 viewer);

typedef struct {
    size_t patches, triangles, queue_length;
    int64_t splits, merges; /* So far. */
    int finest_level;
} Tally;

/* Has the worker make at most this many changes, and waits. Timing has no part in the result. */
Status streamer_step(Streamer *streamer, Vec3 viewer, size_t most, Tally *tally, Error *error);

/* As tarsus_planet_collect. */
Status streamer_collect(Streamer *streamer, tarsus_patch_changes *changes, Error *error);

#endif
