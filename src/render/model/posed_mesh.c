#include "render/model/posed_mesh.h"

#include "world/mesh/mesh_ray.h"

#include <limits.h>
#include <stdlib.h>

/* A vertex whose normal is further from a triangle's than this cosine is on a sharp edge. */
#define CREASE_COSINE 0.9

static Status allocate(const CreatureModel *model, PosedMesh *posed, Error *error)
{
    size_t vertices = 1;
    size_t triangles = 1;
    for (int i = 0; i < model->mesh_count; i++) {
        vertices += model->meshes[i].vertex_count;
        triangles += model->meshes[i].triangle_count;
    }
    if (vertices > INT_MAX || triangles > INT_MAX) {
        return FAIL_MEMORY(error);
    }
    *posed = (PosedMesh){.mesh.vertices = calloc(vertices, sizeof(Vec3)),
                         .mesh.triangles = calloc(triangles, sizeof(MeshTriangle)),
                         .normals = calloc(vertices, sizeof(Vec3)),
                         .colours = calloc(triangles, sizeof(Colour))};
    return posed->mesh.vertices != NULL && posed->mesh.triangles != NULL && posed->normals != NULL
            && posed->colours != NULL
        ? TARSUS_OK
        : FAIL_MEMORY(error);
}

/* One that has no area is left out. */
static void add_triangle(PosedMesh *posed, const MeshTriangle *triangle)
{
    Mesh *mesh = &posed->mesh;
    const Vec3 normal = mesh_normal(mesh, triangle);
    if (!(vec_length2(normal) > 0 && vec_is_finite(normal))) {
        return;
    }
    const Bounds bounds = mesh_triangle_bounds(mesh, triangle);
    mesh->bounds = mesh->triangle_count > 0 ? bounds_union(mesh->bounds, bounds) : bounds;
    mesh->triangles[mesh->triangle_count++] = *triangle;
    for (int corner = 0; corner < 3; corner++) {
        Vec3 *sum = &posed->normals[triangle->corners[corner]];
        *sum = vec_add(*sum, normal);
    }
}

static Vec3 unit_of(Vec3 a)
{
    return vec_length2(a) > 0 ? vec_scale(a, 1 / vec_length(a)) : a;
}

static void add_mesh(PosedMesh *posed, const CreaturePose *creature, int index)
{
    const CreatureMesh *own = &creature->model->meshes[index];
    Mesh *mesh = &posed->mesh;
    const int first = mesh->vertex_count;
    for (size_t i = 0; i < own->vertex_count; i++) {
        mesh->vertices[mesh->vertex_count++] = creature_pose_vertex(creature, own, i);
    }
    for (size_t i = 0; i < own->triangle_count; i++) {
        const uint32_t *at = &own->corners[3 * i];
        const int number = mesh->triangle_count;
        posed->colours[number] =
            own->triangle_colours != NULL ? own->triangle_colours[i] : own->colour;
        add_triangle(
            posed,
            &(MeshTriangle){{first + (int)at[0], first + (int)at[1], first + (int)at[2]}, number});
    }
    for (int i = first; i < mesh->vertex_count; i++) {
        posed->normals[i] = unit_of(posed->normals[i]);
    }
}

Status posed_mesh_build(const CreaturePose *creature, PosedMesh *posed, Error *error)
{
    *posed = (PosedMesh){0};
    TRY(allocate(creature->model, posed, error));
    for (int i = 0; i < creature->model->mesh_count; i++) {
        add_mesh(posed, creature, i);
    }
    return posed->mesh.triangle_count > 0 ? mesh_bvh_build(&posed->mesh, error) : TARSUS_OK;
}

void posed_mesh_free(PosedMesh *posed)
{
    mesh_free(&posed->mesh);
    free(posed->normals);
    free(posed->colours);
    *posed = (PosedMesh){0};
}

double posed_mesh_radius(const CreaturePose *creature, Vec3 center)
{
    const CreatureModel *model = creature->model;
    double radius2 = 0;
    for (const CreatureMesh *mesh = model->meshes; mesh < model->meshes + model->mesh_count;
         mesh++) {
        for (size_t i = 0; i < mesh->vertex_count; i++) {
            radius2 =
                greater(radius2, vec_distance2(creature_pose_vertex(creature, mesh, i), center));
        }
    }
    return sqrt(radius2);
}

/* Smooth shading: each corner counts by the area of the triangle that is opposite it. */
static Vec3 normal_at(const PosedMesh *posed, const MeshTriangle *triangle, Vec3 point)
{
    const Mesh *mesh = &posed->mesh;
    const Vec3 flat = unit_of(mesh_normal(mesh, triangle));
    Vec3 sum = {0, 0, 0};
    for (int corner = 0; corner < 3; corner++) {
        const Vec3 normal = posed->normals[triangle->corners[corner]];
        const Vec3 area = vec_cross(vec_sub(mesh_corner(mesh, triangle, (corner + 1) % 3), point),
                                    vec_sub(mesh_corner(mesh, triangle, (corner + 2) % 3), point));
        sum =
            vec_along(sum, vec_dot(normal, flat) > CREASE_COSINE ? normal : flat, vec_length(area));
    }
    return vec_unit_or(unit_of(sum), flat);
}

bool posed_mesh_ray(const PosedMesh *posed, const Ray *ray, Hit *hit, Colour *colour)
{
    MeshRay search;
    Crossing first = {0};
    mesh_ray_start(&search, &posed->mesh, ray->origin, ray->direction, ray->length);
    for (Crossing crossing; mesh_ray_next(&search, &crossing);) {
        first = crossing;
        search.length = crossing.distance;
    }
    if (first.triangle == NULL) {
        return false;
    }
    hit->distance = first.distance;
    hit->point = vec_along(ray->origin, ray->direction, first.distance);
    hit->normal =
        vec_scale(normal_at(posed, first.triangle, hit->point), first.from_behind ? -1 : 1);
    *colour = posed->colours[first.triangle->shell];
    return true;
}

bool posed_mesh_blocks(const PosedMesh *posed, const Ray *ray)
{
    MeshRay search;
    Crossing crossing;
    mesh_ray_start(&search, &posed->mesh, ray->origin, ray->direction, ray->length);
    return mesh_ray_next(&search, &crossing);
}
