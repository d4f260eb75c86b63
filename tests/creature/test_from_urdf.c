/* Robots are written here as URDF files, and loaded through a scene. */
#include "creature/creature_model.h"
#include "support/loading.h"
#include "support/shell.h"

#include <stdlib.h>

#define ROBOT "{'version': 2, 'spider': {'model': {'file': 'r.urdf'}}}"

#ifdef HAVE_EXPAT
#define assert_near(a, x, y, z) ck_assert_double_lt(vec_distance(a, vec(x, y, z)), 1e-6)

#define SHAPE(xyz, geometry)                                                                       \
    "<collision><origin xyz='" xyz "'/><geometry>" geometry "</geometry></collision>"
#define TRUNK SHAPE("0.1 0 0.02", "<box size='0.5 0.1 0.08'/>")
#define BALL SHAPE("0 0 -0.2", "<sphere radius='0.02'/>")
#define MESH(file) "<visual><geometry><mesh filename='" file "'/></geometry></visual>"

static const char *hinged_link(const char *name, const char *parent, const char *xyz,
                               const char *axis, const char *inside)
{
    return formatted("<link name='%s'>%s</link><joint name='%s_j' type='revolute'>"
                     "<parent link='%s'/><child link='%s'/><origin xyz='%s'/><axis xyz='%s'/>"
                     "<limit lower='-2.7' upper='2.7' velocity='4'/></joint>\n",
                     name, inside, name, parent, name, xyz, axis);
}

/* Three hinges that hang straight down, in links that end in 1, 2 and 3. */
static const char *limb(const char *name, const char *parent, const char *xyz, const char *last)
{
    const char *first = formatted("%s1", name);
    const char *second = formatted("%s2", name);
    return formatted("%s%s%s", hinged_link(first, parent, xyz, "1 0 0", ""),
                     hinged_link(second, first, "0 0 0", "0 1 0", ""),
                     hinged_link(formatted("%s3", name), second, "0 0 -0.2", "0 1 0", last));
}

/* Its legs are a, b, c and d, and no name says what they are. */
static const char *dog(const char *last, const char *more)
{
    return formatted("<robot><link name='t'>" TRUNK "</link>\n%s%s%s%s%s</robot>",
                     limb("a", "t", "-0.1 -0.1 0", last), limb("b", "t", "0.3 0.1 0", last),
                     limb("c", "t", "0.3 -0.1 0", last), limb("d", "t", "-0.1 0.1 0", last), more);
}

static const char *changed(const char *text, const char *old, const char *new)
{
    const char *at = strstr(text, old);
    ck_assert_ptr_nonnull(at);
    return formatted("%.*s%s%s", (int)(at - text), text, new, at + strlen(old));
}

static const SpiderDef *robot(const char *urdf, const char *const settings[])
{
    file_write("r.urdf", urdf);
    return &scene_sim(parsed(ROBOT, settings))->spider;
}

static Vec3 last_bone(const SpiderDef *spider)
{
    return spider->legs[0].chain.hinges[spider->legs[0].chain.count - 1].bone;
}

START_TEST(a_quadruped_stands_upright_with_its_knees_back)
{
    scratch_enter();
    const SpiderDef *spider = robot(dog(BALL, ""), NULL);
    ck_assert_int_eq(spider->leg_count, 4);
    assert_near(spider->body_box, 0.2, 0.08, 0.5);
    assert_near(spider->model->origin, 0, -0.02, -0.1);
    ck_assert_double_eq(spider->foot_radius, 0.02);
    const LegDef *leg = &spider->legs[0];
    ck_assert_str_eq(leg->hinge_names[2], "b3_j");
    ck_assert_str_eq(spider->model->nodes[spider->model->legs[leg->source].nodes[2]].name, "b3");
    assert_near(leg->hip, 0.1, -0.02, 0.2);
    assert_near(leg->rest, 0.1, 0, 0.2);
    assert_near(leg->chain.hinges[0].axis, 0, 0, 1);
    Vec3 joints[MAX_HINGES + 1];
    hinge_chain_place(&leg->chain, leg->chain.rest, joints, NULL);
    assert_near(joints[3], 0, 0.02 - spider->body_default_height, 0);
    ck_assert_double_lt(joints[2].z, -0.1);

    /* The thigh alone swings the foot forwards, at 4 radians a second. */
    ck_assert_double_le(spider->leg_speed, 4 * -joints[3].y);
    ck_assert_double_lt(spider->move_speed, spider->leg_speed / 2);
}
END_TEST

