/* The quick proofs about legs, against the exact tests that they stand in for. */
#include "base/random.h"
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/gait/foothold.h"
#include "walker/rig/leg_volume.h"

enum { TRIALS = 3000, SHAPES = 3, SPIDER_KINDS = 4 };

static const char *const spiders[SPIDER_KINDS] = {
    "'leg_radius': 0", "'leg_radius': 0.08", "'leg_radius': 0.08, 'foot_radius': 0.12",
    "'leg_radius': 0, 'bone_lengths': [1.2, 1.2, 1, 0.5, 0.1]"};

/* A closed pyramid, large enough to hold a whole leg, and beside it an open sheet. */
static const char pyramid[] = "v -5 0 -5\nv 5 0 -5\nv 5 0 5\nv -5 0 5\nv 0 6 0\n"
                              "f 1 2 3 4\nf 2 1 5\nf 3 2 5\nf 4 3 5\nf 1 4 5\n"
                              "v 6 1 0\nv 9 1.5 0\nv 7 2 4\nf 6 7 8\n";

static const char *random_obstacles(Random *random)
{
    scratch_enter();
    file_write("pyramid.obj", pyramid);
    const char *text = "{'type': 'mesh', 'file': 'pyramid.obj', 'center': [3, -0.5, 3], "
                       "'scale': [-1, 1.3, 0.7], 'rotation': [0, 25, 0]}";
    static const char *const shapes[] = {"'size': [3, 2, 4]", "'type': 'sphere', 'radius': 1.2",
                                         "'type': 'cylinder', 'radius': 0.7, 'height': 4",
                                         "'type': 'capsule', 'radius': 0.5, 'height': 3"};
    for (int i = 0; i < 12; i++) {
        const Vec3 place = random_vec(random, 12);
        const Vec3 turn = random_vec(random, i < 4 ? 0 : 180);
        text = formatted("%s, {%s, 'center': [%g, %g, %g], 'rotation': [%g, %g, %g]}", text,
                         shapes[i % 4], place.x, 1 + place.y / 8, place.z, turn.x, turn.y, turn.z);
    }
    return text;
}

/* A few shapes of one leg as the body passes its foot, which is on some surface. */
static bool random_shapes(const World *world, const Rig *rig, Random *random, LegShape shapes[])
{
    Vec3 above = random_vec(random, 12);
    above.y = random_between(random, 1, 8);
    Hit hit;
    if (!world_ray(world, &(Ray){above, vec(0, -1, 0), 20}, &hit)) {
        return false;
    }
    const LegTarget target = {vec_along(hit.point, hit.normal, rig->def.foot_radius),
                              random_between(random, -1.5, 1.5)};
    Posture posture = rig_level_posture(rig);
    posture.position = vec_add(vec_sub(target.foot, rig->legs[0].resting), random_vec(random, 0.8));
    const Vec3 move = random_vec(random, 0.2);
    for (int i = 0; i < SHAPES; i++) {
        posture.position = vec_add(posture.position, move);
        leg_predict(rig, &posture, 0, target, WITHOUT_MARGIN, &shapes[i]);
    }
    return true;
}

static Walk random_level(int number, Random *random)
{
    return walk_start(formatted(
        "{'version': 2, 'seed': %d, 'terrain': {'size': 60, 'resolution': 61, 'height': {'type': "
        "'layered', 'frequency': 5, 'octaves': 2, 'strength': %d}}, 'spider': {'start': [-24, "
        "-24], %s}, 'obstacles': [%s]}",
        number, number / SPIDER_KINDS, spiders[number % SPIDER_KINDS], random_obstacles(random)));
}

START_TEST(proofs_against_the_world_agree_with_the_exact_tests)
{
    Random random = {.seed = (uint64_t)_i};
    Walk walk = random_level(_i, &random);
    const World *world = sim_world(walk.sim);
    static Rig rig;
    rig_build(sim_spider(walk.sim), &rig);
    const SlopeBound none = no_slope_bound();
    Blockage last = {0};
    int blocked = 0;
    int proven = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        LegShape shapes[SHAPES];
        if (!random_shapes(world, &rig, &random, shapes)) {
            continue;
        }
        const BoneMargin margin = trial % 2 == 0 ? WITH_MARGIN : WITHOUT_MARGIN;
        const bool is_far = shapes_are_far_from_world(world, &rig, 0, shapes, SHAPES, margin);
        for (const LegShape *shape = shapes; shape < shapes + SHAPES; shape++) {
            const bool is_clear = bones_pass_exact_tests(world, &rig, 0, shape->joints, margin);
            if (bones_are_clear(world, &rig, &none, 0, shape->joints, margin) != is_clear
                || bones_are_clear_after(world, &rig, &none, 0, shape->joints, margin, &last)
                    != is_clear
                || (is_far && !is_clear)) {
                ck_abort_msg("a proof is wrong in trial %d", trial);
            }
            blocked += !is_clear;
        }
        proven += is_far;
    }
    ck_assert_int_gt(blocked, TRIALS / 10);
    /* A ball foot touches the ground, which leaves its bone in doubt. */
    ck_assert(proven > TRIALS / 30 || rig.def.foot_radius > 0);
    walk_finish(&walk);
}
END_TEST

