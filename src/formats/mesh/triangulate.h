/*
 * Splits a polygon into triangles by ear clipping. The polygon may be concave, and need not be
 * quite planar.
 */
#ifndef FORMATS_MESH_TRIANGULATE_H
#define FORMATS_MESH_TRIANGULATE_H

#include "world/mesh/mesh.h"

enum { MAX_POLYGON_CORNERS = 4096 };

typedef struct {
    int vertex;
    /* The rest is for triangulate_polygon's own use. */
    int before, after;
    double x, y;
    bool is_convex;
} PolygonCorner;

/* Gives count − 2 triangles, wound as the face is. A convex face is a fan from its first corner. */
void triangulate_polygon(const Vec3 vertices[], PolygonCorner corners[], int count,
                         MeshTriangle triangles[]);

#endif
