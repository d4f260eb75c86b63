#include "export/obstacles_glb.h"

#include "render/model/landscape.h"
#include "render/model/solid_model.h"
#include "world/mesh/mesh.h"
#include "world/solid.h"

#include <stdio.h>

#define OBSTACLE_ROUGHNESS 0.8

/* In diagonals of its bounds. A mesh farther than this from its own origin is given another. */
#define MAX_MESH_OFFSET 4.0

/* How many meshes are remembered. The limit keeps the linear search short. */
enum { MESH_CACHE_SIZE = 256 };

/* What obstacles must have in common to share a mesh. */
typedef struct {
    Shape shape;
    double shaft; /* Of a capsule, in radii. */
    const Mesh *triangles;
    Colour colour;
    int material, mesh;
} SharedMesh;

typedef struct {
    Glb *glb;
    SharedMesh entries[MESH_CACHE_SIZE];
    int count; /* Past MESH_CACHE_SIZE, each new entry replaces the oldest. */
} MeshCache;

static Vec3 origin_of(const Mesh *mesh)
{
    const Bounds bounds = mesh->bounds;
    const Vec3 middle = vec_lerp(bounds.low, bounds.high, 0.5);
    return vec_length(middle) > MAX_MESH_OFFSET * vec_distance(bounds.low, bounds.high)
        ? middle
        : glb_anchor_near(middle);
}

/* Where the origin of the obstacle's glTF mesh is in the world. */
static Vec3 place_of(const ObstacleDef *obstacle)
{
    const Solid solid = solid_from_def(obstacle);
    return solid.shape == SHAPE_MESH ? solid_place_vertex(&solid, origin_of(solid.mesh))
                                     : solid.center;
}

/* Only keyframes need an anchor. */
static Vec3 anchor_of(const ObstacleDef *obstacle)
{
    return obstacle->motion.period > 0 ? glb_anchor_near(place_of(obstacle)) : vec(0, 0, 0);
}

NodeTransform obstacle_node_transform(const ObstacleDef *first, const ObstacleDef *now)
{
    const Solid solid = solid_from_def(now);
    return (NodeTransform){vec_sub(place_of(now), anchor_of(first)),
                           basis_to_quat(&solid.basis, IDENTITY_TRANSFORM.rotation),
                           solid_model_scale(&solid)};
}

static const char *mesh_name(const SharedMesh *entry)
{
    return entry->shape == SHAPE_MESH    ? "mesh"
        : entry->shape == SHAPE_BOX      ? "box"
        : entry->shape == SHAPE_CYLINDER ? "cylinder"
        : entry->shaft > 0               ? "capsule"
                                         : "sphere";
}

static Status add_mesh(Glb *glb, const Solid *solid, SharedMesh *entry, Error *error)
{
    LatheMesh lathe_mesh = {0};
    IndexedMesh model;
    const Status status = solid_model(solid, &lathe_mesh, &model, error);
    if (status == TARSUS_OK) {
        const bool is_primitive = solid->shape != SHAPE_MESH;
        model.origin = is_primitive ? model.origin : origin_of(solid->mesh);
        entry->mesh = glb_add_mesh(glb, mesh_name(entry), &model, entry->material, is_primitive);
    }
    lathe_mesh_free(&lathe_mesh);
    return status;
}

/* Sets the entry's material and mesh, reusing cached ones where they match. */
static Status look_up(MeshCache *cache, const Solid *solid, SharedMesh *entry, Error *error)
{
    entry->material = -1;
    for (int i = 0; i < cache->count && i < MESH_CACHE_SIZE; i++) {
        const SharedMesh *known = &cache->entries[i];
        if (vec_distance2(known->colour, entry->colour) == 0) {
            entry->material = known->material;
            if (known->shape == entry->shape && known->shaft == entry->shaft
                && known->triangles == entry->triangles) {
                entry->mesh = known->mesh;
                return TARSUS_OK;
            }
        }
    }
    if (entry->material < 0) {
        entry->material =
            glb_add_material(cache->glb, "obstacle", entry->colour, OBSTACLE_ROUGHNESS, true);
    }
    TRY(add_mesh(cache->glb, solid, entry, error));
    cache->entries[cache->count++ % MESH_CACHE_SIZE] = *entry;
    return TARSUS_OK;
}

Status obstacles_to_glb(const ObstacleDef obstacles[], int count, Glb *glb, Error *error)
{
    return obstacles_to_glb_hiding(obstacles, count, count, glb, error);
}

Status obstacles_to_glb_hiding(const ObstacleDef obstacles[], int count, int shown, Glb *glb,
                               Error *error)
{
    MeshCache cache = {.glb = glb};
    const int first_node = glb->counts[GLB_NODES];
    for (int i = 0; i < count; i++) {
        const Solid solid = solid_from_def(&obstacles[i]);
        SharedMesh entry = {.shape = solid.shape,
                            .shaft = solid_model_shaft(&solid),
                            .triangles = solid.mesh,
                            .colour = obstacle_colour(&obstacles[i])};
        NodeTransform transform = obstacle_node_transform(&obstacles[i], &obstacles[i]);
        transform.scale = i < shown ? transform.scale : vec(0, 0, 0);
        TRY(look_up(&cache, &solid, &entry, error));
        char number[32];
        snprintf(number, sizeof number, "obstacle %d", i);
        glb_open_node(glb, obstacles[i].name != NULL ? obstacles[i].name : number, &transform,
                      false);
        buffer_add(&glb->lists[GLB_NODES], ", \"mesh\": %d}", entry.mesh);
    }
    for (int i = 0; i < count; i++) {
        glb_hang(glb, first_node + i, anchor_of(&obstacles[i]), &(GlbRoot){0});
    }
    return TARSUS_OK;
}