START_TEST(a_knee_that_is_built_forwards_stays_forwards)
{
    scratch_enter();
    const LegDef *leg =
        robot(dog(SHAPE("-0.06 0 -0.2", "<sphere radius='0.02'/>"), ""), NULL)->legs;
    Vec3 joints[MAX_HINGES + 1];
    hinge_chain_place(&leg->chain, leg->chain.rest, joints, NULL);
    ck_assert_double_gt(joints[2].z, 0.1);
}
END_TEST

START_TEST(the_tip_is_a_ball_a_fixed_link_or_the_far_end)
{
    scratch_enter();
    assert_near(last_bone(robot(dog(BALL, ""), NULL)), 0, -0.2, 0);
    const char *bar = dog(SHAPE("0 0 -0.11", "<box size='0.002 0.002 0.22'/>"), "");
    ck_assert_double_eq_tol(last_bone(robot(bar, NULL)).y, -0.22, 1e-4);
    const SpiderDef *spider =
        robot(dog(SHAPE("0 0 -0.1", "<capsule radius='0.01' length='0.18'/>"), ""), NULL);
    assert_near(last_bone(spider), 0, -0.19, 0);
    ck_assert_double_eq(spider->foot_radius, 0.01);
    const char *sole = SHAPE("0.04 0 -0.1", "<box size='0.24 0.1 0.02'/>");
    assert_near(last_bone(robot(dog(sole, ""), NULL)), 0, -0.11, 0);
    const char *marked = changed(bar, "</robot>",
                                 "<link name='e'/><joint name='e' type='fixed'><parent link='b3'/>"
                                 "<child link='e'/><origin xyz='0.01 0 -0.21'/></joint></robot>");
    assert_near(last_bone(robot(marked, NULL)), 0, -0.21, 0.01);
}
END_TEST

START_TEST(arms_rotors_and_wheels_are_not_legs)
{
    scratch_enter();
    const char *extras[] = {formatted("%s%s", limb("LeftArm", "t", "0.2 0.05 0", BALL),
                                      limb("arm_r", "t", "0.2 -0.05 0", BALL)),
                            formatted("%s%s", limb("x", "t", "0.2 0.05 0.4", BALL),
                                      limb("y", "t", "0.2 -0.05 0.4", BALL)),
                            formatted("%s%s%s", limb("z", "t", "0 0 0.1", ""),
                                      hinged_link("p", "z3", "0 0 -0.2", "1 0 0", ""),
                                      hinged_link("q", "p", "0 0 -0.02", "1 0 0", "")),
                            formatted("%s%s", hinged_link("m", "t", "0 0 0", "1 0 0", ""),
                                      hinged_link("n", "b3", "0 0 0.01", "0 1 0", ""))};
    for (size_t i = 0; i < COUNT_OF(extras); i++) {
        const SpiderDef *spider = robot(dog(BALL, extras[i]), NULL);
        ck_assert_int_eq(spider->leg_count, 4);
        assert_near(last_bone(spider), 0, -0.2, 0);
    }
    const char *tyre = "<collision><origin rpy='1.5707963 0 0'/><geometry>"
                       "<cylinder radius='0.05' length='0.02'/></geometry></collision>";
    const char *wheel =
        changed(hinged_link("w", "b3", "0 0 -0.2", "0 1 0", tyre), "revolute", "continuous");
    const SpiderDef *spider = robot(dog(BALL, wheel), SETTINGS("spider.model.feet=['w', 'a3']"));
    ck_assert_int_eq(spider->legs[0].chain.count, 3);
    ck_assert_double_eq_tol(spider->foot_radius, 0.05, 1e-6);
}
END_TEST

START_TEST(legs_may_hang_from_a_jointed_spine)
{
    scratch_enter();
    const char *urdf = formatted(
        "<robot><link name='t'/>%s%s%s%s%s</robot>", hinged_link("s", "t", "-0.2 0 0", "0 0 1", ""),
        limb("a", "t", "0.2 0.1 0", BALL), limb("b", "t", "0.2 -0.1 0", BALL),
        limb("c", "s", "0 0.1 0", BALL), limb("d", "s", "0 -0.1 0", BALL));
    const SpiderDef *spider = robot(urdf, NULL);
    ck_assert_int_eq(spider->leg_count, 4);
    ck_assert_int_eq(spider->legs[3].chain.count, 3);
    assert_near(spider->legs[3].hip, -0.1, 0, -0.2);
}
END_TEST

