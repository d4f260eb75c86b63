/*
 * Exports obstacles as glTF nodes. Obstacles of the same shape and colour share one mesh, which
 * each node scales.
 */
#ifndef EXPORT_OBSTACLES_GLB_H
#define EXPORT_OBSTACLES_GLB_H

#include "formats/gltf/glb_write.h"
#include "world/obstacle.h"

/*
 * The transform, before any motion, of the node that was made for the obstacle `first`, once that
 * has been moved to `now`. It is relative to the node's anchor.
 */
NodeTransform obstacle_node_transform(const ObstacleDef *first, const ObstacleDef *now);

/*
 * Adds one node for each obstacle, in order, and then any anchors. `obstacles` must live until the
 * file is written.
 */
Status obstacles_to_glb(const ObstacleDef obstacles[], int count, Glb *glb, Error *error);

/* The same, but all after the first `shown` have the scale 0. */
Status obstacles_to_glb_hiding(const ObstacleDef obstacles[], int count, int shown, Glb *glb,
                               Error *error);

#endif
