#include "formats/gltf/glb_buffers.h"

#include "base/decimal.h"
#include "base/exp_log.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* glTF's numbers for types of component, and for what a buffer view holds. */
enum { UNSIGNED_SHORT = 5123, UNSIGNED_INT = 5125, FLOAT = 5126 };
enum { NO_TARGET = 0, ARRAY_BUFFER = 34962, ELEMENT_ARRAY_BUFFER = 34963 };

enum { MAX_ELEMENT_BYTES = 16, ELEMENTS_IN_BATCH = 1 << 16 };

typedef struct {
    const char *name, *type;
    int component, target;
    size_t size; /* Of an element, in bytes. */
} AccessorLayout;

static const AccessorLayout streams[STREAM_COUNT] = {
    [ATTRIBUTE_POSITION] = {"POSITION", "VEC3", FLOAT, ARRAY_BUFFER, 12},
    [ATTRIBUTE_NORMAL] = {"NORMAL", "VEC3", FLOAT, ARRAY_BUFFER, 12},
    [ATTRIBUTE_UV] = {"TEXCOORD_0", "VEC2", FLOAT, ARRAY_BUFFER, 8},
    [ATTRIBUTE_COLOUR] = {"COLOR_0", "VEC3", FLOAT, ARRAY_BUFFER, 12},
    [ATTRIBUTE_JOINT] = {"JOINTS_0", "VEC4", UNSIGNED_SHORT, ARRAY_BUFFER, 8},
    [ATTRIBUTE_TANGENT] = {"TANGENT", "VEC4", FLOAT, ARRAY_BUFFER, 16},
    [STREAM_WEIGHTS] = {"WEIGHTS_0", "VEC4", FLOAT, ARRAY_BUFFER, 16},
    [STREAM_INDICES] = {NULL, "SCALAR", UNSIGNED_INT, ELEMENT_ARRAY_BUFFER, 4},
};

static const AccessorLayout float_lists[] = {
    [GLB_TIMES] = {NULL, "SCALAR", FLOAT, NO_TARGET, 4},
    [GLB_VECTORS] = {NULL, "VEC3", FLOAT, NO_TARGET, 12},
    [GLB_QUATERNIONS] = {NULL, "VEC4", FLOAT, NO_TARGET, 16},
    [GLB_MATRICES] = {NULL, "MAT4", FLOAT, NO_TARGET, 64},
};

typedef struct GlbBlock {
    struct GlbBlock *next;
    const unsigned char *borrowed; /* These come before `bytes`. */
    size_t borrowed_size;
    Buffer bytes;
    IndexedMesh model; /* Read in place of the bytes, if it has vertices. */
    int stream;
} GlbBlock;

const char *glb_stream_name(int stream)
{
    return streams[stream].name;
}

double glb_srgb_to_linear(double level)
{
    const double share = clamp(level / UINT8_MAX, 0, 1);
    return share <= 0.04045 ? share / 12.92 : lesser(portable_pow((share + 0.055) / 1.055, 2.4), 1);
}

void glb_add_numbers(Buffer *json, const char *key, const double values[], int count)
{
    buffer_key(json, key);
    buffer_add(json, "[");
    for (int i = 0; i < count; i++) {
        char text[DECIMAL_SHORT_MAX];
        buffer_item(json);
        buffer_add(json, "%s", decimal_round_trip(text, values[i]));
    }
    buffer_add(json, "]");
}

static char *put_floats(char *out, const double values[], int count)
{
    for (int i = 0; i < count; i++) {
        const float value = (float)values[i];
        uint32_t bits = 0;
        memcpy(&bits, &value, sizeof bits);
        out = put_little_endian(out, bits);
    }
    return out;
}

static double float_at(const char *bytes)
{
    uint32_t bits = 0;
    for (size_t i = 0; i < sizeof bits; i++) {
        bits |= (uint32_t)(uint8_t)bytes[i] << 8 * i;
    }
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return (double)value;
}

