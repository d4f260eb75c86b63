/* Checks the FABRIK solver against closed forms, and on random and degenerate chains. */
#include "support/shapes.h"
#include "support/suite.h"

#include <tarsus/ik.h>

enum { MAX_CHAIN_BONES = 16 };

typedef struct {
    double lengths[MAX_CHAIN_BONES];
    Vec3 joints[MAX_CHAIN_BONES + 1];
    tarsus_fabrik_def def;
    double reach, least;
} Chain;

/* It lies straight along +X from the origin. */
static void straight_chain(Chain *chain, const double lengths[], int count)
{
    *chain = (Chain){.def = tarsus_fabrik_defaults()};
    chain->def.bone_lengths = chain->lengths;
    chain->def.bone_count = count;
    double longest = 0;
    for (int i = 0; i < count; i++) {
        chain->lengths[i] = lengths[i];
        chain->reach += lengths[i];
        chain->joints[i + 1] = vec(chain->reach, 0, 0);
        longest = greater(longest, lengths[i]);
    }
    chain->least = greater(2 * longest - chain->reach, 0);
}

static Vec3 random_direction(Random *random)
{
    return vec_unit_or(random_vec(random, 1), vec(1, 0, 0));
}

static void random_chain(Chain *chain, Random *random)
{
    double lengths[MAX_CHAIN_BONES];
    const int count = random_int(random, 1, MAX_CHAIN_BONES) / random_int(random, 1, 4);
    for (int i = 0; i < MAX_CHAIN_BONES; i++) {
        lengths[i] = random_between(random, 0.1, 3);
    }
    straight_chain(chain, lengths, count > 0 ? count : 2);
    for (int i = 0; i < chain->def.bone_count; i++) {
        chain->joints[i + 1] = vec_along(chain->joints[i], random_direction(random), lengths[i]);
    }
}

/* Solves, and gives the worst error in a bone's length or in the tip's distance from the target. */
static double solve(Chain *chain)
{
    if (tarsus_fabrik_solve(&chain->def, chain->joints) != TARSUS_OK) {
        return HUGE_VAL;
    }
    const double distance = vec_length(chain->def.target);
    const double unavoidable = fabs(distance - clamp(distance, chain->least, chain->reach));
    double error =
        fabs(vec_distance(chain->joints[chain->def.bone_count], chain->def.target) - unavoidable);
    for (int i = 0; i < chain->def.bone_count; i++) {
        error += fabs(vec_distance(chain->joints[i], chain->joints[i + 1]) - chain->lengths[i]);
    }
    return error + vec_length(chain->joints[0]);
}

START_TEST(any_chain_gets_as_near_to_any_target_as_it_can)
{
    Random random = {.seed = 1};
    int failures = 0;
    for (int i = 0; i < 50000; i++) {
        Chain chain;
        random_chain(&chain, &random);
        const Vec3 pole = random_vec(&random, 10);
        const double share =
            i % 3 == 0 ? 1 - random_unit(&random) / 1000 : random_between(&random, 0, 1.2);
        chain.def.target = vec_scale(random_direction(&random), share * chain.reach);
        chain.def.pole = i % 2 == 0 ? &pole : NULL;
        chain.def.iterations = random_int(&random, 0, 10);
        failures += !(solve(&chain) < 1e-6);
    }
    ck_assert_int_eq(failures, 0);
}
END_TEST

START_TEST(two_bones_follow_the_law_of_cosines)
{
    Chain chain;
    straight_chain(&chain, (double[]){3, 4}, 2);
    chain.def.target = vec(0, 0, 5);
    chain.def.pole = &(Vec3){0, 7, -2};
    ck_assert_double_lt(solve(&chain), 1e-12);
    ck_assert_double_lt(vec_distance(chain.joints[1], vec(0, 2.4, 1.8)), 1e-12);
}
END_TEST