START_TEST(a_leg_whose_hip_is_blocked_has_no_clear_shape)
{
    Random random = {.seed = (uint64_t)_i};
    Walk walk = random_level(_i, &random);
    const World *world = sim_world(walk.sim);
    static Rig rig;
    rig_build(sim_spider(walk.sim), &rig);
    int blocked = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Vec3 surface;
        ck_assert(world_nearest_surface(world, vec_add(vec(0, 9, 0), random_vec(&random, 8)), 30,
                                        &surface));
        Posture posture = rig_level_posture(&rig);
        posture.slope_bound = no_slope_bound();
        posture.position = vec_add(vec_sub(surface, rig.legs[0].hip), random_vec(&random, 0.1));
        if (hip_is_blocked(world, &rig, &posture, 0)) {
            const LegTarget target = {vec_add(surface, random_vec(&random, 2.5)), 0};
            LegShape shape;
            leg_predict(&rig, &posture, 0, target, WITH_MARGIN, &shape);
            ck_assert(!bones_pass_exact_tests(world, &rig, 0, shape.joints, WITH_MARGIN));
            blocked++;
        }
    }
    ck_assert_int_gt(blocked, TRIALS / 10);
    walk_finish(&walk);
}
END_TEST

static LegJoints random_leg(Random *random, Vec3 hip, Vec3 joints[])
{
    const int tip = random_int(random, 2, 5);
    joints[0] = hip;
    for (int i = 1; i <= tip; i++) {
        joints[i] = vec_add(joints[i - 1], vec_add(vec(0.5, 0, 0), random_vec(random, 0.5)));
    }
    return (LegJoints){joints, tip};
}

static double plain_gap(const SpiderDef *def, LegJoints a, LegJoints b)
{
    double gap = HUGE_VAL;
    for (int i = 0; i < a.tip; i++) {
        for (int j = 0; j < b.tip; j++) {
            const Capsule own = leg_capsule(def, a.joints, a.tip, i);
            const Capsule other = leg_capsule(def, b.joints, b.tip, j);
            gap = lesser(gap, capsules_gap(&own, &other));
        }
    }
    return gap;
}

START_TEST(proofs_between_legs_agree_with_every_pair_of_bones)
{
    Random random = {.seed = 1};
    int close = 0;
    int apart = 0;
    for (int trial = 0; trial < 10 * TRIALS; trial++) {
        SpiderDef def = {.leg_radius = random_between(&random, 0, 0.1)};
        def.foot_radius = random_between(&random, 0, 0.1);
        Vec3 joints[2][MAX_BONES + 1];
        const LegJoints a = random_leg(&random, vec(0, 0, 0), joints[0]);
        const LegJoints b = random_leg(&random, random_vec(&random, 1.5), joints[1]);
        const double enough = random_between(&random, -0.05, 0.5);
        const double gap = plain_gap(&def, a, b);
        const Basis axes = basis_from_euler(random_vec(&random, 180));
        const LegExtent extents[] = {leg_extent(&axes, a), leg_extent(&axes, b)};
        const bool is_apart =
            leg_extents_are_apart(&extents[0], &extents[1], centre_line_distance(&def, enough));
        if (legs_gap(&def, a, b, enough) != lesser(gap, enough) || (is_apart && gap < enough)) {
            ck_abort_msg("a proof is wrong in trial %d", trial);
        }
        close += gap < enough;
        apart += is_apart;
    }
    ck_assert_int_gt(close, TRIALS);
    ck_assert_int_gt(apart, TRIALS);
}
END_TEST

static const char *const solvers[] = {"'pairs_of_legs': 4",
                                      "'pairs_of_legs': 7, 'bone_lengths': [2, 3]",
                                      "'pairs_of_legs': 2, 'bone_lengths': [1, 1, 1, 1, 0.5, 0.5]",
                                      "'ik_delta': 1e-6, 'ik_iterations': 3",
                                      "'ik_iterations': 1",
                                      "'snap_back_strength': 0.3"};