void glb_put_floats(Buffer *floats, const double values[], int count)
{
    for (int i = 0; i < count; i++) {
        char bytes[sizeof(float)];
        put_floats(bytes, &values[i], 1);
        buffer_bytes(floats, bytes, sizeof bytes);
    }
}

void glb_put_vec(Buffer *floats, Vec3 value)
{
    glb_put_floats(floats, (double[]){value.x, value.y, value.z}, 3);
}

static Vec3 stored_value(const IndexedMesh *model, size_t index, Attribute attribute)
{
    const Vec3 value = model->vertex(model->context, index, attribute);
    return attribute == ATTRIBUTE_POSITION ? vec_sub(value, model->origin) : value;
}

/* Writes a stream's data for one vertex or one triangle, and returns the end. */
static char *put_item(char *out, const IndexedMesh *model, int stream, size_t index)
{
    if (stream == STREAM_INDICES) {
        uint32_t corners[3];
        model->triangle(model->context, index, corners);
        return put_little_endian(put_little_endian(put_little_endian(out, corners[0]), corners[1]),
                                 corners[2]);
    }
    if (stream == STREAM_WEIGHTS) {
        return put_floats(out, (double[]){1, 0, 0, 0}, 4);
    }
    const Vec3 value = stored_value(model, index, (Attribute)stream);
    if (stream == ATTRIBUTE_JOINT) {
        return put_little_endian(put_little_endian(out, (uint32_t)value.x), 0);
    }
    if (stream == ATTRIBUTE_TANGENT) {
        return put_floats(out, (double[]){value.x, value.y, value.z, 1}, 4);
    }
    if (stream == ATTRIBUTE_COLOUR) {
        return put_floats(out,
                          (double[]){glb_srgb_to_linear(value.x), glb_srgb_to_linear(value.y),
                                     glb_srgb_to_linear(value.z)},
                          3);
    }
    return put_floats(out, (double[]){value.x, value.y, value.z}, stream == ATTRIBUTE_UV ? 2 : 3);
}

static size_t item_count(const IndexedMesh *model, int stream)
{
    return stream == STREAM_INDICES ? model->triangle_count : model->vertex_count;
}

/* Takes ownership of the block's bytes. */
static void append_block(Glb *glb, GlbBlock block)
{
    GlbBlock *added = malloc(sizeof *added);
    glb->failed |= added == NULL || block.bytes.failed;
    if (added == NULL) {
        buffer_free(&block.bytes);
    } else {
        *added = block;
        *(glb->last_block != NULL ? &glb->last_block->next : &glb->first_block) = added;
        glb->last_block = added;
    }
}

uint64_t glb_add_bytes(Glb *glb, const unsigned char *bytes, size_t size)
{
    const uint64_t offset = glb->binary_size;
    const size_t padding = -size % sizeof(float);
    GlbBlock block = {.borrowed = bytes, .borrowed_size = size};
    buffer_bytes(&block.bytes, (const char[sizeof(float)]){0}, padding);
    append_block(glb, block);
    glb->binary_size += size + padding;
    return offset;
}

int glb_add_view(Glb *glb, const unsigned char *bytes, size_t size)
{
    const int view = glb_next(glb, GLB_VIEWS);
    buffer_add(&glb->lists[GLB_VIEWS],
               "{\"buffer\": 0, \"byteOffset\": %" PRIu64 ", \"byteLength\": %zu}",
               glb_add_bytes(glb, bytes, size), size);
    return view;
}

/* The caller must close the accessor's JSON object. */
static int add_block(Glb *glb, GlbBlock block, const AccessorLayout *layout, size_t count)
{
    append_block(glb, block);
    const int view = glb_next(glb, GLB_VIEWS);
    Buffer *json = &glb->lists[GLB_VIEWS];
    buffer_add(json, "{\"buffer\": 0, \"byteOffset\": %" PRIu64 ", \"byteLength\": %zu",
               glb->binary_size, count * layout->size);
    if (layout->target != NO_TARGET) {
        buffer_add(json, ", \"target\": %d", layout->target);
    }
    buffer_add(json, "}");
    glb->binary_size += count * layout->size;
    const int accessor = glb_next(glb, GLB_ACCESSORS);
    buffer_add(&glb->lists[GLB_ACCESSORS],
               "{\"bufferView\": %d, \"componentType\": %d, \"count\": %zu, \"type\": \"%s\"", view,
               layout->component, count, layout->type);
    return accessor;
}

