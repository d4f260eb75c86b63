#include "formats/mesh/gltf_mesh_read.h"

#include "formats/gltf/node_read.h"
#include "formats/gltf/primitive_read.h"

/* One copy of a node's mesh. */
typedef struct {
    const Gltf *gltf;
    const GltfNode *node;
    Affine transform;
    MeshBuilder *builder;
} MeshInstance;

static bool is_shown(const Gltf *gltf, const GltfNode *node)
{
    return node->in_scene && node->mesh != GLTF_NONE && gltf->meshes[node->mesh].primitive_count > 0
        && node->instances.count > 0;
}

/*
 * Refuses a small file that multiplies into too much, before anything is built. A primitive with no
 * triangles counts as one, so that the budget bounds the time as well.
 */
static Status check_size(const Gltf *gltf, const MeshBuilder *builder)
{
    double triangles = 0;
    for (int i = 0; i < gltf->node_count; i++) {
        const GltfNode *node = &gltf->nodes[i];
        for (int k = 0; is_shown(gltf, node) && k < gltf->meshes[node->mesh].primitive_count; k++) {
            const double own = (double)gltf->meshes[node->mesh].primitives[k].triangle_count;
            triangles += greater(own, 1) * (double)node->instances.count;
        }
        TRY(mesh_builder_expect(builder, triangles));
    }
    return TARSUS_OK;
}

static Status refuse_mesh(const MeshInstance *instance, const char *fault)
{
    return FAIL(instance->builder->error, TARSUS_ERROR_INPUT, "%s: meshes[%d]: %s",
                instance->gltf->path, instance->node->mesh, fault);
}

/* As glTF has it, a skinned mesh follows its joints alone, and not its own node. */
static Status add_triangle(const MeshInstance *instance, const GltfPrimitive *primitive,
                           size_t index)
{
    const Gltf *gltf = instance->gltf;
    const int skin = primitive->joint_set_count > 0 ? instance->node->skin : GLTF_NONE;
    const bool is_mirrored = skin == GLTF_NONE && affine_mirrors(&instance->transform);
    size_t vertices[3];
    if (!gltf_triangle(primitive, index, vertices)) {
        return refuse_mesh(instance, "an index names a vertex that its primitive does not have");
    }
    Vec3 corners[3];
    for (int i = 0; i < 3; i++) {
        const size_t vertex = vertices[is_mirrored ? 2 - i : i];
        if (skin == GLTF_NONE) {
            corners[i] =
                affine_point(&instance->transform, gltf_vec3(primitive->positions, vertex));
        } else if (!gltf_skinned_position(gltf, &gltf->skins[skin], primitive, vertex,
                                          &corners[i])) {
            return refuse_mesh(instance, "a vertex names a joint that its skin does not have");
        }
    }
    return mesh_builder_add(instance->builder, corners);
}

static Status add_instance(const MeshInstance *instance)
{
    const GltfMesh *mesh = &instance->gltf->meshes[instance->node->mesh];
    mesh_builder_begin_part(instance->builder);
    for (int i = 0; i < mesh->primitive_count; i++) {
        for (size_t triangle = 0; triangle < mesh->primitives[i].triangle_count; triangle++) {
            TRY(add_triangle(instance, &mesh->primitives[i], triangle));
        }
    }
    return TARSUS_OK;
}

Status gltf_flatten(const Gltf *gltf, MeshBuilder *builder)
{
    TRY(check_size(gltf, builder));
    for (int i = 0; i < gltf->node_count; i++) {
        const GltfNode *node = &gltf->nodes[i];
        for (size_t k = 0; is_shown(gltf, node) && k < node->instances.count; k++) {
            TRY(add_instance(
                &(MeshInstance){gltf, node, gltf_instance_transform(node, k), builder}));
        }
    }
    return TARSUS_OK;
}
