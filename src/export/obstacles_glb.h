/* Obstacles as glTF nodes. Those of one kind share a mesh, which each node scales. */
#ifndef EXPORT_OBSTACLES_GLB_H
#define EXPORT_OBSTACLES_GLB_H

#include "formats/gltf/glb_write.h"
#include "world/obstacle.h"

/* Adds one node for each, in order. They must last until the file is written. */
Status obstacles_to_glb(const ObstacleDef obstacles[], int count, Glb *glb, Error *error);

#endif
