/* Parses the vertices and faces of a Wavefront OBJ file into a triangle mesh. */
#ifndef FORMATS_MESH_OBJ_READ_H
#define FORMATS_MESH_OBJ_READ_H

#include "world/mesh/mesh.h"

/* These limits apply to all of a scene's files together. */
enum { MAX_MESH_TRIANGLES = 4000000, MAX_MESH_VERTICES = 3 * MAX_MESH_TRIANGLES };

/* How many more vertices and triangles the scene may load. */
typedef struct {
    int vertices, triangles;
} MeshBudget;

/*
 * Fills the vertices and triangles, ready for mesh_prepare(), and subtracts their counts from
 * `budget`. The caller frees the mesh even after a failure, whose message is "NAME:LINE: what is
 * wrong". The caller must be in the C locale.
 */
Status obj_parse(const char *name, const char *text, MeshBudget *budget, Mesh *mesh, Error *error);

#endif
