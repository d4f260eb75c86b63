#include "support/skins.h"

#include "base/buffer.h"
#include "base/rotation.h"
#include "base/trig.h"
#include "support/files.h"

#include <check.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BOX_VERTICES = 8, BOX_CORNERS = 36 };

/* The buffer holds one of these for each node, after the inverse bind matrices. */
typedef struct {
    float positions[BOX_VERTICES][3];
    float colours[BOX_VERTICES][3];
    float weights[BOX_VERTICES][4];
    uint8_t joints[BOX_VERTICES][4];
    uint8_t corners[BOX_CORNERS];
} Box;

TestRig *rig_begin(void)
{
    TestRig *rig = until_exit(calloc(1, sizeof *rig));
    rig_bone(rig, "root", -1, vec(0, 0, 0), vec(0, 0, 0), 0);
    return rig;
}

int rig_bone(TestRig *rig, const char *name, int parent, Vec3 place, Vec3 end, double girth)
{
    ck_assert_int_lt(rig->count, MAX_RIG_NODES);
    rig->nodes[rig->count] = (RigNode){name, parent, place, end, girth};
    return rig->count++;
}

int rig_chain(TestRig *rig, const char *name, int parent, const Vec3 points[], int count, int side)
{
    const Vec3 flip = vec(side, 1, 1);
    for (int i = 0; i + 1 < count; i++) {
        parent = rig_bone(rig, formatted("%s%d", name, i), parent, vec_times(points[i], flip),
                          vec_times(points[i + 1], flip), 0.05);
    }
    return parent;
}

TestRig *rig_dog(void)
{
    static const Vec3 fore[] = {{0.4, 2, 1}, {0.4, 1.1, 0.6}, {0.4, 0, 1}};
    static const Vec3 hind[] = {{0.4, 2, -1}, {0.4, 1.4, -0.6}, {0.4, 0.7, -1.3}, {0.4, 0, -1}};
    static const Vec3 tail[] = {{0, 2.2, -1.2}, {0, 2.5, -1.7}, {0, 2.9, -1.9}};
    TestRig *rig = rig_begin();
    const int hips = rig_bone(rig, "hips", RIG_ROOT, vec(0, 1.7, -0.7), vec(0, 2.4, -0.7), 0.5);
    const int chest = rig_bone(rig, "chest", hips, vec(0, 1.7, 0.6), vec(0, 2.4, 0.6), 0.5);
    rig_bone(rig, "head", chest, vec(0, 2.3, 1.4), vec(0, 2.9, 1.8), 0.3);
    rig_chain(rig, "rear", hips, tail, 3, 1);
    rig_chain(rig, "a", chest, fore, 3, 1);
    rig_chain(rig, "b", chest, fore, 3, -1);
    rig_chain(rig, "c", hips, hind, 4, 1);
    rig_chain(rig, "d", hips, hind, 4, -1);
    return rig;
}

TestRig *rig_insect(void)
{
    TestRig *rig = rig_begin();
    const int body = rig_bone(rig, "body", RIG_ROOT, vec(0, 1, 0), vec(0, 1.6, 0), 0.8);
    for (int i = 0; i < 6; i++) {
        const int row = 1 - i / 2;
        const double z = 0.7 * row;
        const Vec3 points[] = {{0.7, 1.2, z}, {1.8, 2, 2 * z}, {2.7, 1, 2.8 * z}, {3, 0, 3 * z}};
        rig_chain(rig, formatted("%c", 'a' + i), body, points, 4, i % 2 == 0 ? 1 : -1);
    }
    return rig;
}

int rig_find(const TestRig *rig, const char *name)
{
    int node = 0;
    while (strcmp(rig->nodes[node].name, name) != 0) {
        ck_assert_int_lt(++node, rig->count);
    }
    return node;
}

/* A direction of the world, in the space that every node shares with the root. */
static Vec3 in_rig(const TestRig *rig, Vec3 a)
{
    const Vec3 faced = vec_rotate(a, vec(0, 1, 0), to_radians(rig->facing));
    return rig->is_turned ? vec_scale(vec(faced.x, -faced.z, faced.y), 0.01) : faced;
}

/* Where the node is in the mesh's space. */
static Vec3 bound_at(const TestRig *rig, int node)
{
    if (rig->is_rigid) {
        return vec(0, 0, 0);
    }
    return in_rig(rig, rig->is_posed ? vec(node % 3, node % 5, 0) : rig->nodes[node].place);
}

static Box box_of(const TestRig *rig, int index)
{
    Box box = {.corners = {0, 1, 2, 1, 3, 2, 4, 6, 5, 5, 6, 7, 0, 4, 1, 1, 4, 5,
                           2, 3, 6, 3, 7, 6, 0, 2, 4, 2, 6, 4, 1, 5, 3, 3, 5, 7}};
    const RigNode *node = &rig->nodes[index];
    for (int i = 0; i < BOX_VERTICES; i++) {
        const Vec3 corner = vec_along(vec_sub(i < 4 ? node->place : node->end, node->place),
                                      vec(i & 1 ? 1 : -1, 0, i & 2 ? 1 : -1), node->girth);
        for (int axis = 0; axis < 3; axis++) {
            box.positions[i][axis] =
                (float)vec_axis(vec_add(bound_at(rig, index), in_rig(rig, corner)), axis);
        }
        box.colours[i][0] = box.weights[i][0] = 1;
        box.joints[i][0] = (uint8_t)index;
    }
    return box;
}