static void add_corner(Buffer *json, const char *key, Vec3 corner)
{
    /* Rounded through the stored bytes, so that the bounds match the file's floats exactly. */
    char bytes[3][sizeof(float)];
    put_floats((char *)bytes, (double[]){corner.x, corner.y, corner.z}, 3);
    glb_add_numbers(json, key,
                    (double[]){float_at(bytes[0]), float_at(bytes[1]), float_at(bytes[2])}, 3);
}

static void add_bounds(Buffer *json, const IndexedMesh *model)
{
    Vec3 low = stored_value(model, 0, ATTRIBUTE_POSITION);
    Vec3 high = low;
    for (size_t i = 1; i < model->vertex_count; i++) {
        const Vec3 position = stored_value(model, i, ATTRIBUTE_POSITION);
        low = vec_min(low, position);
        high = vec_max(high, position);
    }
    add_corner(json, "min", low);
    add_corner(json, "max", high);
}

int glb_add_stream(Glb *glb, const IndexedMesh *model, int stream, bool copy)
{
    const size_t count = item_count(model, stream);
    GlbBlock block = {.model = copy ? (IndexedMesh){0} : *model, .stream = stream};
    for (size_t i = 0; copy && i < count; i++) {
        char item[MAX_ELEMENT_BYTES];
        buffer_bytes(&block.bytes, item, (size_t)(put_item(item, model, stream, i) - item));
    }
    const int accessor =
        add_block(glb, block, &streams[stream], stream == STREAM_INDICES ? 3 * count : count);
    if (stream == ATTRIBUTE_POSITION) {
        add_bounds(&glb->lists[GLB_ACCESSORS], model);
    }
    buffer_add(&glb->lists[GLB_ACCESSORS], "}");
    return accessor;
}

int glb_add_floats(Glb *glb, Buffer *floats, GlbFloats kind)
{
    const AccessorLayout *layout = &float_lists[kind];
    const bool has_ends = kind == GLB_TIMES && floats->length > 0;
    const double first = has_ends ? float_at(floats->text) : 0;
    const double last = has_ends ? float_at(floats->text + floats->length - sizeof(float)) : 0;
    const int accessor =
        add_block(glb, (GlbBlock){.bytes = *floats}, layout, floats->length / layout->size);
    *floats = (Buffer){0};
    Buffer *json = &glb->lists[GLB_ACCESSORS];
    if (has_ends) {
        glb_add_numbers(json, "min", &first, 1);
        glb_add_numbers(json, "max", &last, 1);
    }
    buffer_add(json, "}");
    return accessor;
}

Status glb_write_blocks(const Glb *glb, Writer *writer, Status (*check)(Error *), Error *error)
{
    for (const GlbBlock *block = glb->first_block; block != NULL; block = block->next) {
        const size_t count = item_count(&block->model, block->stream);
        if (block->borrowed_size > 0) {
            writer_bytes(writer, (const char *)block->borrowed, block->borrowed_size);
        }
        writer_bytes(writer, buffer_text(&block->bytes), block->bytes.length);
        for (size_t i = 0; i < count && writer->failure == 0; i++) {
            TRY(check != NULL && i % ELEMENTS_IN_BATCH == 0 ? check(error) : TARSUS_OK);
            char *out = writer_reserve(writer, MAX_ELEMENT_BYTES);
            writer_advance(writer, put_item(out, &block->model, block->stream, i));
        }
    }
    return TARSUS_OK;
}

void glb_free_blocks(Glb *glb)
{
    while (glb->first_block != NULL) {
        GlbBlock *block = glb->first_block;
        glb->first_block = block->next;
        buffer_free(&block->bytes);
        free(block);
    }
}
