/* `tarsus init --from CREATURE`: a scene of the creature's own size, in which it arrives. */
#include "support/loading.h"
#include "support/shell.h"
#include "support/skins.h"

static const char *scene_from(const char *file)
{
    expect_exit(0, formatted("mkdir to && tarsus init --from %s -o to/s.json", file));
    expect_exit(0, "tarsus run to/s.json --set expect.status=arrived --outputs body -o out");
    return file_read("to/s.json", NULL);
}

START_TEST(a_rigged_model_walks_on_ground_of_its_own_size)
{
    const double scale = (double[]){1, 0.01, 100}[_i];
    shell_begin();
    TestRig *rig = rig_insect();
    rig->is_rigid = _i == 1;
    for (RigNode *node = rig->nodes; node < rig->nodes + rig->count; node++) {
        *node = (RigNode){node->name, node->parent, vec_scale(node->place, scale),
                          vec_scale(node->end, scale), node->girth * scale};
    }
    rig_save(rig, "bug.gltf");
    const char *text = scene_from("bug.gltf");
    EXPECT_IN(text, "It has 6 legs");
    EXPECT_IN(text, "R2: from \"d0\" to \"d2\", 3 bones");
    EXPECT_IN(text, "\"layered\"");
    const double distance =
        vec_length(scene_sim(loaded("to/s.json", NULL))->goal.path.targets[0].point);
    ck_assert(distance > 10 * scale && distance < 40 * scale);
}
END_TEST

START_TEST(an_upright_model_walks_head_first_on_hinges)
{
    shell_begin();
    TestRig *rig = rig_dog();
    rig->facing = (double[]){0, 180, -90}[_i];
    rig->nodes[rig_find(rig, "a1")].name = rig->nodes[rig_find(rig, "b1")].name = "forearm";
    rig_save(rig, "dog.gltf");
    const char *text = scene_from("dog.gltf");
    EXPECT_IN(text, "L2: from \"c0\" to \"c2\", 4 hinges");
}
END_TEST

START_TEST(a_robot_walks_on_hills)
{
    shell_begin();
    const char *text = scene_from("\"$ROOT\"/scenes/hexapod.urdf");
    EXPECT_IN(text, " hinges, ");
    EXPECT_IN(text, "\"layered\"");
}
END_TEST

START_TEST(a_skin_with_no_legs_is_refused_as_a_creature)
{
    shell_begin();
    TestRig *rig = rig_begin();
    rig_bone(rig, "blob", RIG_ROOT, vec(0, 0, 0), vec(0, 1, 0), 1);
    rig_save(rig, "blob.gltf");
    const Result result = expect_exit(2, "tarsus init --from blob.gltf -o s.json");
    EXPECT_IN(result.err, "spider.model.feet");
    ck_assert(!file_exists("s.json"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_rigged_model_walks_on_ground_of_its_own_size, 0, 3);
    tcase_add_loop_test(tests, an_upright_model_walks_head_first_on_hinges, 0, 3);
    tcase_add_test(tests, a_robot_walks_on_hills);
    tcase_add_test(tests, a_skin_with_no_legs_is_refused_as_a_creature);
}
