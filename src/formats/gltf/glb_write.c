#include "formats/gltf/glb_write.h"

#include "base/decimal.h"
#include "formats/gltf/glb_animation.h"
#include "formats/gltf/glb_buffers.h"

#include <inttypes.h>

enum { GLB_VERSION = 2, HEADER_SIZE = 12, CHUNK_HEADER_SIZE = 8, CHUNK_ALIGNMENT = 4 };

/* In bytes, for a vertex of terrain and for a triangle. */
enum { VERTEX_SIZE = 44, TRIANGLE_SIZE = 12 };

/* From here on, neighbouring floats are about a thousandth of a unit apart, or more. */
#define FAR_COORDINATE 8192.0

#define GIGABYTE 1e9
#define GROUND_ROUGHNESS 1.0

int glb_next(Glb *glb, GlbList list)
{
    if (glb->counts[list] > 0) {
        buffer_add(&glb->lists[list], ", ");
    }
    return glb->counts[list]++;
}

static Buffer *open_named(Glb *glb, GlbList list, const char *name, int *index)
{
    Buffer *json = &glb->lists[list];
    *index = glb_next(glb, list);
    buffer_add(json, "{\"name\": ");
    buffer_string(json, name);
    return json;
}

int glb_add_material(Glb *glb, const char *name, Colour colour, double roughness, bool two_sided)
{
    int index = 0;
    char text[DECIMAL_SHORT_MAX];
    Buffer *json = open_named(glb, GLB_MATERIALS, name, &index);
    buffer_add(json,
               ", \"doubleSided\": %s, \"pbrMetallicRoughness\": {\"metallicFactor\": 0, "
               "\"roughnessFactor\": %s",
               two_sided ? "true" : "false", decimal_round_trip(text, roughness));
    glb_add_numbers(json, "baseColorFactor",
                    (double[]){glb_srgb_to_linear(colour.x), glb_srgb_to_linear(colour.y),
                               glb_srgb_to_linear(colour.z), 1},
                    4);
    buffer_add(json, "}}");
    return index;
}

int glb_add_ground_material(Glb *glb)
{
    return glb_add_material(glb, "terrain", vec(UINT8_MAX, UINT8_MAX, UINT8_MAX), GROUND_ROUGHNESS,
                            false);
}

int glb_open_mesh(Glb *glb, const char *name)
{
    int index = 0;
    buffer_add(open_named(glb, GLB_MESHES, name, &index), ", \"primitives\": [");
    return index;
}

void glb_add_primitive(Glb *glb, const IndexedMesh *model, int material, bool copy)
{
    Buffer *json = &glb->lists[GLB_MESHES];
    buffer_item(json);
    buffer_add(json, "{\"attributes\": {");
    for (int stream = 0; stream <= STREAM_WEIGHTS; stream++) {
        if (model->has[stream == STREAM_WEIGHTS ? ATTRIBUTE_JOINT : stream]) {
            buffer_key(json, glb_stream_name(stream));
            buffer_add(json, "%d", glb_add_stream(glb, model, stream, copy));
        }
    }
    buffer_add(json, "}, \"indices\": %d, \"material\": %d}",
               glb_add_stream(glb, model, STREAM_INDICES, copy), material);
}

void glb_close_mesh(Glb *glb)
{
    buffer_add(&glb->lists[GLB_MESHES], "]}");
}

int glb_add_mesh(Glb *glb, const char *name, const IndexedMesh *model, int material, bool copy)
{
    const int index = glb_open_mesh(glb, name);
    glb_add_primitive(glb, model, material, copy);
    glb_close_mesh(glb);
    return index;
}

static void add_unless_default(Buffer *json, const char *key, Vec3 value, double default_value)
{
    if (value.x != default_value || value.y != default_value || value.z != default_value) {
        glb_add_numbers(json, key, (double[]){value.x, value.y, value.z}, 3);
    }
}

NodeTransform glb_split_transform(const Affine *transform, Quat previous)
{
    const Basis *axes = &transform->axes;
    const Vec3 scale = vec(vec_length(axes->x) * (affine_mirrors(transform) ? -1 : 1),
                           vec_length(axes->y), vec_length(axes->z));
    const Basis turn =
        basis_facing(vec_scale(axes->y, 1 / scale.y), vec_scale(axes->z, 1 / scale.z));
    return (NodeTransform){transform->origin, basis_to_quat(&turn, previous), scale};
}

void glb_put_transform(Glb *glb, const NodeTransform *transform)
{
    Buffer *json = &glb->lists[GLB_NODES];
    const Quat turn = transform->rotation;
    add_unless_default(json, "translation", transform->translation, 0);
    if (turn.x != 0 || turn.y != 0 || turn.z != 0) {
        glb_add_numbers(json, "rotation",
                        (double[]){clamp(turn.x, -1, 1), clamp(turn.y, -1, 1), clamp(turn.z, -1, 1),
                                   clamp(turn.w, -1, 1)},
                        4);
    }
    add_unless_default(json, "scale", transform->scale, 1);
}

void glb_add_root(Glb *glb, int node)
{
    glb_next(glb, GLB_ROOTS);
    buffer_add(&glb->lists[GLB_ROOTS], "%d", node);
}

