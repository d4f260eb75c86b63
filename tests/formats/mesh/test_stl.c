/* STL files as tools save them, damaged ones, and the formats that are refused. */
#include "support/loading.h"

#include "support/models.h"
#include "support/shell.h"
#include "support/stl_files.h"
#include "world/mesh/mesh_ray.h"

#include <unistd.h>

#define SCENE "{'obstacles': [{'type': 'mesh', 'file': 'a.STL'}]}"
#define LOOP "outer loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 0 3\nendloop\nendfacet\n"
#define FACET "facet normal 0 1 0\n" LOOP

static const Mesh *loaded_mesh(void)
{
    return scene_sim(parsed(SCENE, NULL))->obstacles[0].mesh;
}

static const Mesh *two_boxes(void)
{
    ObjBuilder *model = model_begin(STYLE_TIDY);
    model_box(model, vec(0, 0, 0), vec(2, 2, 2));
    model_box(model, vec(2, 0, 0), vec(2, 2, 2));
    model_rock(model, vec(9, 0, 0), 2, 0.2);
    return model_mesh(model);
}

START_TEST(solids_stay_closed_though_their_vertices_are_split)
{
    scratch_enter();
    const char *const headers[] = {NULL, "", "solid, though binary\nfacet normal"};
    stl_save("a.STL", two_boxes(), headers[_i]);
    const Mesh *mesh = loaded_mesh();
    for (int x = -2; x <= 12; x++) {
        const bool is_inside = x == 0 || x == 2 || (x >= 8 && x <= 10);
        const bool is_on_a_face = x % 2 != 0 && x != 5 && x != 9;
        ck_assert(is_on_a_face || mesh_contains(mesh, vec(x, 0.1, 0.2)) == is_inside);
    }
}
END_TEST

static const char *const spellings[] = {
    "solid\n" FACET "endsolid",
    "\xef\xbb\xbf  SOLID my facet\r\nFACET NORMAL -1.#IND nan 0\r\n" LOOP
    "ENDSOLID my facet\r\n\x1a",
    "solid a\rfacet outer loop vertex 0 0 0 vertex +2e0 0. -0 vertex 0 0 .3E+001 endloop endfacet "
    "end solid",
    "solid none\nendsolid none\nsolid one\n" FACET "endsolid one\n",
};

START_TEST(every_spelling_gives_the_same_triangle)
{
    scratch_enter();
    file_write("a.STL", spellings[_i]);
    const Mesh *mesh = loaded_mesh();
    ck_assert_int_eq(mesh->triangle_count, 1);
    ck_assert(vec_length(mesh->bounds.low) + vec_distance(mesh->bounds.high, vec(2, 0, 3)) == 0);
}
END_TEST

static const char *const faults[][3] = {
    {"a.stl", "solid\n" FACET, "a.stl:9: the file is cut short: expected facet or endsolid"},
    {"a.stl", "solid\nfacet\nouter loop\nvertex 0,5 0 0",
     "a.stl:4: expected a number with a decimal"},
    {"a.stl", "solid\nfacet outer loop vertex 0 0 0 vertex 1 0 0 endloop", ":2: expected vertex"},
    {"a.stl", "solid\nfacet outer loop vertex 0 0 0 vertex 1 0 0 vertex nan 0 1 endloop endfacet",
     "triangle 1 has a coordinate that is not a number"},
    {"a.stl", "solid\n" FACET "endsolid\n" FACET, ":10: expected solid, or the end"},
    {"a.stl", "solid\nendsolid\n", "a.stl has no faces"},
    {"a.stl", "", "a.stl is cut short"},
    {"a.glb", "version https://git-lfs.github.com/spec/v1\n", "`git lfs pull`"},
    {"a.glb", "<html>", "a.glb is not binary glTF"},
    {"a.FBX", "Kaydara", "a.FBX is an FBX file, which is not read; convert it with `assimp export"},
    {"a.dae", "<?xml", "is a COLLADA file"},
    {"a.ply", "ply\nend_header\n0 0 0\n", "is a PLY file"},
    {"a.blend", "BLENDER", "export it from Blender"},
};

START_TEST(a_bad_file_is_told_why)
{
    scratch_enter();
    file_write(faults[_i][0], faults[_i][1]);
    const char *setting = formatted("obstacles.0.file=%s", faults[_i][0]);
    const char *message = parse_error(SCENE, SETTINGS(setting));
    EXPECT_IN(message, faults[_i][2]);
}
END_TEST

START_TEST(a_binary_file_is_refused_wherever_it_is_cut)
{
    scratch_enter();
    ObjBuilder *model = model_begin(STYLE_TIDY);
    model_box(model, vec(0, 0, 0), vec(2, 2, 2));
    stl_save("a.STL", model_mesh(model), "solid box");
    for (off_t size = 84 + 12 * 50 - 1; size >= 0; size--) {
        ck_assert_int_eq(truncate("a.STL", size), 0);
        const char *message = parse_error(SCENE, NULL);
        EXPECT_IN(message, "cut short");
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, solids_stay_closed_though_their_vertices_are_split, 0, 3);
    tcase_add_loop_test(tests, every_spelling_gives_the_same_triangle, 0, COUNT_OF(spellings));
    tcase_add_loop_test(tests, a_bad_file_is_told_why, 0, COUNT_OF(faults));
    tcase_add_test(tests, a_binary_file_is_refused_wherever_it_is_cut);
}