START_TEST(the_keys_of_the_model_choose_turn_scale_and_move_it)
{
    scratch_enter();
    const char *urdf = dog(BALL, "");
    ck_assert_int_eq(robot(urdf, SETTINGS("spider.model.feet=['a3', 'b3', 'c3']"))->leg_count, 3);
    ck_assert_str_eq(robot(urdf, SETTINGS("spider.model.facing=180"))->legs[0].hinge_names[0],
                     "a1_j");
    ck_assert_str_eq(robot(urdf, SETTINGS("spider.model.facing=90"))->legs[0].hinge_names[0],
                     "d1_j");
    const SpiderDef *spider =
        robot(urdf, SETTINGS("spider.model.scale=5", "spider.scale=2", "spider.step_gap=0.3"));
    assert_near(spider->legs[0].hip, 1, -0.2, 2);
    ck_assert_double_eq(spider->step_gap, 0.3);
    assert_near(robot(urdf, SETTINGS("spider.model.origin=[0, 0, 0]"))->legs[0].hip, 0.1, 0, 0.3);
}
END_TEST

START_TEST(meshes_are_found_in_their_package_and_join_the_inputs)
{
    static const char *const places[][2] = {{"kit/meshes", "package://kit/meshes/m.dae"},
                                            {"kit/meshes", "package://renamed/meshes/m.dae"},
                                            {"kit/meshes", "file://../meshes/m.dae"},
                                            {"far/away/other", "package://other/m.dae"}};
    shell_begin();
    expect_exit(0,
                formatted("mkdir -p kit/urdf %s && cp \"$ROOT/tests/data/tiles.dae\" %s/m.dae",
                          places[_i][0], places[_i][0]));
    setenv("ROS_PACKAGE_PATH", "nowhere::far/away", 1);
    file_write("kit/urdf/r.urdf", dog(formatted(BALL MESH("%s"), places[_i][1]), ""));
    const Scene *scene = parsed(ROBOT, SETTINGS("spider.model.file=kit/urdf/r.urdf"));
    ck_assert_pstr_eq(scene_warning(scene, 0), NULL);
    ck_assert_str_eq(scene_input(scene, 0), "kit/urdf/r.urdf");
    EXPECT_IN(scene_input(scene, 1), "/m.dae");
    ck_assert_ptr_null(scene_input(scene, 2));
}
END_TEST

START_TEST(a_missing_or_broken_mesh_is_a_warning_and_a_stand_in)
{
    scratch_enter();
    file_write("bad.stl", "rubbish");
    file_write("r.urdf", dog(_i == 0 ? BALL MESH("bad.stl") : BALL MESH("package://p/no.stl"), ""));
    const Scene *scene = parsed(ROBOT, NULL);
    EXPECT_IN(scene_warning(scene, 0), ".stl");
    EXPECT_IN(scene_warning(scene, 0), "stands in");
    ck_assert_ptr_null(scene_warning(scene, 1));
    ck_assert_int_eq(scene_sim(scene)->spider.model->mesh_count, 1 + 4 * 3);
}
END_TEST

static const char *const faults[][3] = {
    {"<robot>", "<robot><xacro:include filename='a'/>", "`xacro r.urdf > r-expanded.urdf`"},
    {"0.3 0.1 0", "${x} 0.1 0", "holds xacro macros"},
    {"0.3 0.1 0", "0,3 0,1 0", "r.urdf:5: xyz of <origin> must be 3 numbers, not \"0,3 0,1 0\""},
    {"<parent link='a1'/>", "<parent link='a3'/>", "form a loop"},
    {"<parent link='a1'/>", "<parent link='z'/>", "parent is z, but no link has that name"},
    {"<child link='a1'/>", "<child link='b1'/>", "b1 is already the child of the joint a1_j"},
    {"</robot>", "<link name='z'/></robot>", "no joint connects z to t"},
    {"</robot>", "<link name='t'/></robot>", "already a link named t"},
    {"revolute", "ball", "the type of a1_j must be"},
    {"<limit", "<other", "a1_j needs a <limit>"},
    {"lower='-2.7'", "lower='3'", "the lower limit of a1_j (3) must not be over"},
    {"'1 0 0'", "'0 0 0'", "the axis of a1_j must not be zero"},
    {"velocity='4'", "velocity='1e-9'", "the velocity of a1_j must be at least"},
    {"<box", "<cone", "needs a <geometry> with a box"},
    {"lower='-2.7'", "lower='2.6'", "a1_j is at its"}};

