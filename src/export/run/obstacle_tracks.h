/*
 * Records what the obstacles do during a run, and exports them as animated glTF nodes. glTF cannot
 * add or remove a node, so an obstacle has the scale 0 while it is not there.
 */
#ifndef EXPORT_RUN_OBSTACLE_TRACKS_H
#define EXPORT_RUN_OBSTACLE_TRACKS_H

#include "formats/gltf/glb_write.h"
#include "sim/sim.h"

/* Starts zeroed. Both arrays have an entry for each index that the world has given out. */
typedef struct {
    ObstacleDef *defs; /* As each was first seen. */
    struct ObstacleTrack *tracks;
    int count, first_count; /* Now, and in the first frame. */
    int64_t frames, changes;
} ObstacleTracks;

Status obstacle_tracks_add_frame(ObstacleTracks *tracks, const Sim *sim, Error *error);

/* The file must already have its animation, with a keyframe for each frame. */
Status obstacle_tracks_to_glb(ObstacleTracks *tracks, Glb *glb, Error *error);

void obstacle_tracks_free(ObstacleTracks *tracks);

#endif
