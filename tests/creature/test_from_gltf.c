/* Finding the legs, the feet and the body of a rigged glTF model. */
#include "creature/from_gltf.h"

#include "support/shell.h"
#include "support/skins.h"
#include "support/suite.h"

static Gltf gltf;
static Arena arena;
static CreatureModel model;
static Error error;

static void free_import(void)
{
    gltf_free(&gltf);
    arena_free(&arena);
    gltf = (Gltf){0};
}

static Status import_with(const TestRig *rig, GltfCreatureOptions options)
{
    free_import();
    rig_save(rig, "rig.gltf");
    size_t size = 0;
    const char *bytes = file_read("rig.gltf", &size);
    ck_assert_msg(gltf_parse("rig.gltf", bytes, size, &gltf, &error) == TARSUS_OK, "%s",
                  error.message);
    return creature_from_gltf(&gltf, &options, &arena, &model, &error);
}

/* Each leg's nodes, as in "a0 a1, b0 b1". */
static const char *found_legs(void)
{
    const char *text = "";
    for (const CreatureLeg *leg = model.legs; leg < model.legs + model.leg_count; leg++) {
        const char *gap = leg > model.legs ? ", " : "";
        for (int i = leg_has_hinges(&leg->def); i < leg->def.bones.count; i++, gap = " ") {
            text = formatted("%s%s%s", text, gap, model.nodes[leg->nodes[i]].name);
        }
    }
    return text;
}

static void expect_legs(const TestRig *rig, const char *legs)
{
    const Status status = import_with(rig, (GltfCreatureOptions){.facing = rig->facing});
    ck_assert_msg(status == TARSUS_OK, "%s", error.message);
    const char *found = found_legs();
    ck_assert_str_eq(found, legs);
}

#define DOG_LEGS "a0 a1, b0 b1, c0 c1 c2, d0 d1 d2"
#define INSECT_LEGS "a0 a1 a2, b0 b1 b2, c0 c1 c2, d0 d1 d2, e0 e1 e2, f0 f1 f2"

static void expect_at(Vec3 in_body, Vec3 in_rig)
{
    ck_assert_double_le(vec_distance(vec_sub(in_body, model.origin), in_rig), 1e-4);
}

static Affine rest_transform(int node)
{
    Affine world = AFFINE_IDENTITY;
    for (; node != NO_NODE; node = model.nodes[node].parent) {
        ck_assert_int_lt(model.nodes[node].parent, node);
        world = affine_compose(&model.nodes[node].local, &world);
    }
    return world;
}

static int node_named(const char *name)
{
    int node = 0;
    while (strcmp(model.nodes[node].name, name) != 0) {
        ck_assert_int_lt(++node, model.node_count);
    }
    return node;
}

START_TEST(an_insect_is_the_same_however_it_is_stored)
{
    TestRig *rig = rig_insect();
    rig->is_rigid = _i & 1;
    rig->is_turned = _i & 2;
    rig->is_posed = _i & 4;
    rig->facing = _i & 8 ? 90 : 0;
    expect_legs(rig, INSECT_LEGS);
    const CreatureLeg *leg = &model.legs[0];
    ck_assert(!leg_has_hinges(&leg->def) && leg->def.pole.y > 0.8);
    expect_at(leg->def.hip, vec(0.7, 1.2, 0.7));
    expect_at(leg->joints[2], vec(2.7, 1, 1.96));
    expect_at(leg->joints[3], vec(3, 0, 2.1));
    ck_assert_str_eq(model.nodes[model.body_node].name, "body");
    ck_assert_double_eq_tol(model.height, 1.3, 1e-4);
    ck_assert_double_le(vec_distance(model.body_box, vec(1.7, 0.6, 1.7)), 0.1);
    ck_assert(model.leg_radius > 0.04 && model.leg_radius < 0.1);

    const CreatureMesh *mesh = &model.meshes[0];
    const CreatureBinding *binding = &mesh->bindings[mesh->vertices[0].bindings[0]];
    const Affine world = rest_transform(binding->node);
    const float *position = mesh->vertices[0].position;
    const Vec3 point = affine_point(
        &world,
        affine_point(&binding->inverse_bind,
                     vec((double)position[0], (double)position[1], (double)position[2])));
    expect_at(vec_add(model.origin, basis_to_world(&model.rotation, point)), vec(-0.8, 1, -0.8));
    ck_assert_double_eq_tol(mesh->colour.y, 187.5, 0.1);
    ck_assert_double_le(vec_distance(mesh->triangle_colours[11], vec(187.5, 0, 0)), 0.1);
}
END_TEST

