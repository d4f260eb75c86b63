/*
 * The cube sphere: six square faces, each mapped to a sixth of the unit sphere. It gives a planet a
 * grid with no poles and with cells of nearly equal size.
 */
#ifndef PLANET_CUBE_SPHERE_H
#define PLANET_CUBE_SPHERE_H

#include "base/invariant.h"
#include "base/rotation.h"

/* In the order +X, −X, +Y, −Y, +Z, −Z. */
enum { CUBE_FACES = 6 };

/* u and v run from −1 to 1. Seen from outside, u goes to the right and v upwards. */
typedef struct {
    int face;
    double u, v;
} FacePoint;

extern const Basis CUBE_AXES[CUBE_FACES];

/* The axes of a face: x points along u, y along v, and z out of the face. */
static inline const Basis *cube_axes(int face)
{
    ASSERT(face >= 0 && face < CUBE_FACES);
    return &CUBE_AXES[face];
}

/*
 * The factor that takes a coordinate from the cube to the sphere, given each of the other two
 * coordinates c as 1 − c².
 */
static inline double cube_stretch(double a, double b)
{
    return sqrt((2 + (a + b) + 2 * (a * b)) * (1.0 / 6));
}

/* A unit vector. A point on an edge of the cube gives the same bits from either face. */
Vec3 cube_to_sphere(FacePoint point);

/*
 * The inverse of cube_to_sphere(), for a direction of any length that passes through `face`. u² and
 * v² are the roots of two quadratics, in the form that loses no digits near 0.
 */
static inline FacePoint sphere_to_cube(int face, Vec3 direction)
{
    const double length2 = vec_length2(direction);
    const double x = vec_dot(direction, cube_axes(face)->x);
    const double y = vec_dot(direction, cube_axes(face)->y);
    const double excess = 2 * (square(x) - square(y));
    const double root = sqrt(greater(square(3 * length2 + excess) - 24 * square(x) * length2, 0));
    return (FacePoint){face, clamp(x * sqrt(12 / (3 * length2 + excess + root)), -1, 1),
                       clamp(y * sqrt(12 / (3 * length2 - excess + root)), -1, 1)};
}

/* The face that a direction passes through. The origin counts as +X. */
static inline int cube_face_of(Vec3 direction)
{
    const Vec3 size = vec_abs(direction);
    return size.x >= size.y && size.x >= size.z ? (direction.x < 0)
        : size.y >= size.z                      ? 2 + (direction.y < 0)
                                                : 4 + (direction.z < 0);
}

/* A vertex of the lattice that has `cells` cells along each side of each face. */
typedef struct {
    int face, cells;
    int column, row; /* Along u and v, from 0 to `cells`. */
} FaceVertex;

static inline double cube_coordinate(int index, int cells)
{
    return (double)(2 * index - cells) / cells;
}

/*
 * The vertex in the axes of its face, on a cube that spans ±cells, so that its coordinates are
 * integers.
 */
static inline Vec3 cube_integer_point(FaceVertex vertex)
{
    return vec(2 * vertex.column - vertex.cells, 2 * vertex.row - vertex.cells, vertex.cells);
}

/* Takes a vertex that is past one edge of its face round that edge, onto the next face. */
FaceVertex cube_fold(FaceVertex vertex);

Vec3 cube_vertex_direction(FaceVertex vertex);

/*
 * Whether a cell is split from its vertex (0, 0) to (1, 1), or else from (1, 0) to (0, 1). It is
 * always the shorter diagonal, which points at the nearest corner of the face.
 */
static inline bool cube_cell_rises(FaceVertex first)
{
    return (2 * first.column < first.cells) == (2 * first.row < first.cells);
}

/*
 * The two triangles of the cell whose first vertex is `near`, in an array with `side` vertices to a
 * row. They run anticlockwise, seen from outside.
 */
static inline void cell_triangles(const Vec3 *near, int side, bool rises, Vec3 triangles[2][3])
{
    const Vec3 *far = near + side;
    triangles[0][0] = near[0];
    triangles[0][1] = near[1];
    triangles[0][2] = far[rises];
    triangles[1][0] = far[1];
    triangles[1][1] = far[0];
    triangles[1][2] = near[!rises];
}

#endif
