/*
 * A triangle mesh for collision, in the space of its own file. Its closed surfaces (shells) bound
 * solids, and its other triangles are sheets with no thickness. Any number of obstacles may share
 * one mesh.
 */
#ifndef WORLD_MESH_MESH_H
#define WORLD_MESH_MESH_H

#include "base/error.h"
#include "base/invariant.h"
#include "world/geometry.h"

enum { MESH_SHEET = -1 };

/*
 * A triangle of a shell runs anticlockwise as seen from outside the solid. A triangle of a sheet
 * has open space on both sides, and keeps the winding that it was given.
 */
typedef struct {
    int corners[3];
    int shell; /* The number of the closed surface that it is in, or MESH_SHEET. */
} MeshTriangle;

typedef struct Mesh {
    Vec3 *vertices;
    MeshTriangle *triangles;
    int vertex_count, triangle_count;
    int shell_count;
    bool may_be_room; /* Set before mesh_prepare(): see mesh_open_room(). */
    Bounds bounds;
    struct MeshBvhNode *nodes;
    struct MeshIndex *index; /* NULL until mesh_prepare() is done. Rays can do without it. */
} Mesh;

/*
 * Readies a mesh for queries. It needs its vertices, its triangles' corners and their counts, and
 * all else but `may_be_room` zeroed. Triangles are put in another order, and those that repeat or
 * have no area are dropped, which may leave none.
 */
Status mesh_prepare(Mesh *mesh, Error *error);

/* Frees the arrays, which come from malloc. */
void mesh_free(Mesh *mesh);

static inline Vec3 mesh_corner(const Mesh *mesh, const MeshTriangle *triangle, int corner)
{
    ASSERT(corner >= 0 && corner < 3);
    ASSERT(triangle->corners[corner] >= 0 && triangle->corners[corner] < mesh->vertex_count);
    return mesh->vertices[triangle->corners[corner]];
}

/* The triangle's normal, with a length of twice its area. */
static inline Vec3 mesh_normal(const Mesh *mesh, const MeshTriangle *triangle)
{
    const Vec3 first = mesh_corner(mesh, triangle, 0);
    return vec_cross(vec_sub(mesh_corner(mesh, triangle, 1), first),
                     vec_sub(mesh_corner(mesh, triangle, 2), first));
}

static inline Bounds mesh_triangle_bounds(const Mesh *mesh, const MeshTriangle *triangle)
{
    return bounds_of_triangle(mesh_corner(mesh, triangle, 0), mesh_corner(mesh, triangle, 1),
                              mesh_corner(mesh, triangle, 2));
}

static inline void mesh_turn_over(MeshTriangle *triangle)
{
    const int second = triangle->corners[1];
    triangle->corners[1] = triangle->corners[2];
    triangle->corners[2] = second;
}

/* A direction that no model is likely to be aligned with. It is nearly +Y. */
#define MESH_SKEW_DIRECTION vec(0.0713928465, 0.9961304187, 0.0512873391)

#endif
