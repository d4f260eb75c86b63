#include "render/model/atlas.h"

#include <string.h>

/* A gutter is this fraction of a tile, which keeps tiles apart until they are 32 texels wide. */
enum { GUTTERS_IN_TILE = 64 };

/* glTF allows no normal that points into the surface. */
#define LEAST_NORMAL_Z 0.01

Atlas atlas_of_map(const GridMesh *mesh, const int size[2])
{
    return (Atlas){*mesh, {size[0], size[1]}, {size[0], size[1]}, 0, {1, 1}};
}

Atlas atlas_of_globe(const GridMesh *mesh, int width)
{
    const int across = mesh->grid_count / 2;
    const int side = width / across;
    const int gutter = (side + GUTTERS_IN_TILE - 1) / GUTTERS_IN_TILE;
    return (Atlas){*mesh, {width, 2 * side}, {side, side}, gutter, {across, 2}};
}

static double uv_along(const Atlas *atlas, int axis, int tile, int vertex)
{
    const double texel = (double)vertex / atlas->mesh.cells[axis] * atlas_span(atlas, axis);
    return (tile * atlas->tile[axis] + atlas->gutter + texel + 0.5) / atlas->size[axis];
}

/* The direction in which U grows, at right angles to the vertex's normal. */
static Vec3 tangent_at(const GridMesh *mesh, GridPlace vertex, Vec3 normal)
{
    GridPlace left = vertex;
    GridPlace right = vertex;
    left.column -= vertex.column > 0;
    right.column += vertex.column < mesh->cells[0];
    const Vec3 along = vec_sub(grid_mesh_vertex(mesh, right, ATTRIBUTE_POSITION),
                               grid_mesh_vertex(mesh, left, ATTRIBUTE_POSITION));
    return vec_unit_or(vec_flatten(along, normal), vec_perpendicular(normal));
}

static Vec3 vertex_of(const void *context, size_t index, Attribute attribute)
{
    const Atlas *atlas = context;
    const GridMesh *mesh = &atlas->mesh;
    const GridPlace place = grid_mesh_place(mesh, index);
    switch (attribute) {
    case ATTRIBUTE_UV:
        return vec(uv_along(atlas, 0, place.grid % atlas->tiles[0], place.column),
                   uv_along(atlas, 1, place.grid / atlas->tiles[0], place.row), 0);
    case ATTRIBUTE_TANGENT:
        return tangent_at(mesh, place, grid_mesh_vertex(mesh, place, ATTRIBUTE_NORMAL));
    default:
        return grid_mesh_vertex(mesh, place, attribute);
    }
}

static void triangle_of(const void *context, size_t index, uint32_t corners[3])
{
    const GridMesh *mesh = &((const Atlas *)context)->mesh;
    GridPlace places[3];
    grid_mesh_triangle(mesh, index, places);
    for (int i = 0; i < 3; i++) {
        corners[i] = (uint32_t)grid_mesh_place_number(mesh, places[i]);
    }
}

IndexedMesh atlas_mesh(const Atlas *atlas)
{
    return (IndexedMesh){.vertex_count = grid_mesh_place_count(&atlas->mesh),
                         .triangle_count = grid_mesh_triangle_count(&atlas->mesh),
                         .has = {[ATTRIBUTE_POSITION] = true,
                                 [ATTRIBUTE_NORMAL] = true,
                                 [ATTRIBUTE_UV] = true,
                                 [ATTRIBUTE_TANGENT] = true},
                         .vertex = vertex_of,
                         .triangle = triangle_of,
                         .context = atlas};
}

static void move_cursor(const GridMesh *mesh, const GridPlace places[3], AtlasCursor *cursor)
{
    if (cursor->is_set && memcmp(cursor->places, places, sizeof cursor->places) == 0) {
        return;
    }
    cursor->is_set = true;
    for (int i = 0; i < 3; i++) {
        const Vec3 normal = grid_mesh_vertex(mesh, places[i], ATTRIBUTE_NORMAL);
        cursor->places[i] = places[i];
        cursor->corners[i] = (MeshPoint){grid_mesh_vertex(mesh, places[i], ATTRIBUTE_POSITION),
                                         normal, tangent_at(mesh, places[i], normal)};
    }
}

MeshPoint atlas_point(const Atlas *atlas, int column, int row, AtlasCursor *cursor)
{
    const int texel[2] = {column, row};
    int tile[2];
    double in_cells[2];
    for (int axis = 0; axis < 2; axis++) {
        const int span = atlas_span(atlas, axis);
        tile[axis] = clamp_int(texel[axis] / atlas->tile[axis], 0, atlas->tiles[axis] - 1);
        const int inside = texel[axis] - tile[axis] * atlas->tile[axis] - atlas->gutter;
        in_cells[axis] = (double)clamp_int(inside, 0, span) * atlas->mesh.cells[axis] / span;
    }
    GridPlace places[3];
    double weights[3];
    grid_mesh_locate(&atlas->mesh, tile[1] * atlas->tiles[0] + tile[0], in_cells, places, weights);
    move_cursor(&atlas->mesh, places, cursor);
    MeshPoint point = {0};
    for (int i = 0; i < 3; i++) {
        point.position = vec_along(point.position, cursor->corners[i].position, weights[i]);
        point.normal = vec_along(point.normal, cursor->corners[i].normal, weights[i]);
        point.tangent = vec_along(point.tangent, cursor->corners[i].tangent, weights[i]);
    }
    point.normal = vec_unit_or(point.normal, cursor->corners[0].normal);
    point.tangent = vec_unit_or(point.tangent, cursor->corners[0].tangent);
    return point;
}

/*
 * Between vertices the tangent is not quite at right angles to the normal, so this solves for the
 * three axes by Cramer's rule. The determinant is positive, and normalising removes it.
 */
Vec3 to_tangent_space(const MeshPoint *point, Vec3 normal)
{
    const Vec3 flat = vec(0, 0, 1);
    const Vec3 bitangent = vec_cross(point->normal, point->tangent);
    Vec3 local = vec_unit_or(vec(vec_dot(normal, vec_cross(bitangent, point->normal)),
                                 vec_dot(normal, bitangent),
                                 vec_dot(normal, vec_cross(point->tangent, bitangent))),
                             flat);
    local.z = greater(local.z, LEAST_NORMAL_Z);
    return vec_unit_or(local, flat);
}
