#include "cli/commands/glb_reader.h"

#include "support/files.h"

#include <check.h>
#include <stdlib.h>
#include <string.h>

enum { JSON_START = 20, UNSIGNED_SHORT = 5123, FLOAT = 5126 };

static uint32_t number_at(const char *bytes, size_t size)
{
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++) {
        number |= (uint32_t)(uint8_t)bytes[i] << 8 * i;
    }
    return number;
}

const cJSON *gltf_item(const cJSON *object, const char *list, int index)
{
    return cJSON_GetArrayItem(cJSON_GetObjectItem(object, list), index);
}

int gltf_number(const cJSON *object, const char *key)
{
    const cJSON *member = cJSON_GetObjectItem(object, key);
    return member != NULL ? member->valueint : -1;
}

Gltf gltf_read(const char *path)
{
    size_t size = 0;
    const char *bytes = file_read(path, &size);
    ck_assert_mem_eq(bytes, "glTF", 4);
    ck_assert_uint_eq(number_at(bytes + 8, 4), size);
    const size_t length = number_at(bytes + 12, 4);
    Gltf gltf = {cJSON_ParseWithLength(bytes + JSON_START, length),
                 .binary = bytes + JSON_START + length + 8};
    ck_assert_ptr_nonnull(gltf.json);
    gltf.node_count = cJSON_GetArraySize(cJSON_GetObjectItem(gltf.json, "nodes"));
    gltf.parents = until_exit(calloc((size_t)gltf.node_count, sizeof(int)));
    gltf.world = until_exit(calloc((size_t)gltf.node_count, sizeof(Matrix)));
    for (int node = 0; node < gltf.node_count; node++) {
        gltf.parents[node] = -1;
    }
    for (int node = 0; node < gltf.node_count; node++) {
        for (const cJSON *child = gltf_item(gltf_item(gltf.json, "nodes", node), "children", 0);
             child != NULL; child = child->next) {
            ck_assert_int_eq(gltf.parents[child->valueint], -1);
            gltf.parents[child->valueint] = node;
        }
    }
    gltf_play(&gltf, 0);
    return gltf;
}

void gltf_close(Gltf *gltf)
{
    cJSON_Delete(gltf->json);
}

int gltf_node(const Gltf *gltf, const char *name)
{
    int index = 0;
    for (const cJSON *node = gltf_item(gltf->json, "nodes", 0); node != NULL;
         node = node->next, index++) {
        if (strcmp(cJSON_GetObjectItem(node, "name")->valuestring, name) == 0) {
            return index;
        }
    }
    return -1;
}

Accessor gltf_accessor_at(const Gltf *gltf, int index)
{
    const cJSON *accessor = gltf_item(gltf->json, "accessors", index);
    const cJSON *view = gltf_item(gltf->json, "bufferViews", gltf_number(accessor, "bufferView"));
    const char *type = cJSON_GetObjectItem(accessor, "type")->valuestring;
    const int width = type[0] == 'S' ? 1 : type[0] == 'M' ? 16 : type[3] - '0';
    return (Accessor){gltf->binary + gltf_number(view, "byteOffset"),
                      gltf_number(accessor, "componentType"), width,
                      gltf_number(accessor, "count")};
}

Accessor gltf_attribute(const Gltf *gltf, int node, const char *name)
{
    const int mesh = gltf_number(gltf_item(gltf->json, "nodes", node), "mesh");
    const cJSON *primitive = gltf_item(gltf_item(gltf->json, "meshes", mesh), "primitives", 0);
    const int index = name != NULL ? gltf_number(cJSON_GetObjectItem(primitive, "attributes"), name)
                                   : gltf_number(primitive, "indices");
    ck_assert_int_ge(index, 0);
    return gltf_accessor_at(gltf, index);
}

double accessor_value(Accessor accessor, int element, int component)
{
    const size_t size = accessor.component == UNSIGNED_SHORT ? 2 : 4;
    const uint32_t bits =
        number_at(accessor.bytes + (size_t)(element * accessor.width + component) * size, size);
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return accessor.component == FLOAT ? (double)value : bits;
}

Vec3 accessor_vec(Accessor accessor, int element)
{
    return vec(accessor_value(accessor, element, 0), accessor_value(accessor, element, 1),
               accessor_value(accessor, element, 2));
}

static Vec3 turn(const Matrix *matrix, Vec3 a)
{
    return vec_along(vec_along(vec_scale(matrix->x, a.x), matrix->y, a.y), matrix->z, a.z);
}

Vec3 matrix_apply(const Matrix *matrix, Vec3 point)
{
    return vec_add(matrix->origin, turn(matrix, point));
}

static const char *const paths[] = {"translation", "rotation", "scale"};

typedef struct {
    double values[COUNT_OF(paths)][4];
} Local;

typedef struct {
    const cJSON *animation;
    double time;
    bool blends;
} Moment;