int glb_open_node(Glb *glb, const char *name, const NodeTransform *transform, bool is_root)
{
    int index = 0;
    open_named(glb, GLB_NODES, name, &index);
    glb_put_transform(glb, transform);
    if (is_root) {
        glb_add_root(glb, index);
    }
    return index;
}

Vec3 glb_anchor_near(Vec3 point)
{
    const bool is_far =
        greater(fabs(point.x), greater(fabs(point.y), fabs(point.z))) >= FAR_COORDINATE;
    return is_far ? vec(round(point.x), round(point.y), round(point.z)) : vec(0, 0, 0);
}

void glb_hang(Glb *glb, int child, Vec3 anchor, GlbRoot *root)
{
    if (root->name == NULL && vec_length2(anchor) == 0) {
        glb_add_root(glb, child);
        root->node = child;
        return;
    }
    NodeTransform transform = IDENTITY_TRANSFORM;
    transform.translation = anchor;
    root->node = glb_open_node(glb, root->name != NULL ? root->name : "anchor", &transform, true);
    buffer_add(&glb->lists[GLB_NODES], ", \"children\": [%d]}", child);
}

/* glTF allows no empty list. */
static void add_list(Buffer *json, const char *key, const Buffer *list)
{
    json->failed |= list->failed;
    if (list->length > 0) {
        buffer_key(json, key);
        buffer_add(json, "[%s]", list->text);
    }
}

static void join_json(const Glb *glb, Buffer *json)
{
    static const char *const keys[GLB_LISTS] = {
        [GLB_NODES] = "nodes",      [GLB_MESHES] = "meshes", [GLB_MATERIALS] = "materials",
        [GLB_SKINS] = "skins",      [GLB_IMAGES] = "images", [GLB_ACCESSORS] = "accessors",
        [GLB_VIEWS] = "bufferViews"};
    buffer_add(json, "{\"asset\": {\"version\": \"2.0\", \"generator\": \"Tarsus\"");
    if (glb->copyright != NULL) {
        buffer_key(json, "copyright");
        buffer_string(json, glb->copyright);
    }
    buffer_add(json, "}, \"scene\": 0, \"scenes\": [{");
    add_list(json, "nodes", &glb->lists[GLB_ROOTS]);
    buffer_add(json, "}]");
    glb_join_animations(glb, json);
    for (GlbList list = GLB_NODES; list < GLB_LISTS; list++) {
        add_list(json, keys[list], &glb->lists[list]);
    }
    json->failed |= glb->members.failed;
    buffer_add(json, "%s", buffer_text(&glb->members));
    buffer_add(json, ", \"buffers\": [{\"byteLength\": %" PRIu64 "}]}", glb->binary_size);
    buffer_add(json, "%*s", (int)(-json->length % CHUNK_ALIGNMENT), "");
}

Status glb_check_size(const char *key, double vertices, double triangles, Error *error)
{
    const double size = vertices * (double)VERTEX_SIZE + triangles * (double)TRIANGLE_SIZE;
    if (size > UINT32_MAX) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: the mesh would take %.1f GB, and a .glb file holds %.1f; make it lower",
                    key, size / GIGABYTE, UINT32_MAX / GIGABYTE);
    }
    return TARSUS_OK;
}

static void write_number(Writer *writer, uint64_t value)
{
    writer_advance(writer,
                   put_little_endian(writer_reserve(writer, sizeof(uint32_t)), (uint32_t)value));
}

static Status write_chunks(const Glb *glb, const Buffer *json, Writer *writer,
                           Status (*check)(Error *), Error *error)
{
    const uint64_t size = HEADER_SIZE + 2 * CHUNK_HEADER_SIZE + json->length + glb->binary_size;
    if (glb->failed || json->failed) {
        return FAIL_MEMORY(error);
    }
    if (size > UINT32_MAX) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "the .glb file would take %.1f GB, and the format holds %.1f; lower "
                    "terrain.resolution or raise simulation.record_every",
                    (double)size / GIGABYTE, UINT32_MAX / GIGABYTE);
    }
    writer_text(writer, "glTF");
    write_number(writer, GLB_VERSION);
    write_number(writer, size);
    write_number(writer, json->length);
    writer_text(writer, "JSON");
    writer_bytes(writer, json->text, json->length);
    write_number(writer, glb->binary_size);
    writer_bytes(writer, "BIN", sizeof "BIN");
    return glb_write_blocks(glb, writer, check, error);
}

Status glb_write(Glb *glb, Writer *writer, Status (*check)(Error *), Error *error)
{
    Buffer json = {0};
    join_json(glb, &json);
    const Status status = write_chunks(glb, &json, writer, check, error);
    buffer_free(&json);
    return status;
}

void glb_free(Glb *glb)
{
    for (GlbList list = 0; list < GLB_LISTS; list++) {
        buffer_free(&glb->lists[list]);
    }
    buffer_free(&glb->members);
    glb_free_animations(glb);
    glb_free_blocks(glb);
    *glb = (Glb){0};
}

void glb_add_ground(Glb *glb, const IndexedMesh *model, const char *name, int material)
{
    const int mesh = glb_add_mesh(glb, name, model, material, false);
    NodeTransform transform = IDENTITY_TRANSFORM;
    transform.translation = model->origin;
    glb_open_node(glb, name, &transform, true);
    buffer_add(&glb->lists[GLB_NODES], ", \"mesh\": %d}", mesh);
}
