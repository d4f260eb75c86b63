/*
 * Writes meshes as a Wavefront OBJ file. Vertex colours follow each position, in sRGB from 0 to 1.
 */
#ifndef FORMATS_MESH_OBJ_WRITE_H
#define FORMATS_MESH_OBJ_WRITE_H

#include "base/error.h"
#include "formats/mesh/indexed_mesh.h"
#include "io/writer.h"

/* A file being written. Start with the counts at 0. */
typedef struct {
    Writer *writer;
    Status (*check)(Error *);        /* Called at intervals. It cancels the write by failing. */
    size_t written[ATTRIBUTE_COUNT]; /* How many of each attribute the earlier objects have. */
} ObjFile;

/* Adds an object. `name` must be one word. */
Status obj_write(ObjFile *file, const IndexedMesh *model, const char *name, Error *error);

#endif
