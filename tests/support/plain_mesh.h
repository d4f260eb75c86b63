/*
 * A brute-force reference for distance and ray queries on a mesh. It takes only the list of
 * triangles from the code under test.
 */
#ifndef SUPPORT_PLAIN_MESH_H
#define SUPPORT_PLAIN_MESH_H

#include "world/mesh/mesh.h"

typedef struct {
    Vec3 corners[3];
    Bounds bounds;
    int part;
} PlainTriangle;

/*
 * A part is a set of triangles joined by vertices, and is closed if none has an edge to itself. A
 * closed part is a hollow if its bounds lie within those of an odd number of others.
 */
typedef struct {
    PlainTriangle *triangles; /* In the order of their parts. */
    int count;
    int *filling; /* For each part: 1 if it is solid, −1 if a hollow, and 0 if open. */
    double radius;
} PlainMesh;

/* Scaled and then turned by the inverse of `turn`. It lasts until the test ends. */
const PlainMesh *plain_mesh(const Mesh *mesh, Vec3 scale, double turn[3][3]);

/* To the nearest triangle, and negative inside. */
double plain_mesh_distance(const PlainMesh *mesh, Vec3 point);

/* The share of the way at which a segment first passes through a triangle, or HUGE_VAL. */
double plain_mesh_crossing(const PlainMesh *mesh, Vec3 from, Vec3 to);

#endif