/* Which way the leg turns at the start of bone `bone`, as seen from the left. */
static double turn_at(const Vec3 joints[], int bone)
{
    return vec_cross(vec_sub(joints[bone], joints[bone - 1]),
                     vec_sub(joints[bone + 1], joints[bone]))
        .x;
}

START_TEST(each_joint_of_an_upright_leg_keeps_its_way_of_bending)
{
    expect_legs(rig_dog(), DOG_LEGS);
    ck_assert_str_eq(model.nodes[model.body_node].name, "hips");
    for (const CreatureLeg *leg = model.legs; leg < model.legs + model.leg_count; leg++) {
        const HingeChain *chain = &leg->def.chain;
        Vec3 joints[MAX_HINGES + 1];
        hinge_chain_place(chain, (double[MAX_HINGES]){0}, joints, NULL);
        for (int i = 0; i <= chain->count; i++) {
            ck_assert_double_le(vec_distance(vec_add(leg->def.hip, joints[i]), leg->joints[i]),
                                1e-9);
        }
        for (int i = 4; i < 2 * chain->count; i++) {
            double angles[MAX_HINGES] = {0};
            angles[i / 2] = i % 2 == 0 ? chain->hinges[i / 2].min : chain->hinges[i / 2].max;
            hinge_chain_place(chain, angles, joints, NULL);
            ck_assert_double_gt(turn_at(joints, i / 2) * turn_at(leg->joints, i / 2), 0);
        }
    }
}
END_TEST

START_TEST(a_foot_that_is_an_ik_target_hangs_from_its_leg)
{
    const bool has_tips = _i == 1;
    TestRig *rig = rig_insect();
    rig->is_turned = true;
    for (int i = 0; i < 6; i++) {
        const int shin = rig_find(rig, formatted("%c2", 'a' + i));
        const Vec3 sole = rig->nodes[shin].end;
        const Vec3 ankle = rig->nodes[shin].end = vec(sole.x, 0.15, sole.z);
        if (has_tips) {
            rig_bone(rig, formatted("tip%d", i), shin, ankle, ankle, 0);
        }
        rig_bone(rig, formatted("foot%d", i), RIG_ROOT, ankle, sole, 0.05);
        rig_bone(rig, "leg_pole", RIG_ROOT, vec(sole.x, 0, 9), sole, 0);
    }
    expect_legs(rig, INSECT_LEGS);
    const int foot = node_named("foot1");
    ck_assert_int_eq(model.nodes[foot].parent, node_named(has_tips ? "tip1" : "b2"));
    ck_assert_double_le(vec_distance(rest_transform(foot).origin, vec(-3, 0.15, 2.1)), 1e-6);
    expect_at(model.legs[1].joints[3], vec(-3, model.foot_radius, 2.1));
}
END_TEST