START_TEST(awkward_cases_solve_and_then_stay_put)
{
    static const Vec3 targets[] = {{3, 0, 0}, {-2, 0, 0}, {0, 0, 0}, {5, 0, 0}, {2, 0, 0}};
    static const Vec3 poles[] = {{9, 0, 0}, {0, 0, 0}, {-1, 0, 0}, {1, 4, 0}};
    for (size_t i = 0; i < COUNT_OF(poles); i++) {
        Chain chain;
        straight_chain(&chain, (double[]){2, 1.5, 1.5}, 3);
        chain.def.target = targets[_i];
        chain.def.pole = &poles[i];
        ck_assert_double_lt(solve(&chain), 1e-9);
        const Chain first = chain;
        ck_assert_double_lt(solve(&chain), 1e-9);
        for (int joint = 1; joint < 3; joint++) {
            ck_assert_double_lt(vec_distance(chain.joints[joint], first.joints[joint]), 1e-6);
        }
    }
}
END_TEST

START_TEST(a_moving_target_bends_the_chain_smoothly_towards_the_pole)
{
    Chain chain;
    straight_chain(&chain, (double[]){1, 1, 1, 1, 1}, 5);
    chain.def.pole = &(Vec3){0, 6, 0};
    double worst_jump = 0;
    for (int i = 0; i < 2000; i++) {
        const Chain before = chain;
        chain.def.target = vec(3 + 1.5 * cos(i / 100.0), -1, sin(i / 70.0));
        ck_assert_double_lt(solve(&chain), 1e-9);
        const Vec3 axis = vec_unit_or(chain.def.target, vec(0, 0, 0));
        for (int joint = 1; joint < 5 && i > 20; joint++) {
            worst_jump =
                greater(worst_jump, vec_distance(chain.joints[joint], before.joints[joint]));
            worst_jump += vec_flatten(chain.joints[joint], axis).y <= 0;
        }
    }
    ck_assert_double_lt(worst_jump, 0.1);
}
END_TEST

START_TEST(full_snap_back_forgets_the_pose_before)
{
    static const Vec3 rest[] = {{0, 0, 0}, {0, 2, 0}, {1.5, 2, 0}, {1.5, 0.5, 0}};
    Random random = {.seed = 2};
    Chain chain;
    straight_chain(&chain, (double[]){2, 1.5, 1.5}, 3);
    chain.def.rest = rest;
    chain.def.snap_back = 1;
    chain.def.target = rest[3];
    for (int i = 0; i < 10; i++) {
        chain.joints[1] = random_vec(&random, 2);
        ck_assert_double_lt(solve(&chain), 1e-9);
        ck_assert_double_lt(vec_distance(chain.joints[1], rest[1]), 1e-9);
    }
}
END_TEST

START_TEST(bad_arguments_are_refused_and_change_nothing)
{
    Chain chain;
    straight_chain(&chain, (double[]){1, _i == 0 ? 0 : 1}, 2);
    chain.def.target = vec(_i == 1 ? (double)NAN : 1, 1, 0);
    chain.def.bone_count = _i == 2 ? 0 : 2;
    chain.def.snap_back = _i == 3 ? 2 : 0;
    ck_assert_int_eq(tarsus_fabrik_solve(_i == 4 ? NULL : &chain.def, chain.joints),
                     TARSUS_ERROR_ARGUMENT);
    ck_assert_double_eq(chain.joints[1].x, 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, any_chain_gets_as_near_to_any_target_as_it_can);
    tcase_add_test(tests, two_bones_follow_the_law_of_cosines);
    tcase_add_loop_test(tests, awkward_cases_solve_and_then_stay_put, 0, 5);
    tcase_add_test(tests, a_moving_target_bends_the_chain_smoothly_towards_the_pole);
    tcase_add_test(tests, full_snap_back_forgets_the_pose_before);
    tcase_add_loop_test(tests, bad_arguments_are_refused_and_change_nothing, 0, 5);
}
