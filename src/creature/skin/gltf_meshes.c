#include "creature/skin/gltf_meshes.h"

#include "base/exp_log.h"
#include "formats/gltf/primitive_read.h"

typedef struct {
    const Gltf *gltf;
    const int *numbers;
    const GltfNode *node; /* The one whose mesh is being read. */
    Arena *arena;
    Error *error;
} MeshReader;

static Status refuse(const MeshReader *reader, const char *fault)
{
    return FAIL(reader->error, TARSUS_ERROR_INPUT, "%s: meshes[%d]: %s", reader->gltf->path,
                reader->node->mesh, fault);
}

static double srgb_level(double linear)
{
    if (!(linear > 0.0031308)) {
        return linear > 0 ? 255 * 12.92 * linear : 0;
    }
    return 255 * (1.055 * portable_pow(lesser(linear, 1), 1 / 2.4) - 0.055);
}

static Colour srgb_colour(Vec3 linear)
{
    return vec(srgb_level(linear.x), srgb_level(linear.y), srgb_level(linear.z));
}

static bool is_skinned(const GltfNode *node, const GltfPrimitive *primitive)
{
    return node->skin != GLTF_NONE && primitive->joint_set_count > 0;
}

/* Keeps a vertex's weights in falling order, and lets the least drop off the end. */
static void add_weight(CreatureVertex *vertex, uint16_t binding, float weight)
{
    for (int i = MAX_VERTEX_WEIGHTS - 1; i >= 0 && weight > vertex->weights[i]; i--) {
        if (i + 1 < MAX_VERTEX_WEIGHTS) {
            vertex->weights[i + 1] = vertex->weights[i];
            vertex->bindings[i + 1] = vertex->bindings[i];
        }
        vertex->weights[i] = weight;
        vertex->bindings[i] = binding;
    }
}

static Status read_weights(const MeshReader *reader, const GltfPrimitive *primitive, size_t index,
                           CreatureVertex *vertex)
{
    const int joint_count = reader->gltf->skins[reader->node->skin].joint_count;
    for (int set = 0; set < primitive->joint_set_count; set++) {
        double joints[4];
        double weights[4];
        gltf_element(primitive->joints[set], index, joints);
        gltf_element(primitive->weights[set], index, weights);
        for (int i = 0; i < 4; i++) {
            if (!(weights[i] > 0)) {
                continue;
            }
            if (!(joints[i] >= 0 && joints[i] < lesser(joint_count, UINT16_MAX))) {
                return refuse(reader, "a vertex names a joint that its skin lacks");
            }
            add_weight(vertex, (uint16_t)joints[i], (float)lesser(weights[i], UINT16_MAX));
        }
    }
    return TARSUS_OK;
}

/* A vertex with no weights follows the first binding. */
static void normalise_weights(CreatureVertex *vertex)
{
    float sum = 0;
    for (int i = 0; i < MAX_VERTEX_WEIGHTS; i++) {
        sum += vertex->weights[i];
    }
    for (int i = 0; i < MAX_VERTEX_WEIGHTS; i++) {
        vertex->weights[i] = sum > 0 ? vertex->weights[i] / sum : (float)(i == 0);
    }
}

static Status read_vertices(const MeshReader *reader, const GltfPrimitive *primitive,
                            CreatureMesh *mesh)
{
    mesh->vertex_count = primitive->positions->count;
    CreatureVertex *vertices = arena_zeroed(reader->arena, mesh->vertex_count * sizeof *vertices);
    if (vertices == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    mesh->vertices = vertices;
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        const Vec3 position = gltf_vec3(primitive->positions, i);
        if (!vec_is_finite(position)) {
            return refuse(reader, "a vertex's position is not finite");
        }
        for (int axis = 0; axis < 3; axis++) {
            vertices[i].position[axis] = (float)vec_axis(position, axis);
        }
        if (is_skinned(reader->node, primitive)) {
            TRY(read_weights(reader, primitive, i, &vertices[i]));
        }
        normalise_weights(&vertices[i]);
    }
    return TARSUS_OK;
}

static Status read_corners(const MeshReader *reader, const GltfPrimitive *primitive,
                           CreatureMesh *mesh)
{
    mesh->triangle_count = primitive->triangle_count;
    uint32_t *corners = arena_zeroed(reader->arena, 3 * mesh->triangle_count * sizeof *corners);
    if (corners == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    mesh->corners = corners;
    const bool mirrored = affine_mirrors(&reader->node->world);
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        size_t vertices[3];
        if (!gltf_triangle(primitive, i, vertices)) {
            return refuse(reader, "an index is past the last vertex");
        }
        for (size_t corner = 0; corner < 3; corner++) {
            corners[3 * i + corner] = (uint32_t)vertices[mirrored ? 2 - corner : corner];
        }
    }
    return TARSUS_OK;
}

