/* glTF models as mesh obstacles: each way of storing and placing a shape, and damaged files. */
#include "support/loading.h"

#include "base/buffer.h"
#include "formats/gltf/gltf_read.h"
#include "support/shell.h"
#include "world/mesh/mesh.h"

#define SCENE "{'obstacles': [{'type': 'mesh', 'file': 'a.gltf'}]}"
#define NODES "'nodes': [{'mesh': 0}]"
#define SKIN "'skins': [{'joints': [1, 2], 'inverseBindMatrices': 8}], "
#define INSTANCES(attributes)                                                                      \
    "'nodes': [{'mesh': 0, 'extensions': {'EXT_mesh_gpu_instancing': {'attributes': " attributes   \
    "}}}]"

static const Mesh *loaded_mesh(void)
{
    return scene_sim(parsed(SCENE, NULL))->obstacles[0].mesh;
}

static const char *replaced(const char *text, const char *part, const char *by)
{
    const char *at = strstr(text, double_quoted(part));
    ck_assert_msg(at != NULL, "no %s", part);
    return formatted("%.*s%s%s", (int)(at - text), text, double_quoted(by), at + strlen(part));
}

static const char *squares_with(const char *part, const char *by)
{
    return replaced(file_read(formatted("%s/tests/data/squares.gltf", project_root()), NULL), part,
                    by);
}

static const struct {
    const char *nodes;
    Bounds bounds;
    double area; /* Seen from above, with the faces that look down counted as positive. */
} layouts[] = {
    {NODES, {{0, 0, 0}, {2, 0, 3}}, 6},
    {"'nodes': [{'mesh': 1}]", {{0, 0, 0}, {2, 0, 3}}, 6},
    {"'nodes': [{'mesh': 2}]", {{0, 0, 0}, {2, 0, 3}}, 6},
    {"'nodes': [{'mesh': 3}]", {{-2, 0, -3}, {0, 0, 0}}, 6},
    {"'nodes': [{'mesh': 4}]", {{-1, 0, -1}, {0, 0, 0}}, 1},
    {"'nodes': [{'mesh': 5}]", {{0, 0, 0}, {2, 0, 3}}, 6},
    {"'nodes': [{'mesh': 0, 'scale': [-2, 1, 1]}]", {{-4, 0, 0}, {0, 0, 3}}, 12},
    {"'nodes': [{'mesh': 0, 'scale': [2, 1, 1], 'rotation': [0, 0.7071, 0, 0.7071], "
     "'translation': [10, 1, 0]}]",
     {{10, 1, -4}, {13, 1, 0}},
     12},
    {"'nodes': [{'mesh': 0, 'translation': [1, 0, 0]}, "
     "{'children': [0], 'matrix': [0,0,2,0, 0,1,0,0, 1,0,0,0, 5,6,7,1]}]",
     {{5, 6, 9}, {8, 6, 13}},
     12},
    {"'scene': 1, 'scenes': [{'nodes': [0]}, {'nodes': [1]}], 'nodes': [{'mesh': 3}, "
     "{'mesh': 0, 'children': [2]}, {'mesh': 0, 'translation': [0, 4, 0]}]",
     {{0, 0, 0}, {2, 4, 3}},
     12},
    {INSTANCES("{'TRANSLATION': 3}"), {{-2, 0, -3}, {2, 0, 3}}, 24},
    /* A fifth of the first joint's rise of 10, and four fifths of the second's of 15 − 5. */
    {SKIN "'nodes': [{'mesh': 6, 'skin': 0, 'translation': [99, 0, 0]}, "
          "{'translation': [0, 10, 0], 'children': [2]}, {'translation': [5, 5, 0]}]",
     {{4, 10, 0}, {6, 10, 3}},
     6},
};

START_TEST(each_layout_gives_the_shape_worked_out_by_geometry)
{
    scratch_enter();
    file_write("a.gltf", squares_with(NODES, layouts[_i].nodes));
    const Mesh *mesh = loaded_mesh();
    double area = 0;
    for (int i = 0; i < mesh->triangle_count; i++) {
        area -= mesh_normal(mesh, &mesh->triangles[i]).y / 2;
    }
    ck_assert_double_eq_tol(area, layouts[_i].area, 1e-9);
    ck_assert_double_le(vec_distance(mesh->bounds.low, layouts[_i].bounds.low), 1e-9);
    ck_assert_double_le(vec_distance(mesh->bounds.high, layouts[_i].bounds.high), 1e-9);
}
END_TEST

