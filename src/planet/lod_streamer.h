/* A worker thread that splits and merges a planet's patches, and hands the changes over. */
#ifndef PLANET_LOD_STREAMER_H
#define PLANET_LOD_STREAMER_H

#include "planet/patch.h"

#include <tarsus/planet.h>

typedef struct LodStreamer LodStreamer;

/* `graphs` must outlast it. */
Status lod_streamer_create(const ColourGraphs *graphs, LodStreamer **streamer, Error *error);
void lod_streamer_free(LodStreamer *streamer);

/* Returns at once. The worker goes on until its queue is empty. */
void lod_streamer_move(LodStreamer *streamer, Vec3 viewer);

typedef struct {
    size_t patches, triangles, queue_length;
    int64_t splits, merges; /* So far. */
    int finest_level;
} LodStats;

/* Has the worker make at most this many changes, and waits. Timing has no part in the result. */
Status lod_streamer_step(LodStreamer *streamer, Vec3 viewer, size_t max_changes, LodStats *stats,
                         Error *error);

/* As tarsus_planet_collect. */
Status lod_streamer_collect(LodStreamer *streamer, tarsus_patch_changes *changes, Error *error);

#endif