START_TEST(tails_fangs_and_feelers_that_reach_the_ground_are_no_legs)
{
    static const Vec3 tail[] = {
        {0, 2, -1.2}, {0, 1.2, -2}, {0.2, 0.3, -3}, {0.6, 0.1, -4}, {1, -0.02, -5}};
    TestRig *rig = rig_dog();
    rig_chain(rig, "x", rig_find(rig, "hips"), tail, 5, 1);
    expect_legs(rig, DOG_LEGS);

    static const Vec3 fang[] = {{0.2, 0.9, 0.8}, {0.2, 0.6, 1.1}, {0.2, 0, 1}};
    static const Vec3 feeler[] = {{0.2, 1.4, 0.8}, {0.5, 2, 2}, {0.8, 1.2, 3}, {0.9, 0.15, 3.4}};
    rig = rig_insect();
    for (int side = -1; side <= 1; side += 2) {
        rig_chain(rig, "x", rig_find(rig, "body"), fang, 3, side);
        rig_chain(rig, "Antenna", rig_find(rig, "body"), feeler, 4, side);
    }
    expect_legs(rig, INSECT_LEGS);
}
END_TEST

START_TEST(toes_twist_bones_collar_bones_and_arms_are_passed_over)
{
    static const Vec3 leg[] = {
        {0.1, 2, 0}, {0.5, 2, 0}, {0.5, 1.6, 0.2}, {0.5, 1.2, 0.4}, {0.5, 0.1, 0}};
    static const Vec3 arm[] = {{0.5, 3, 0}, {0.7, 2.2, 0}, {0.7, 1.5, 0.3}};
    TestRig *rig = rig_begin();
    const int body = rig_bone(rig, "body", RIG_ROOT, vec(0, 2, 0), vec(0, 3.2, 0), 0.5);
    for (int side = 1; side >= -1; side -= 2) {
        const int shin = rig_chain(rig, side > 0 ? "l" : "r", body, leg, 5, side);
        rig_bone(rig, "x", shin, vec(0.5 * side, 0.65, 0.2), vec(0.5 * side, 0.1, 0), 0.06);
        for (int toe = -1; toe <= 1; toe++) {
            const Vec3 points[] = {
                {0.5, 0.1, 0}, {0.5 + 0.1 * toe, 0.03, 0.3}, {0.5 + 0.2 * toe, 0, 0.6}};
            rig_chain(rig, "x", shin, points, 3, side);
        }
        rig_chain(rig, "x", body, arm, 3, side);
    }
    expect_legs(rig, "l1 l3, r1 r3");
    expect_at(model.legs[0].joints[3], vec(0.5, model.foot_radius, 0));
}
END_TEST

START_TEST(an_odd_leg_counts_if_it_is_like_the_others)
{
    static const Vec3 leg[] = {{0, 1.2, -0.8}, {0, 2, -2}, {0, 1, -3}, {0, 0, -3.3}};
    TestRig *rig = rig_insect();
    rig_chain(rig, "g", rig_find(rig, "body"), leg, 4, 1);
    expect_legs(rig, INSECT_LEGS ", g0 g1 g2");
}
END_TEST

START_TEST(straight_legs_are_given_a_bend)
{
    TestRig *rig = rig_dog();
    for (RigNode *node = &rig->nodes[rig_find(rig, "a0")]; node < rig->nodes + rig->count; node++) {
        node->place.z = node->end.z = node->name[0] < 'c' ? 1 : -1;
    }
    expect_legs(rig, "a0 a1, b0 b1, c0 c2, d0 d2");
    for (int i = 0; i < model.leg_count; i++) {
        LegDef leg = model.legs[i].def;
        ck_assert(leg_def_prepare(&leg, 1.6 - leg.hip.y));
        Vec3 joints[MAX_HINGES + 1];
        hinge_chain_place(&leg.chain, leg.chain.rest, joints, NULL);
        ck_assert_double_gt(joints[2].z * (i < 2 ? -1 : 1), 0.3);
    }
}
END_TEST

START_TEST(the_stance_is_the_modelled_one_unless_a_leg_has_no_room_to_stride)
{
    expect_legs(rig_insect(), INSECT_LEGS);
    expect_at(model.legs[2].def.rest, vec(3, 0, 0));
    expect_legs(rig_dog(), DOG_LEGS);
    const LegDef *foreleg = &model.legs[0].def;
    const double span = (model.height + foreleg->hip.y) / bones_reach(&foreleg->bones);
    ck_assert(span > 0.75 && span < 0.85);
}
END_TEST

