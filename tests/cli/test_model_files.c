/* The program and glTF obstacles: the files that it writes itself, and those that a model names. */
#include "support/loading.h"

#include "support/shell.h"
#include "world/mesh/mesh_ray.h"

#include <unistd.h>

static const char *scene_for(const char *file)
{
    return formatted("{'obstacles': [{'type': 'mesh', 'file': '%s'}]}", file);
}

static const Mesh *mesh_in(const char *file)
{
    return scene_sim(parsed(scene_for(file), NULL))->obstacles[0].mesh;
}

START_TEST(a_buffer_beside_the_model_is_an_input_of_the_scene)
{
    shell_begin();
    expect_exit(0,
                "mkdir props && sed -n 's/.*base64,\\(.*\\)\"}]/\\1/p' "
                "\"$ROOT/tests/data/squares.gltf\" | base64 -d > 'props/é 100%.r16'");
    expect_exit(
        0,
        "sed 's/data:[^\"]*/%C3%a9%20100%.r16/' \"$ROOT/tests/data/squares.gltf\" > props/a.gltf");
    file_write("s.json", double_quoted(scene_for("props/a.gltf")));
    ck_assert_pstr_eq(scene_input(loaded("s.json", NULL), 2), "props/é 100%.r16");
    expect_exit(2, "tarsus heightmap s.json -o 'props/é 100%.r16'");
    expect_exit(0, "tarsus validate s.json");
}
END_TEST

START_TEST(our_own_files_load_with_their_solids_closed)
{
    shell_begin();
    file_write("s.json",
               double_quoted("{'terrain': {'size': 40, 'resolution': 5}, 'plants': [{}], "
                             "'simulation': {'duration': 0.1}, 'obstacles': ["
                             "{'center': [9, 9, 0], 'size': [2, 2, 2], 'rotation': [10, 20, 0]}, "
                             "{'type': 'sphere', 'center': [-9, 9, 0], 'radius': 1}, "
                             "{'type': 'cylinder', 'center': [0, 9, 9], 'radius': 1}]}"));
    expect_exit(0,
                "tarsus run s.json --outputs gltf -o out && "
                "tarsus mesh walk.json --set terrain.resolution=9 -o t.glb && "
                "tarsus mesh walk.json --set terrain.resolution=9 -o t.obj && "
                "tarsus mesh \"$ROOT/scenes/moon.json\" --level 0 -o moon.glb");
    const Mesh *walk = mesh_in("out/walk.glb");
    ck_assert(mesh_contains(walk, vec(9, 9, 0)) && mesh_contains(walk, vec(-9, 9, 0)));
    ck_assert(mesh_contains(walk, vec(0, 9, 9)) && !mesh_contains(walk, vec(0, 19, 0)));
    ck_assert(mesh_contains(walk, vec(0, 2.4, 0))); /* The spider's body, which is skinned. */
    ck_assert(mesh_contains(mesh_in("moon.glb"), vec(0, 0, 0)));
    const Mesh *glb = mesh_in("t.glb");
    const Mesh *obj = mesh_in("t.obj");
    ck_assert_int_eq(glb->triangle_count, obj->triangle_count);
    ck_assert_double_le(vec_distance(glb->bounds.high, obj->bounds.high), 1e-4);
}
END_TEST

START_TEST(a_glb_is_refused_wherever_it_is_cut)
{
    shell_begin();
    expect_exit(0, "tarsus mesh walk.json --set terrain.resolution=2 -o a.glb");
    size_t size = 0;
    file_read("a.glb", &size);
    while (--size >= 4) {
        ck_assert_int_eq(truncate("a.glb", (off_t)size), 0);
        const char *message = parse_error(scene_for("a.glb"), NULL);
        EXPECT_IN(message, "a.glb: is cut short");
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_buffer_beside_the_model_is_an_input_of_the_scene);
    tcase_add_test(tests, our_own_files_load_with_their_solids_closed);
    tcase_add_test(tests, a_glb_is_refused_wherever_it_is_cut);
}
