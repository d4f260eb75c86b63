/*
 * Streams a planet's level of detail. A worker thread splits and merges patches as the viewer
 * moves, and the caller collects the patches that were added and removed.
 */
#ifndef PLANET_LOD_STREAMER_H
#define PLANET_LOD_STREAMER_H

#include "planet/patch.h"

#include <tarsus/planet.h>

typedef struct LodStreamer LodStreamer;

/* `graphs` must outlast the streamer. */
Status lod_streamer_create(const ColourGraphs *graphs, LodStreamer **streamer, Error *error);
void lod_streamer_free(LodStreamer *streamer);

/* Sets the viewer and returns at once. The worker goes on until no change is left. */
void lod_streamer_move(LodStreamer *streamer, Vec3 viewer);

typedef struct {
    size_t patches, triangles, queue_length;
    int64_t splits, merges; /* Totals since the streamer was created. */
    int finest_level;
} LodStats;

/*
 * Has the worker make at most `max_changes` changes, and waits for it. The result does not depend
 * on timing.
 */
Status lod_streamer_step(LodStreamer *streamer, Vec3 viewer, size_t max_changes, LodStats *stats,
                         Error *error);

/* As tarsus_planet_collect. */
Status lod_streamer_collect(LodStreamer *streamer, tarsus_patch_changes *changes, Error *error);

#endif
