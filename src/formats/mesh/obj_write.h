/* A model as Wavefront OBJ. Colours follow each position, in sRGB from 0 to 1. */
#ifndef FORMATS_MESH_OBJ_WRITE_H
#define FORMATS_MESH_OBJ_WRITE_H

#include "base/error.h"
#include "formats/mesh/indexed_mesh.h"
#include "io/writer.h"

/* `name` is one word. `check` is asked now and then whether to go on. */
Status obj_write(Writer *writer, const IndexedMesh *model, const char *name,
                 Status (*check)(Error *), Error *error);

#endif