static void save_buffer(const TestRig *rig, const char *path)
{
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    for (int i = 0; i < rig->count; i++) {
        const Vec3 at = bound_at(rig, i);
        const float matrix[16] = {
            1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, (float)-at.x, (float)-at.y, (float)-at.z, 1};
        fwrite(matrix, sizeof matrix, 1, file);
    }
    for (int i = 0; i < rig->count; i++) {
        const Box box = box_of(rig, i);
        fwrite(&box, sizeof box, 1, file);
    }
    ck_assert_int_eq(fclose(file), 0);
}

static void add_node(const TestRig *rig, int index, Buffer *out)
{
    const RigNode *node = &rig->nodes[index];
    const Vec3 offset =
        in_rig(rig, vec_sub(node->place, rig->nodes[index > 0 ? node->parent : 0].place));
    buffer_item(out);
    buffer_add(out, "{'name': '%s', 'translation': [%.17g, %.17g, %.17g], ", node->name, offset.x,
               offset.y, offset.z);
    if (index == RIG_ROOT && rig->is_turned) {
        buffer_add(out, "'rotation': [-1, 0, 0, 1], 'scale': [100, 100, 100], ");
    }
    if (rig->is_rigid && node->girth > 0) {
        buffer_add(out, "'mesh': %d, ", index);
    }
    buffer_add(out, "'children': [");
    for (int child = 0; child < rig->count; child++) {
        if (rig->nodes[child].parent == index) {
            buffer_item(out);
            buffer_add(out, "%d", child);
        }
    }
    buffer_add(out, "]}");
}

static void add_accessor(size_t offset, const char *type, int component, int count, Buffer *out)
{
    buffer_item(out);
    buffer_add(
        out, "{'bufferView': 0, 'byteOffset': %zu, 'type': '%s', 'componentType': %d, 'count': %d}",
        offset, type, component, count);
}

/* Returns the size of the buffer. */
static size_t add_accessors(const TestRig *rig, Buffer *out)
{
    size_t at = (size_t)rig->count * sizeof(float[16]);
    add_accessor(0, "MAT4", 5126, rig->count, out);
    for (int i = 0; i < rig->count; i++, at += sizeof(Box)) {
        add_accessor(at + offsetof(Box, positions), "VEC3", 5126, BOX_VERTICES, out);
        add_accessor(at + offsetof(Box, colours), "VEC3", 5126, BOX_VERTICES, out);
        add_accessor(at + offsetof(Box, weights), "VEC4", 5126, BOX_VERTICES, out);
        add_accessor(at + offsetof(Box, joints), "VEC4", 5121, BOX_VERTICES, out);
        add_accessor(at + offsetof(Box, corners), "SCALAR", 5121, BOX_CORNERS, out);
    }
    return at;
}

/* The mesh with the boxes of the nodes from `first` to before `end`. */
static void add_mesh(const TestRig *rig, int first, int end, Buffer *out)
{
    buffer_item(out);
    buffer_add(out, "{'primitives': [");
    for (int i = first; i < end; i++) {
        if (rig->nodes[i].girth > 0) {
            buffer_item(out);
            buffer_add(
                out,
                "{'attributes': {'POSITION': %d, 'COLOR_0': %d, 'WEIGHTS_0': %d, 'JOINTS_0': %d}, "
                "'indices': %d, 'material': 0}",
                5 * i + 1, 5 * i + 2, 5 * i + 3, 5 * i + 4, 5 * i + 5);
        }
    }
    buffer_add(out, "]}");
}

static void add_skin(const TestRig *rig, Buffer *out)
{
    buffer_add(out, ", {'mesh': 0, 'skin': 0}], 'skins': [{'inverseBindMatrices': 0, 'joints': [0");
    for (int i = 1; i < rig->count; i++) {
        buffer_add(out, ", %d", i);
    }
    buffer_add(out, "]}], 'meshes': [");
    add_mesh(rig, 0, rig->count, out);
}

void rig_save(const TestRig *rig, const char *path)
{
    Buffer out = {0};
    buffer_add(&out, "{'asset': {'version': '2.0'}, 'nodes': [");
    for (int i = 0; i < rig->count; i++) {
        add_node(rig, i, &out);
    }
    if (rig->is_rigid) {
        buffer_add(&out, "], 'meshes': [");
        for (int i = 0; i < rig->count; i++) {
            add_mesh(rig, i, i + 1, &out);
        }
    } else {
        add_skin(rig, &out);
    }
    buffer_add(&out, "], 'accessors': [");
    const size_t size = add_accessors(rig, &out);
    buffer_add(
        &out,
        "], 'materials': [{'pbrMetallicRoughness': {'baseColorFactor': [0.5, 0.5, 0.5, 1]}}], "
        "'bufferViews': [{'buffer': 0, 'byteLength': %zu}], "
        "'buffers': [{'byteLength': %zu, 'uri': '%s.bin'}]}",
        size, size, path);
    file_write(path, double_quoted(buffer_text(&out)));
    buffer_free(&out);
    save_buffer(rig, formatted("%s.bin", path));
}
