/* An upright leg's foot stays flat on the ground while the leg swings over it. */
#include "api/sim_handle.h"
#include "creature/creature_pose.h"
#include "support/loading.h"
#include "support/skins.h"

/* Gives each leg an ankle a little above the ground, and a paw below that. */
static void save_dog_with_paws(const char *path)
{
    static const char *const shins[] = {"a1", "b1", "c2", "d2"};
    TestRig *rig = rig_dog();
    for (size_t i = 0; i < COUNT_OF(shins); i++) {
        const int shin = rig_find(rig, shins[i]);
        const Vec3 sole = rig->nodes[shin].end;
        rig->nodes[shin].end.y = 0.2;
        rig_bone(rig, "paw", shin, rig->nodes[shin].end, sole, 0.2);
    }
    rig_save(rig, path);
}

START_TEST(a_planted_paw_lies_on_the_ground)
{
    scratch_enter();
    save_dog_with_paws("dog.gltf");
    file_write("dog.json",
               double_quoted(
                   "{'version': 2, 'spider': {'model': {'file': 'dog.gltf'}}, 'path': [[0, 9]]}"));
    const Scene *scene = loaded("dog.json", NULL);
    const SpiderDef *def = &scene_sim(scene)->spider;
    tarsus_sim *sim = NULL;
    CreaturePose creature;
    ck_assert_int_eq(sim_handle_create(scene, NULL, 1, &sim, NULL), TARSUS_OK);
    ck_assert_int_eq(creature_pose_create(def, &creature, NULL), TARSUS_OK);
    const CreatureMesh *left_paw = &def->model->meshes[def->model->mesh_count - 4];
    int planted = 0;
    for (int step = 0; step < 180; step++) {
        ck_assert_int_eq(tarsus_sim_step(sim, NULL), TARSUS_OK);
        const Pose *pose = sim_pose(sim->inner);
        creature_pose_set(&creature, def, pose);
        for (size_t vertex = 4; vertex < 8 && pose->legs[0].planted; vertex++) {
            ck_assert_double_eq_tol(creature_pose_vertex(&creature, left_paw, vertex).y, 0, 1e-3);
        }
        planted += pose->legs[0].planted;
    }
    ck_assert(planted > 30 && planted < 170);
    creature_pose_free(&creature);
    tarsus_sim_free(sim);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_planted_paw_lies_on_the_ground);
}