/* Some feet are out of reach, and some too close to fold to. */
START_TEST(legs_solved_together_have_the_bits_of_those_solved_alone)
{
    Walk walk = walk_start(formatted("{'spider': {%s}}", solvers[_i]));
    static Rig rig;
    rig_build(sim_spider(walk.sim), &rig);
    Random random = {.seed = (uint64_t)_i};
    for (int trial = 0; trial < TRIALS; trial++) {
        Posture posture = rig_level_posture(&rig);
        posture.position = random_vec(&random, trial % 2 == 0 ? 10 : 1e7);
        posture.basis = basis_from_euler(random_vec(&random, 180));
        LegTarget targets[MAX_LEGS];
        for (int leg = 0; leg < rig.leg_count; leg++) {
            const Vec3 foot = vec_add(rig.legs[leg].resting, random_vec(&random, trial % 4));
            targets[leg] =
                (LegTarget){posture_point(&posture, foot), random_between(&random, -1, 1)};
        }
        LegShape shapes[MAX_LEGS];
        bool reaches[MAX_LEGS];
        legs_solve(&rig, &posture, targets, shapes, reaches);
        for (int leg = 0; leg < rig.leg_count; leg++) {
            LegShape alone;
            bool is_same = leg_solve(&rig, &posture, leg, targets[leg], &alone) == reaches[leg];
            for (int i = 0; i <= rig_tip(&rig, leg); i++) {
                is_same &= vec_equals(alone.joints[i], shapes[leg].joints[i]);
            }
            if (!is_same) {
                ck_abort_msg("leg %d differs in trial %d", leg, trial);
            }
        }
    }
    walk_finish(&walk);
}
END_TEST

START_TEST(shapes_predicted_together_have_the_bits_of_those_predicted_alone)
{
    Walk walk = walk_start(formatted("{'spider': {%s}}", solvers[_i]));
    static Rig rig;
    rig_build(sim_spider(walk.sim), &rig);
    Random random = {.seed = (uint64_t)_i};
    for (int trial = 0; trial < TRIALS; trial++) {
        Posture postures[VEC_LANES];
        const int count = 1 + trial % VEC_LANES;
        for (int i = 0; i < count; i++) {
            postures[i] = (Posture){.position = random_vec(&random, 2)};
            postures[i].basis = basis_from_euler(random_vec(&random, 180));
        }
        PostureLanes lanes;
        posture_lanes_fill(&lanes, postures, count);
        const LegTarget target = {random_vec(&random, 2), trial % 3 * SWIVEL_STEP};
        LegShape shapes[VEC_LANES];
        leg_predict_in_lanes(&rig, &lanes, 1, target, shapes);
        bool is_same = true;
        for (int i = 0; i < count; i++) {
            LegShape alone;
            leg_predict(&rig, &postures[i], 1, target, WITH_MARGIN, &alone);
            for (int joint = 0; joint <= rig_tip(&rig, 1); joint++) {
                is_same &= vec_equals(alone.joints[joint], shapes[i].joints[joint]);
            }
        }
        ck_assert_msg(is_same, "a shape differs in trial %d", trial);
    }
    walk_finish(&walk);
}
END_TEST

/* With no slope bound, the target is found by a ray. */
START_TEST(a_target_on_open_terrain_is_where_a_ray_finds_it)
{
    Walk walk = walk_start("{'terrain': {'height': {'type': 'layered', 'frequency': 4, "
                           "'octaves': 2, 'strength': 8}}}");
    const World *world = sim_world(walk.sim);
    static Rig rig;
    rig_build(sim_spider(walk.sim), &rig);
    Random random = {.seed = 1};
    for (int trial = 0; trial < TRIALS; trial++) {
        Posture open = rig_level_posture(&rig);
        ck_assert(world_terrain_at(world, random_vec(&random, 40), &open.position));
        open.position.y += random_between(&random, -4, 8);
        Posture rough = open;
        open.slope_bound = world_slope_bound(world, open.position, 2 * rig.reach);
        rough.slope_bound = no_slope_bound();
        const Vec3 aim = rig_rest_point(&rig, &open, 0);
        ck_assert_double_lt(vec_distance(foothold_target(world, &rig, &open, 0, aim),
                                         foothold_target(world, &rig, &rough, 0, aim)),
                            1e-12);
    }
    walk_finish(&walk);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, proofs_against_the_world_agree_with_the_exact_tests, 0,
                        3 * SPIDER_KINDS);
    tcase_add_loop_test(tests, legs_solved_together_have_the_bits_of_those_solved_alone, 0,
                        COUNT_OF(solvers));
    tcase_add_loop_test(tests, a_leg_whose_hip_is_blocked_has_no_clear_shape, 0, 2 * SPIDER_KINDS);
    tcase_add_loop_test(tests, shapes_predicted_together_have_the_bits_of_those_predicted_alone, 0,
                        3);
    tcase_add_test(tests, a_target_on_open_terrain_is_where_a_ray_finds_it);
    tcase_add_test(tests, proofs_between_legs_agree_with_every_pair_of_bones);
}