static Status read_bindings(const MeshReader *reader, const GltfPrimitive *primitive,
                            CreatureMesh *mesh)
{
    const GltfNode *node = reader->node;
    GltfJoint itself = {(int)(node - reader->gltf->nodes), AFFINE_IDENTITY};
    const GltfSkin rigid = {"", &itself, 1};
    const GltfSkin *skin = is_skinned(node, primitive) ? &reader->gltf->skins[node->skin] : &rigid;
    if (skin->joint_count == 0) {
        return refuse(reader, "its skin has no joints");
    }
    CreatureBinding *bindings =
        arena_zeroed(reader->arena, (size_t)skin->joint_count * sizeof *bindings);
    if (bindings == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    for (int i = 0; i < skin->joint_count; i++) {
        bindings[i] =
            (CreatureBinding){reader->numbers[skin->joints[i].node], skin->joints[i].inverse_bind};
    }
    mesh->bindings = bindings;
    mesh->binding_count = skin->joint_count;
    return TARSUS_OK;
}

/* Each triangle gets the mean of its vertices' colours, times the material's. */
static Status read_colours(const MeshReader *reader, const GltfPrimitive *primitive,
                           CreatureMesh *mesh)
{
    Vec3 base = vec(0.6, 0.6, 0.6);
    if (primitive->material != GLTF_NONE) {
        const double *colour = reader->gltf->materials[primitive->material].base_colour;
        base = vec(colour[0], colour[1], colour[2]);
    } else if (primitive->colours != NULL) {
        base = vec(1, 1, 1);
    }
    mesh->colour = srgb_colour(base);
    if (primitive->colours == NULL) {
        return TARSUS_OK;
    }
    Colour *colours = arena_zeroed(reader->arena, mesh->triangle_count * sizeof *colours);
    if (colours == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        Vec3 mean = vec(0, 0, 0);
        for (size_t corner = 0; corner < 3; corner++) {
            double values[4];
            gltf_element(primitive->colours, mesh->corners[3 * i + corner], values);
            mean = vec_along(mean, vec(values[0], values[1], values[2]), 1.0 / 3);
        }
        colours[i] = srgb_colour(vec_times(mean, base));
    }
    mesh->triangle_colours = colours;
    return TARSUS_OK;
}

static Status read_mesh(const MeshReader *reader, const GltfPrimitive *primitive,
                        CreatureMesh *mesh)
{
    TRY(read_bindings(reader, primitive, mesh));
    TRY(read_vertices(reader, primitive, mesh));
    TRY(read_corners(reader, primitive, mesh));
    return read_colours(reader, primitive, mesh);
}

static int primitive_count(const Gltf *gltf, const GltfNode *node)
{
    return node->in_scene && node->mesh != GLTF_NONE ? gltf->meshes[node->mesh].primitive_count : 0;
}

/* Nodes may share a mesh and a skin, so a small file can ask for any amount of memory. */
static Status count_meshes(const Gltf *gltf, size_t *count, Error *error)
{
    double size = 0;
    for (const GltfNode *node = gltf->nodes; node < gltf->nodes + gltf->node_count; node++) {
        for (int i = 0; i < primitive_count(gltf, node); i++) {
            const GltfPrimitive *primitive = &gltf->meshes[node->mesh].primitives[i];
            size += node->skin != GLTF_NONE ? 3.0 * gltf->skins[node->skin].joint_count : 3;
            if (primitive->triangle_count > 0) {
                size += greater((double)primitive->positions->count,
                                (double)primitive->triangle_count / 2);
                ++*count;
            }
            if (size > (double)MAX_CREATURE_VERTICES) {
                return FAIL(error, TARSUS_ERROR_INPUT,
                            "%s is too large for a creature, which may have about %d vertices; "
                            "export a simpler mesh",
                            gltf->path, MAX_CREATURE_VERTICES);
            }
        }
    }
    return *count > 0
        ? TARSUS_OK
        : FAIL(error, TARSUS_ERROR_INPUT, "%s has no triangles in its default scene", gltf->path);
}

Status creature_meshes_from_gltf(const Gltf *gltf, const int numbers[], Arena *arena,
                                 CreatureModel *model, Error *error)
{
    size_t count = 0;
    TRY(count_meshes(gltf, &count, error));
    CreatureMesh *meshes = arena_zeroed(arena, count * sizeof *meshes);
    if (meshes == NULL) {
        return FAIL_MEMORY(error);
    }
    model->meshes = meshes;
    model->mesh_count = 0;
    for (const GltfNode *node = gltf->nodes; node < gltf->nodes + gltf->node_count; node++) {
        const MeshReader reader = {gltf, numbers, node, arena, error};
        for (int i = 0; i < primitive_count(gltf, node); i++) {
            const GltfPrimitive *primitive = &gltf->meshes[node->mesh].primitives[i];
            if (primitive->triangle_count > 0) {
                TRY(read_mesh(&reader, primitive, &meshes[model->mesh_count++]));
            }
        }
    }
    return TARSUS_OK;
}
