#include "render/model/solid_model.h"

#include "world/mesh/mesh.h"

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

Status solid_model(const Solid *solid, LatheMesh *storage, IndexedMesh *model, Error *error)
{
    if (solid->shape != SHAPE_MESH) {
        lathe_mesh_add_shape(storage, solid->shape, solid_model_shaft(solid));
        return lathe_mesh_view(storage, false, model, error);
    }
    *model = (IndexedMesh){.vertex_count = (size_t)solid->mesh->vertex_count,
                           .triangle_count = (size_t)solid->mesh->triangle_count,
                           .has = {[ATTRIBUTE_POSITION] = true},
                           .vertex = vertex_of,
                           .triangle = triangle_of,
                           .context = solid->mesh};
    return TARSUS_OK;
}

Vec3 solid_model_scale(const Solid *solid)
{
    if (solid->shape == SHAPE_CAPSULE) {
        return vec(solid->half.x, solid->radius, solid->half.z);
    }
    return solid->shape == SHAPE_MESH ? solid->scale : solid->half;
}

double solid_model_shaft(const Solid *solid)
{
    return solid->shape == SHAPE_CAPSULE ? solid->shaft / solid->radius : 0;
}
