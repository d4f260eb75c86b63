/*
 * Exports obstacles as glTF nodes. Obstacles of the same shape and colour share one mesh, which
 * each node scales.
 */
#ifndef EXPORT_OBSTACLES_GLB_H
#define EXPORT_OBSTACLES_GLB_H

#include "formats/gltf/glb_write.h"
#include "world/obstacle.h"

/* The translation of an obstacle's node before any motion. It is relative to the node's anchor. */
Vec3 obstacle_node_translation(const ObstacleDef *obstacle);

/*
 * Adds one node for each obstacle, in order, and then any anchors. `obstacles` must live until the
 * file is written.
 */
Status obstacles_to_glb(const ObstacleDef obstacles[], int count, Glb *glb, Error *error);

#endif
