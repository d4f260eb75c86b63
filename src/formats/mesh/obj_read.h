/* The vertices and faces of a Wavefront OBJ file. */
#ifndef FORMATS_MESH_OBJ_READ_H
#define FORMATS_MESH_OBJ_READ_H

#include "world/mesh/mesh.h"

/* Each of these is for all the files of a scene together. */
enum { MAX_MESH_TRIANGLES = 4000000, MAX_MESH_VERTICES = 3 * MAX_MESH_TRIANGLES };

/* How many more of each there may be. */
typedef struct {
    int vertices, triangles;
} MeshBudget;

/*
 * Fills what mesh_prepare needs, and takes that from `budget`. The caller frees the mesh even after
 * a failure, whose message is "NAME:LINE: what is wrong". Numbers need the C locale.
 */
Status obj_parse(const char *name, const char *text, MeshBudget *budget, Mesh *mesh, Error *error);

#endif
