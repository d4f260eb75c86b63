#include "export/obstacles_glb.h"

#include "render/model/landscape.h"
#include "render/model/lathe_mesh.h"
#include "world/mesh/mesh.h"
#include "world/solid.h"

#include <stdio.h>

#define ROUGHNESS 0.8

/* How many kinds are remembered, so that a search for one stays short. */
enum { MOST_KINDS = 256 };

/* What obstacles must have in common to share a mesh. */
typedef struct {
    Shape shape;
    double shaft; /* Of a capsule, in radii. */
    const Mesh *triangles;
    Colour colour;
    int material, mesh;
} Kind;

typedef struct {
    Glb *glb;
    Kind kinds[MOST_KINDS];
    int count; /* Past MOST_KINDS, each new one takes the place of the oldest. */
} Catalogue;

static Vec3 vertex_of(const void *mesh, size_t index, Attribute attribute)
{
    (void)attribute;
    return ((const Mesh *)mesh)->vertices[index];
}

static void triangle_of(const void *mesh, size_t index, uint32_t corners[3])
{
    for (int i = 0; i < 3; i++) {
        corners[i] = (uint32_t)((const Mesh *)mesh)->triangles[index].corners[i];
    }
}

static Status add_mesh(Glb *glb, Kind *kind, Error *error)
{
    if (kind->shape == SHAPE_MESH) {
        /* With no normals it is shaded flat, which is how the spider meets it. */
        const IndexedMesh model = {(size_t)kind->triangles->vertex_count,
                                   (size_t)kind->triangles->triangle_count,
                                   {[ATTRIBUTE_POSITION] = true},
                                   vertex_of,
                                   triangle_of,
                                   kind->triangles};
        kind->mesh = glb_add_mesh(glb, "mesh", &model, kind->material, false);
        return TARSUS_OK;
    }
    const char *name = kind->shape == SHAPE_BOX ? "box"
        : kind->shape == SHAPE_CYLINDER         ? "cylinder"
        : kind->shaft > 0                       ? "capsule"
                                                : "sphere";
    LatheMesh lathe_mesh = {0};
    IndexedMesh model;
    lathe_mesh_add_shape(&lathe_mesh, kind->shape, kind->shaft);
    const Status status = lathe_mesh_view(&lathe_mesh, false, &model, error);
    if (status == TARSUS_OK) {
        kind->mesh = glb_add_mesh(glb, name, &model, kind->material, true);
    }
    lathe_mesh_free(&lathe_mesh);
    return status;
}

/* Fills in the kind's material and mesh. */
static Status look_up(Catalogue *catalogue, Kind *kind, Error *error)
{
    kind->material = -1;
    for (int i = 0; i < catalogue->count && i < MOST_KINDS; i++) {
        const Kind *known = &catalogue->kinds[i];
        if (vec_distance2(known->colour, kind->colour) == 0) {
            kind->material = known->material;
            if (known->shape == kind->shape && known->shaft == kind->shaft
                && known->triangles == kind->triangles) {
                kind->mesh = known->mesh;
                return TARSUS_OK;
            }
        }
    }
    if (kind->material < 0) {
        kind->material =
            glb_add_material(catalogue->glb, "obstacle", kind->colour, ROUGHNESS, true);
    }
    TRY(add_mesh(catalogue->glb, kind, error));
    catalogue->kinds[catalogue->count++ % MOST_KINDS] = *kind;
    return TARSUS_OK;
}

Status obstacles_to_glb(const ObstacleDef obstacles[], int count, Glb *glb, Error *error)
{
    Catalogue catalogue = {.glb = glb};
    for (int i = 0; i < count; i++) {
        const Solid solid = solid_from_def(&obstacles[i]);
        Kind kind = {.shape = solid.shape, .colour = obstacle_colour(&obstacles[i])};
        NodeTransform placing = {
            solid.center, basis_to_quat(&solid.basis, IDENTITY_TRANSFORM.rotation), solid.half};
        if (solid.shape == SHAPE_CAPSULE) {
            kind.shaft = solid.shaft / solid.radius;
            placing.scale.y = solid.radius;
        } else if (solid.shape == SHAPE_MESH) {
            kind.triangles = solid.mesh;
            placing.scale = solid.scale;
        }
        TRY(look_up(&catalogue, &kind, error));
        char number[32];
        snprintf(number, sizeof number, "obstacle %d", i);
        glb_open_node(glb, obstacles[i].name != NULL ? obstacles[i].name : number, &placing, true);
        buffer_add(&glb->lists[GLB_NODES], ", \"mesh\": %d}", kind.mesh);
    }
    return TARSUS_OK;
}