static const char *const faults[][3] = {
    {"'2.0'", "'1.0'", "a.gltf: is glTF 1.0"},
    {NODES, "'extensionsRequired': ['KHR_draco_mesh_compression']", "compressed with Draco"},
    {NODES, "'extensionsRequired': ['EXT_meshopt_compression']", "compressed with meshopt"},
    {NODES, "'extensionsRequired': ['KHR_materials_unlit', 'X_new']", "needs the extension X_new"},
    {NODES, "'nodes': [{'children': [1]}, {'children': [0]}]", "its nodes have a cycle"},
    {NODES, "'nodes': [{'children': [0]}]", "its nodes have a cycle"},
    {NODES, "'nodes': [{'children': [1, 1]}, {}]", "nodes[0]: node 1 is already a child"},
    {NODES, "'nodes': [{'mesh': 7}]", "nodes[0]: mesh names item 7 of a list of 7"},
    {NODES, "'nodes': [{'mesh': -1}]", "mesh must be a whole number"},
    {NODES, "'nodes': [3]", "nodes must be a list of objects"},
    {NODES, "'nodes': [{'matrix': [1]}]", "matrix must be a list of 16 numbers"},
    {NODES, "'nodes': [{'rotation': [0, 0, 0, 0]}]", "rotation must be a unit quaternion"},
    {NODES, "'nodes': [{'mesh': 0, 'scale': [1e300, 1, 1]}]", "a coordinate that is not a number"},
    {NODES, "'scene': 0, " NODES, "scene names item 0 of a list of 0"},
    {NODES, "'scenes': [{}], " NODES, "a.gltf has no faces in its default scene"},
    {NODES, "'skins': [{'joints': [0]}], 'nodes': [{'mesh': 6, 'skin': 0}]", "names a joint that"},
    {"'POSITION': 0", "'POSITION': 1", "meshes[0]: POSITION must name an accessor of type VEC3"},
    {"5126, 'count': 4", "5126, 'count': 5",
     "accessors[0]: ends at byte 60 of a buffer view of 48"},
    {"'bufferView': 1, 'c", "'bufferView': 1, 'byteOffset': 6, 'c", "an index names a vertex"},
    {"'bufferView': 7", "'bufferView': 4", "accessors[5]: its sparse indices must rise"},
    {"'byteStride': 8", "'byteStride': 4", "accessors[3]: its elements of 6 bytes overlap"},
    {"'byteLength': 48", "'byteLength': 4800", "bufferViews[0]: ends at byte 4800"},
    {"[{'byteLength': ", "[{'byteLength': 9", "buffers[0]: its data is cut short"},
    {"base64,", "base64,!", "not valid base64"},
    {"'data:", "'https://example.invalid/a.bin', 'was': '", "is a URL, and nothing is fetched"},
    {"'data:", "'no%20such.bin', 'was': '", "buffers[0]: no such.bin cannot be read"},
    {"'data:", "'.', 'was': '", "is not a plain file"},
};

START_TEST(a_bad_model_is_told_where_and_why)
{
    scratch_enter();
    file_write("a.gltf", squares_with(faults[_i][0], faults[_i][1]));
    const char *message = parse_error(SCENE, NULL);
    EXPECT_IN(message, faults[_i][2]);
}
END_TEST

START_TEST(a_small_file_cannot_multiply_past_the_limit)
{
    scratch_enter();
    file_write("a.gltf",
               replaced(squares_with(NODES, INSTANCES("{'TRANSLATION': 5}")),
                        "{'componentType': 5126, 'count': 4",
                        "{'componentType': 5126, 'count': 2000000000"));
    const char *message = parse_error(SCENE, NULL);
    EXPECT_IN(message, "a.gltf: past the limit of 4000000 triangles");
}
END_TEST

START_TEST(a_deep_tree_needs_no_deep_stack)
{
    enum { DEPTH = 100000 };
    scratch_enter();
    Buffer nodes = {0};
    buffer_add(&nodes, "'nodes': [");
    for (int i = 1; i <= DEPTH; i++) {
        buffer_add(&nodes, "{'children': [%d], 'translation': [0, 1, 0]}, ", i);
    }
    buffer_add(&nodes, "{'mesh': 0}]");
    file_write("a.gltf", squares_with(NODES, until_exit(nodes.text)));
    ck_assert_double_eq(loaded_mesh()->bounds.low.y, DEPTH);
}
END_TEST

START_TEST(the_document_keeps_what_a_creature_needs)
{
    const char *text =
        squares_with(NODES, SKIN "'nodes': [{'children': [2, 1]}, {'name': 'hip'}, {}]");
    Gltf gltf;
    ck_assert_int_eq(gltf_parse("a.gltf", text, strlen(text), &gltf, NULL), TARSUS_OK);
    ck_assert_str_eq(gltf.nodes[gltf.skins[0].joints[0].node].name, "hip");
    ck_assert_double_eq(gltf.skins[0].joints[1].inverse_bind.origin.y, -5);
    ck_assert(gltf.nodes[0].first_child == 2 && gltf.nodes[2].next_sibling == 1);
    ck_assert_double_eq(gltf.materials[gltf.meshes[0].primitives[0].material].base_colour[3], 0.5);
    ck_assert_double_eq(gltf.materials[1].base_colour[1], 1);
    ck_assert_str_eq(gltf.json->first->key, "asset");
    gltf_free(&gltf);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_layout_gives_the_shape_worked_out_by_geometry, 0,
                        COUNT_OF(layouts));
    tcase_add_loop_test(tests, a_bad_model_is_told_where_and_why, 0, COUNT_OF(faults));
    tcase_add_test(tests, a_small_file_cannot_multiply_past_the_limit);
    tcase_add_test(tests, a_deep_tree_needs_no_deep_stack);
    tcase_add_test(tests, the_document_keeps_what_a_creature_needs);
}
