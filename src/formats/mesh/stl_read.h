/* Parses an STL file, binary or ASCII, into a triangle mesh. */
#ifndef FORMATS_MESH_STL_READ_H
#define FORMATS_MESH_STL_READ_H

#include "formats/mesh/mesh_builder.h"

/* A terminator must follow the `size` bytes. The caller must be in the C locale. */
Status stl_parse(const char *bytes, size_t size, MeshBuilder *builder);

#endif
