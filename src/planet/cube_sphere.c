#include "planet/cube_sphere.h"

const Basis CUBE_AXES[CUBE_FACES] = {
    {{0, 0, -1}, {0, 1, 0}, {1, 0, 0}}, {{0, 0, 1}, {0, 1, 0}, {-1, 0, 0}},
    {{1, 0, 0}, {0, 0, -1}, {0, 1, 0}}, {{1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},  {{-1, 0, 0}, {0, 1, 0}, {0, 0, -1}}};

Vec3 cube_to_sphere(FacePoint point)
{
    const double a = 1 - square(point.u);
    const double b = 1 - square(point.v);
    const Vec3 local =
        vec(point.u * cube_stretch(0, b), point.v * cube_stretch(a, 0), cube_stretch(a, b));
    /* Adding 0 turns −0 into 0, which one face might give and its neighbour not. */
    return vec_add(basis_to_world(cube_axes(point.face), local), vec(0, 0, 0));
}

FaceVertex cube_fold(FaceVertex vertex)
{
    const int cells = vertex.cells;
    const Vec3 flat = cube_integer_point(vertex);
    const Vec3 held = vec(clamp(flat.x, -cells, cells), clamp(flat.y, -cells, cells), cells);
    const double past = fabs(flat.x - held.x) + fabs(flat.y - held.y);
    if (past == 0) {
        return vertex;
    }
    const Basis *axes = cube_axes(vertex.face);
    const int face = cube_face_of(basis_to_world(axes, vec_sub(flat, held)));
    const Vec3 point = basis_to_world(axes, vec(held.x, held.y, cells - past));
    const Vec3 local = basis_to_local(cube_axes(face), point);
    return (FaceVertex){face, cells, ((int)local.x + cells) / 2, ((int)local.y + cells) / 2};
}

Vec3 cube_vertex_direction(FaceVertex vertex)
{
    return cube_to_sphere((FacePoint){vertex.face, cube_coordinate(vertex.column, vertex.cells),
                                      cube_coordinate(vertex.row, vertex.cells)});
}
