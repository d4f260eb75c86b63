/* Exports obstacles as the objects of one OBJ file, each where it stands before any motion. */
#ifndef EXPORT_OBSTACLES_OBJ_H
#define EXPORT_OBSTACLES_OBJ_H

#include "formats/mesh/obj_write.h"
#include "world/obstacle.h"

Status obstacles_to_obj(const ObstacleDef obstacles[], int count, ObjFile *file, Error *error);

#endif
