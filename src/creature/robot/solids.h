/* Triangle meshes of a URDF's primitive shapes: boxes, cylinders, spheres and capsules. */
#ifndef CREATURE_ROBOT_SOLIDS_H
#define CREATURE_ROBOT_SOLIDS_H

#include "formats/urdf/urdf_read.h"
#include "world/mesh/mesh.h"

enum {
    SOLID_SIDES = 20,
    SOLID_CAP_RINGS = 6, /* From the pole of a round end to its rim. */
    MAX_SOLID_VERTICES = 2 * SOLID_CAP_RINGS * SOLID_SIDES
};

/* `mesh` points into the two arrays. */
typedef struct {
    Mesh mesh;
    Vec3 vertices[MAX_SOLID_VERTICES];
    MeshTriangle triangles[2 * MAX_SOLID_VERTICES];
} PrimitiveMesh;

/* In the shape's own space. */
void primitive_mesh_build(const UrdfShape *shape, PrimitiveMesh *solid);

#endif