static void apply_channel(const Gltf *gltf, const cJSON *channel, Moment moment, Local locals[])
{
    const cJSON *target = cJSON_GetObjectItem(channel, "target");
    const cJSON *sampler = gltf_item(moment.animation, "samplers", gltf_number(channel, "sampler"));
    const Accessor times = gltf_accessor_at(gltf, gltf_number(sampler, "input"));
    const Accessor values = gltf_accessor_at(gltf, gltf_number(sampler, "output"));
    int key = 0;
    const double latest = moment.blends ? moment.time : moment.time + 1e-4;
    while (key + 1 < times.count && accessor_value(times, key + 1, 0) <= latest) {
        key++;
    }
    const int next = moment.blends && key + 1 < times.count ? key + 1 : key;
    const double start = accessor_value(times, key, 0);
    const double share =
        next > key ? (moment.time - start) / (accessor_value(times, next, 0) - start) : 0;
    for (size_t path = 0; path < COUNT_OF(paths); path++) {
        if (strcmp(cJSON_GetObjectItem(target, "path")->valuestring, paths[path]) == 0) {
            for (int i = 0; i < values.width; i++) {
                locals[gltf_number(target, "node")].values[path][i] =
                    lerp(accessor_value(values, key, i), accessor_value(values, next, i), share);
            }
        }
    }
}

static Matrix matrix_of(const Local *local)
{
    const double *t = local->values[0];
    const double *s = local->values[2];
    const double *q = local->values[1];
    const double length = sqrt(square(q[0]) + square(q[1]) + square(q[2]) + square(q[3]));
    const double x = q[0] / length;
    const double y = q[1] / length;
    const double z = q[2] / length;
    const double w = q[3] / length;
    return (Matrix){
        vec_scale(vec(1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)), s[0]),
        vec_scale(vec(2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)), s[1]),
        vec_scale(vec(2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)), s[2]),
        vec(t[0], t[1], t[2])};
}

static void play(Gltf *gltf, Moment moment)
{
    Local *locals = calloc((size_t)gltf->node_count, sizeof *locals);
    const cJSON *node = gltf_item(gltf->json, "nodes", 0);
    for (int i = 0; i < gltf->node_count; i++, node = node->next) {
        locals[i] = (Local){{{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}}};
        for (size_t path = 0; path < COUNT_OF(paths); path++) {
            double *value = locals[i].values[path];
            for (const cJSON *at = gltf_item(node, paths[path], 0); at != NULL; at = at->next) {
                *value++ = at->valuedouble;
            }
        }
    }
    for (const cJSON *channel = gltf_item(moment.animation, "channels", 0); channel != NULL;
         channel = channel->next) {
        apply_channel(gltf, channel, moment, locals);
    }
    for (int i = 0; i < gltf->node_count; i++) {
        Matrix *world = &gltf->world[i];
        *world = matrix_of(&locals[i]);
        for (int up = gltf->parents[i]; up >= 0; up = gltf->parents[up]) {
            const Matrix parent = matrix_of(&locals[up]);
            *world = (Matrix){turn(&parent, world->x), turn(&parent, world->y),
                              turn(&parent, world->z), matrix_apply(&parent, world->origin)};
        }
    }
    free(locals);
}

void gltf_play(Gltf *gltf, double time)
{
    play(gltf, (Moment){gltf_item(gltf->json, "animations", 0), time, .blends = false});
}

void gltf_play_smoothly(Gltf *gltf, const cJSON *animation, double time)
{
    play(gltf, (Moment){animation, time, .blends = true});
}

static void skin_vertices(const Gltf *gltf, int node, Vec3 vertices[])
{
    const cJSON *skin = gltf_item(gltf->json, "skins", 0);
    Accessor columns = gltf_accessor_at(gltf, gltf_number(skin, "inverseBindMatrices"));
    columns.width = 4;
    const Accessor joints = gltf_attribute(gltf, node, "JOINTS_0");
    const Accessor weights = gltf_attribute(gltf, node, "WEIGHTS_0");
    for (int i = 0; i < joints.count; i++) {
        const int joint = (int)accessor_value(joints, i, 0);
        const Matrix bind = {accessor_vec(columns, 4 * joint), accessor_vec(columns, 4 * joint + 1),
                             accessor_vec(columns, 4 * joint + 2),
                             accessor_vec(columns, 4 * joint + 3)};
        const Matrix *now = &gltf->world[gltf_item(skin, "joints", joint)->valueint];
        vertices[i] = vec_scale(matrix_apply(now, matrix_apply(&bind, vertices[i])),
                                accessor_value(weights, i, 0));
    }
}

Vec3 *gltf_vertices(const Gltf *gltf, int node, int *count)
{
    const Accessor positions = gltf_attribute(gltf, node, "POSITION");
    const bool has_skin = gltf_number(gltf_item(gltf->json, "nodes", node), "skin") >= 0;
    Vec3 *vertices = calloc((size_t)positions.count, sizeof *vertices);
    for (int i = 0; i < positions.count; i++) {
        const Vec3 own = accessor_vec(positions, i);
        vertices[i] = has_skin ? own : matrix_apply(&gltf->world[node], own);
    }
    if (has_skin) {
        skin_vertices(gltf, node, vertices);
    }
    *count = positions.count;
    return vertices;
}
