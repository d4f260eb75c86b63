/*
 * Reads a triangle mesh from an OBJ, glTF or STL file. For a file of another format, the error says
 * how to convert it.
 */
#ifndef FORMATS_MESH_MESH_READ_H
#define FORMATS_MESH_MESH_READ_H

#include "base/string_list.h"
#include "formats/mesh/mesh_builder.h"

enum { MAX_MESH_MEGABYTES = 512 };

typedef struct {
    MeshBudget budget; /* Each mesh that is read is subtracted from it. */
    StringList named;  /* The paths of the files that the meshes name, such as glTF's buffers. */
    Arena *arena;      /* Holds `named`. */
} MeshReader;

/*
 * Fills a zeroed mesh with at least one triangle, ready for mesh_prepare(). The caller frees it
 * even after a failure, whose message begins with `path`. The caller must be in the C locale.
 */
Status mesh_read(MeshReader *reader, const char *path, Mesh *mesh, Error *error);

#endif
