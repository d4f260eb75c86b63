/* What a game reads after a step: events, joint angles and bones, against the legs' joints. */
#include "support/live.h"

#include "base/affine.h"
#include "creature/creature_model.h"
#include "support/shell.h"

static Vec3 tip_of(const tarsus_sim *sim, int index)
{
    const tarsus_leg leg = tarsus_sim_leg(sim, index);
    return leg.joints[leg.joint_count - 1];
}

static Affine transform_of(const tarsus_bone *bone)
{
    return affine_from_trs(bone->position, bone->rotation, bone->scale);
}

START_TEST(footfalls_are_on_what_they_say)
{
    tarsus_sim *sim = live_start(parsed("{'version': 2, 'path': [[0, 20]]}", NULL));
    int mat = 0;
    MUST(tarsus_sim_add_obstacle(sim, requoted("{'center': [0, 0, 10], 'size': [20, 0.6, 6]}"),
                                 &mat, &live_error));
    int footfalls[2] = {0};
    const char *last = "";
    while (!tarsus_sim_finished(sim)) {
        live_steps(sim, 1);
        for (int i = 0; i < tarsus_sim_event_count(sim); i++) {
            const tarsus_event event = tarsus_sim_event(sim, i);
            last = event.leg < 0 ? formatted("%s", event.name) : last;
            if (strcmp(event.name, "plant") == 0) {
                footfalls[event.obstacle == mat]++;
                ck_assert_double_eq_tol(event.position.y, event.obstacle == mat ? 0.3 : 0, 1e-6);
                ck_assert(vec_distance(event.position, tip_of(sim, event.leg)) == 0);
            }
        }
    }
    double footsteps = 0;
    tarsus_sim_metric(sim, "footsteps", &footsteps);
    ck_assert(footfalls[0] > 0 && footfalls[1] > 0 && footfalls[0] + footfalls[1] == footsteps);
    ck_assert_str_eq(last, "arrived");
    ck_assert_str_eq(tarsus_sim_event(sim, tarsus_sim_event_count(sim)).name, "");
    tarsus_sim_free(sim);
}
END_TEST

/* Each bone, laid along its own Y, ends at the next joint, and each knee's angle is its bend. */
static void check_figure(tarsus_sim *sim)
{
    const tarsus_bone *bones = NULL;
    const tarsus_angle *angles = NULL;
    int bone_count = 0;
    int angle_count = 0;
    MUST(tarsus_sim_bones(sim, &bones, &bone_count, &live_error));
    MUST(tarsus_sim_angles(sim, &angles, &angle_count, &live_error));
    int bone = 1;
    for (int index = 0; index < tarsus_sim_body(sim).leg_count; index++) {
        const tarsus_leg leg = tarsus_sim_leg(sim, index);
        for (int j = 0; j + 1 < leg.joint_count; j++, bone++) {
            const Affine own = transform_of(&bones[bone]);
            const Vec3 end = vec(0, vec_distance(leg.joints[j], leg.joints[j + 1]), 0);
            ck_assert_double_lt(vec_distance(affine_point(&own, end), leg.joints[j + 1]), 1e-9);
            ck_assert_str_eq(bones[bone].name, formatted("%s_%d", leg.name, j));
            ck_assert_int_eq(bones[bone].parent, j == 0 ? 0 : bone - 1);
            if (j > 0) {
                const tarsus_angle *knee = &angles[index * leg.joint_count + j + 1];
                ck_assert(knee->leg == index && knee->joint == j + 1);
                ck_assert_double_eq_tol(cos(knee->radians),
                                        vec_dot(own.axes.y, transform_of(&bones[bone - 1]).axes.y),
                                        1e-6);
            }
        }
    }
    ck_assert(bone == bone_count && angle_count == bone_count - 1 + tarsus_sim_body(sim).leg_count);
}

START_TEST(the_figures_bones_and_angles_give_its_joints)
{
    tarsus_sim *sim = live_start(parsed("{'version': 2, 'path': [[15, 5]]}", NULL));
    for (int i = 0; i < 8; i++) {
        check_figure(sim);
        if (i == 4) {
            MUST(tarsus_sim_set(sim, "spider.pairs_of_legs=3", &live_error));
        }
        live_steps(sim, 17);
    }
    tarsus_sim_free(sim);
}
END_TEST

/* A leg's tip is a fixed point of its last bone's node, so that node alone must place it. */
START_TEST(a_models_nodes_carry_its_tips)
{
    const char *path = _i == 0 ? "scenes/beetle.json" : "scenes/hexapod.json";
    if (!example_is_readable(path)) {
        return;
    }
    const Scene *scene = loaded(path, NULL);
    const SpiderDef *spider = &scene_sim(scene)->spider;
    tarsus_sim *sim = live_start(scene);
    Vec3 tips[MAX_LEGS];
    for (int round = 0; round < 6; round++, live_steps(sim, 23)) {
        const tarsus_bone *bones = NULL;
        int count = 0;
        MUST(tarsus_sim_bones(sim, &bones, &count, &live_error));
        ck_assert_int_eq(count, spider->model->node_count);
        for (int leg = 0; leg < spider->leg_count; leg++) {
            const CreatureLeg *own = &spider->model->legs[spider->legs[leg].source];
            const int node = own->nodes[own->def.bones.count - 1];
            const Affine to_world = transform_of(&bones[node]);
            const Affine to_node = affine_inverse(&to_world);
            tips[leg] = round == 0 ? affine_point(&to_node, tip_of(sim, leg)) : tips[leg];
            ck_assert_double_lt(vec_distance(affine_point(&to_world, tips[leg]), tip_of(sim, leg)),
                                1e-6 * spider_reach(spider));
            ck_assert_str_eq(bones[node].name, spider->model->nodes[node].name);
        }
    }
    tarsus_sim_free(sim);
}
END_TEST

START_TEST(a_robots_angles_have_its_joints_names)
{
    if (example_is_readable("hexapod")) {
        tarsus_sim *sim = live_start(loaded("scenes/hexapod.json", NULL));
        const tarsus_angle *angles = NULL;
        int count = 0;
        MUST(tarsus_sim_angles(sim, &angles, &count, &live_error));
        ck_assert_int_eq(count, 18);
        EXPECT_IN(file_read("scenes/hexapod.urdf", NULL),
                  formatted("<joint name=\"%s\"", angles[count - 1].name));
        tarsus_sim_free(sim);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, footfalls_are_on_what_they_say);
    tcase_add_test(tests, the_figures_bones_and_angles_give_its_joints);
    tcase_add_loop_test(tests, a_models_nodes_carry_its_tips, 0, 2);
    tcase_add_test(tests, a_robots_angles_have_its_joints_names);
}