START_TEST(a_bad_robot_is_refused)
{
    scratch_enter();
    file_write("r.urdf", changed(dog(BALL, ""), faults[_i][0], faults[_i][1]));
    EXPECT_IN(parse_error(ROBOT, NULL), faults[_i][2]);
}
END_TEST

START_TEST(a_leg_with_no_end_is_refused_or_warned_of)
{
    scratch_enter();
    file_write("r.urdf", dog("", ""));
    EXPECT_IN(parse_error(ROBOT, NULL), "nothing shows where the link a3 ends");
    file_write("r.urdf", changed(dog(BALL, ""), BALL, ""));
    EXPECT_IN(scene_warning(parsed(ROBOT, NULL), 0), "ends in a3 does not look like a leg");
}
END_TEST

START_TEST(where_legs_are_not_found_the_error_lists_the_candidates)
{
    scratch_enter();
    file_write("r.urdf",
               formatted("<robot><link name='t'/>%s%s</robot>", limb("arm_l", "t", "0 1 0", BALL),
                         limb("arm_r", "t", "0 -1 0", BALL)));
    EXPECT_IN(parse_error(ROBOT, NULL),
              "set spider.model.feet to the names of the links that it stands on. The candidates "
              "are arm_l3, arm_r3");
    EXPECT_IN(parse_error(ROBOT, SETTINGS("spider.model.feet=['arm_l3', 'arm_rr3']")),
              "did you mean arm_r3?");
    ck_assert_int_eq(scene_sim(parsed(ROBOT, SETTINGS("spider.model.feet=['arm_l3', 'arm_r3']")))
                         ->spider.leg_count,
                     2);
}
END_TEST
#endif

START_TEST(the_key_is_refused_where_it_cannot_work)
{
    EXPECT_IN(parse_error(ROBOT, SETTINGS("version=1")), "spider.model: needs version 2");
    EXPECT_IN(parse_error(ROBOT, SETTINGS("spider.model.file=r.urdf.xacro")),
              "`xacro r.urdf.xacro >");
    EXPECT_IN(parse_error(ROBOT, SETTINGS("spider.model.file=r.fbx")), "a .urdf, .glb or .gltf");
    EXPECT_IN(parse_error("{'version': 2, 'spider': {'model': {'scale': 2}}}", NULL),
              "needs the key file");
    EXPECT_IN(parse_error("{'version': 2, 'extends': 'scenes/mech.json'}",
                          SETTINGS("spider.model.file=r.urdf")),
              "model and legs both give the legs");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_key_is_refused_where_it_cannot_work);
#ifdef HAVE_EXPAT
    tcase_add_test(tests, a_quadruped_stands_upright_with_its_knees_back);
    tcase_add_test(tests, a_knee_that_is_built_forwards_stays_forwards);
    tcase_add_test(tests, the_tip_is_a_ball_a_fixed_link_or_the_far_end);
    tcase_add_test(tests, arms_rotors_and_wheels_are_not_legs);
    tcase_add_test(tests, legs_may_hang_from_a_jointed_spine);
    tcase_add_test(tests, the_keys_of_the_model_choose_turn_scale_and_move_it);
    tcase_add_loop_test(tests, meshes_are_found_in_their_package_and_join_the_inputs, 0, 4);
    tcase_add_loop_test(tests, a_missing_or_broken_mesh_is_a_warning_and_a_stand_in, 0, 2);
    tcase_add_loop_test(tests, a_bad_robot_is_refused, 0, COUNT_OF(faults));
    tcase_add_test(tests, a_leg_with_no_end_is_refused_or_warned_of);
    tcase_add_test(tests, where_legs_are_not_found_the_error_lists_the_candidates);
#endif
}
