/*
 * Reads a triangle mesh from an OBJ, glTF or STL file. For a file of another format, the error says
 * how to convert it.
 */
#ifndef FORMATS_MESH_MESH_READ_H
#define FORMATS_MESH_MESH_READ_H

#include "base/string_list.h"
#include "formats/mesh/mesh_builder.h"

enum { MAX_MESH_MEGABYTES = 512 };

typedef enum {
    MESH_FILE_OBJ,
    MESH_FILE_GLB,
    MESH_FILE_GLTF,
    MESH_FILE_STL,
    MESH_FILE_FOREIGN, /* A format of meshes that is not read. */
    MESH_FILE_UNKNOWN
} MeshFileFormat;

/* By the extension, in any letter case. */
MeshFileFormat mesh_format_of(const char *path);

/* Whether mesh_read() can read a file of this name, or say how to convert it. */
bool is_mesh_file(const char *path);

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
