#include "export/obstacles_obj.h"

#include "render/model/solid_model.h"

#include <stdio.h>

/* OBJ has no transforms, so each vertex is written in world space. */
typedef struct {
    Solid solid;
    Vec3 scale;
    IndexedMesh model;
} PlacedModel;

static Vec3 placed_vertex(const void *context, size_t index, Attribute attribute)
{
    const PlacedModel *placed = context;
    const Vec3 own = placed->model.vertex(placed->model.context, index, attribute);
    if (attribute == ATTRIBUTE_NORMAL) {
        /* Each normal of a primitive lies along axes that are stretched alike. */
        return basis_to_world(&placed->solid.basis, own);
    }
    return vec_add(placed->solid.center,
                   basis_to_world(&placed->solid.basis, vec_times(own, placed->scale)));
}

static void placed_triangle(const void *context, size_t index, uint32_t corners[3])
{
    const PlacedModel *placed = context;
    placed->model.triangle(placed->model.context, index, corners);
    const bool is_mirrored = placed->scale.x * placed->scale.y * placed->scale.z < 0;
    if (is_mirrored) {
        const uint32_t first = corners[0];
        corners[0] = corners[1];
        corners[1] = first;
    }
}

static Status add_obstacle(const ObstacleDef *obstacle, int index, ObjFile *file, Error *error)
{
    PlacedModel placed = {.solid = solid_from_def(obstacle)};
    placed.scale = solid_model_scale(&placed.solid);
    LatheMesh storage = {0};
    Status status = solid_model(&placed.solid, &storage, &placed.model, error);
    if (status == TARSUS_OK) {
        IndexedMesh model = placed.model;
        model.vertex = placed_vertex;
        model.triangle = placed_triangle;
        model.context = &placed;
        char name[32];
        snprintf(name, sizeof name, "obstacle_%d", index);
        status = obj_write(file, &model, name, error);
    }
    lathe_mesh_free(&storage);
    return status;
}

Status obstacles_to_obj(const ObstacleDef obstacles[], int count, ObjFile *file, Error *error)
{
    for (int i = 0; i < count; i++) {
        TRY(add_obstacle(&obstacles[i], i, file, error));
    }
    return TARSUS_OK;
}
