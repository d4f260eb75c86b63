/*
 * Writes a mesh as a Wavefront OBJ file. Vertex colours follow each position, in sRGB from 0 to 1.
 */
#ifndef FORMATS_MESH_OBJ_WRITE_H
#define FORMATS_MESH_OBJ_WRITE_H

#include "base/error.h"
#include "formats/mesh/indexed_mesh.h"
#include "io/writer.h"

/* `name` must be one word. `check` is called at intervals, and cancels the write by failing. */
Status obj_write(Writer *writer, const IndexedMesh *model, const char *name,
                 Status (*check)(Error *), Error *error);

#endif
