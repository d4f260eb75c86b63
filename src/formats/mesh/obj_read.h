/* Parses the vertices and faces of a Wavefront OBJ file into a triangle mesh. */
#ifndef FORMATS_MESH_OBJ_READ_H
#define FORMATS_MESH_OBJ_READ_H

#include "formats/mesh/mesh_builder.h"

/*
 * Fills the vertices and triangles, ready for mesh_prepare(), and subtracts their counts from
 * `budget`. The caller frees the mesh even after a failure, whose message is "NAME:LINE: what is
 * wrong". The caller must be in the C locale.
 */
Status obj_parse(const char *name, const char *text, MeshBudget *budget, Mesh *mesh, Error *error);

#endif
