/*
 * Exports obstacles as glTF nodes. Obstacles of the same shape and colour share one mesh, which
 * each node scales.
 */
#ifndef EXPORT_OBSTACLES_GLB_H
#define EXPORT_OBSTACLES_GLB_H

#include "formats/gltf/glb_write.h"
#include "world/obstacle.h"

/* Adds one node for each obstacle, in order. `obstacles` must live until the file is written. */
Status obstacles_to_glb(const ObstacleDef obstacles[], int count, Glb *glb, Error *error);

#endif