START_TEST(feet_overrides_the_search)
{
    const char *const feet[] = {"f2", "e2", "a2", "b1"};
    ck_assert_int_eq(import_with(rig_insect(), (GltfCreatureOptions){feet, 4, 0}), TARSUS_OK);
    const char *found = found_legs();
    ck_assert_str_eq(found, "f0 f1 f2, e0 e1 e2, a0 a1 a2, b0 b1 b2");
}
END_TEST

START_TEST(a_refusal_lists_the_candidates_and_the_key)
{
    static const char *const cases[][3] = {{"a1", "haed", "did you mean \"head\""},
                                           {"a1", "head", "\"head\" does not end a leg"},
                                           {"c1", "c2", "\"c1\" does not end a leg"},
                                           {"a1", "a1", "\"a1\" does not end a leg"}};
    ck_assert_int_eq(import_with(rig_dog(), (GltfCreatureOptions){cases[_i], 2, 0}),
                     TARSUS_ERROR_INPUT);
    EXPECT_IN(error.message, cases[_i][2]);
    EXPECT_IN(error.message, "spider.model.feet");
    EXPECT_IN(error.message, "\"d2\"");
}
END_TEST

START_TEST(a_snake_is_refused)
{
    static const Vec3 spine[] = {{0, 1, 2}, {0, 0.6, 1.6}, {0, 0, 1}, {0, 0, 0}, {0, 0, -1}};
    TestRig *rig = rig_begin();
    rig_chain(rig, "spine", RIG_ROOT, spine, 5, 1);
    ck_assert_int_eq(import_with(rig, (GltfCreatureOptions){0}), TARSUS_ERROR_INPUT);
    EXPECT_IN(error.message, "rig.gltf: no two legs");
    EXPECT_IN(error.message, "\"spine3\"");
}
END_TEST

static bool holds_creature(const TestRig *rig)
{
    import_with(rig, (GltfCreatureOptions){0});
    bool is_creature = false;
    ck_assert_int_eq(gltf_holds_creature(&gltf, &is_creature, &error), TARSUS_OK);
    return is_creature;
}

START_TEST(a_creature_is_told_from_a_level)
{
    TestRig *rig = rig_dog();
    ck_assert(holds_creature(rig));
    rig->is_rigid = true;
    ck_assert(holds_creature(rig));
    rig_bone(rig, "floor", RIG_ROOT, vec(0, -0.1, 0), vec(0, 0, 0), 30);
    ck_assert(!holds_creature(rig));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, scratch_enter, free_import);
    tcase_add_loop_test(tests, an_insect_is_the_same_however_it_is_stored, 0, 16);
    tcase_add_test(tests, each_joint_of_an_upright_leg_keeps_its_way_of_bending);
    tcase_add_loop_test(tests, a_foot_that_is_an_ik_target_hangs_from_its_leg, 0, 2);
    tcase_add_test(tests, tails_fangs_and_feelers_that_reach_the_ground_are_no_legs);
    tcase_add_test(tests, toes_twist_bones_collar_bones_and_arms_are_passed_over);
    tcase_add_test(tests, an_odd_leg_counts_if_it_is_like_the_others);
    tcase_add_test(tests, straight_legs_are_given_a_bend);
    tcase_add_test(tests, the_stance_is_the_modelled_one_unless_a_leg_has_no_room_to_stride);
    tcase_add_test(tests, feet_overrides_the_search);
    tcase_add_loop_test(tests, a_refusal_lists_the_candidates_and_the_key, 0, 4);
    tcase_add_test(tests, a_snake_is_refused);
    tcase_add_test(tests, a_creature_is_told_from_a_level);
}
