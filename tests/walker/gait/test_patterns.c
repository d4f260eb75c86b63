/* The phased gaits, measured from the feet's lifts and landings alone. */
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/referee.h"

enum { MAX_PAIRS_TESTED = 4, MAX_STEPS = 200 };

typedef struct {
    double lifts[2 * MAX_PAIRS_TESTED][MAX_STEPS];
    int counts[2 * MAX_PAIRS_TESTED];
    double cycle, duty; /* Of all the legs together. */
    int most_airborne;
} Footfalls;

static const char *level_walk(const char *spider, const char *more)
{
    return formatted("{'version': 2, 'terrain': {'size': [40, 300]}, 'simulation': {'rate': 240, "
                     "'duration': 20},"
                     "'spider': {'start': [0, -140], %s}, 'path': [[0, 140]] %s}",
                     spider, more);
}

static Footfalls footfalls(const char *scene, double from, double to)
{
    Footfalls found = {0};
    Walk walk = walk_start(scene);
    walk_until(&walk, from);
    const int legs = walk.pose->leg_count;
    bool was_planted[2 * MAX_PAIRS_TESTED] = {0};
    int samples = 0;
    for (; sim_time(walk.sim) < to && walk_on(&walk); samples++) {
        int airborne = 0;
        for (int leg = 0; leg < legs; leg++) {
            const bool planted = walk.pose->legs[leg].planted;
            if (was_planted[leg] && !planted) {
                ck_assert_int_lt(found.counts[leg], MAX_STEPS);
                found.lifts[leg][found.counts[leg]++] = sim_time(walk.sim);
            }
            was_planted[leg] = planted;
            airborne += !planted;
        }
        found.duty += 1 - (double)airborne / legs;
        found.most_airborne = airborne > found.most_airborne ? airborne : found.most_airborne;
    }
    walk_finish(&walk);
    const int last = found.counts[0] - 1;
    ck_assert_int_gt(last, 1);
    found.cycle = (found.lifts[0][last] - found.lifts[0][0]) / last;
    found.duty /= samples;
    return found;
}

/* The worst error, in cycles, of every lift of `leg` against `lag` cycles after one of `other`. */
static double lag_error(const Footfalls *found, int leg, int other, double lag)
{
    double worst = 0;
    ck_assert_int_gt(found->counts[leg], 1);
    for (int i = 0; i < found->counts[leg]; i++) {
        const int near = i < found->counts[other] ? i : found->counts[other] - 1;
        const double cycles = (found->lifts[leg][i] - found->lifts[other][near]) / found->cycle;
        worst = greater(worst, fabs(remainder(cycles - lag, 1)));
    }
    return worst;
}

static void assert_steps_run_forwards(const Footfalls *found, int pairs, double tolerance)
{
    for (int leg = 0; leg < 2 * pairs; leg++) {
        ck_assert_double_lt(lag_error(found, leg, leg ^ 1, 0.5), tolerance);
        if (leg + 2 < 2 * pairs) {
            ck_assert_double_lt(lag_error(found, leg, leg + 2, 1 - found->duty), tolerance);
        }
    }
}

START_TEST(the_natural_gait_keeps_its_swing_time_and_shortens_its_stance)
{
    static const double speeds[] = {0.8, 2, 3, 5};
    const double speed = speeds[_i % 4];
    const int pairs = 2 + _i / 4;
    const Footfalls found = footfalls(
        level_walk(formatted("'pairs_of_legs': %d, 'move_speed': %g", pairs, speed), ""), 4, 20);
    ck_assert_double_eq_tol((1 - found.duty) * found.cycle, 0.25, 1.5 / 60);
    ck_assert_double_eq_tol(found.duty, 1.4 / (1.4 + 0.25 * speed), 0.03);
    assert_steps_run_forwards(&found, pairs, 0.08);
}
END_TEST

START_TEST(at_speed_the_stride_lengthens_and_the_swing_shortens)
{
    const Footfalls found = footfalls(level_walk("'move_speed': 8", ""), 3, 15);
    ck_assert_double_ge(found.duty, 0.5);
    ck_assert_double_gt(8 * found.cycle * found.duty, 1.2 * 1.4);
    ck_assert_double_lt((1 - found.duty) * found.cycle, 0.22);
    assert_steps_run_forwards(&found, 4, 0.08);
}
END_TEST

START_TEST(a_wave_lifts_one_leg_at_a_time)
{
    const Footfalls found =
        footfalls(level_walk(formatted("'pairs_of_legs': %d, 'gait': 'wave'", _i), ""), 0, 15);
    ck_assert_int_eq(found.most_airborne, 1);
}
END_TEST

START_TEST(a_ripple_has_a_duty_of_two_thirds)
{
    const Footfalls found = footfalls(
        level_walk(formatted("'pairs_of_legs': 3, 'gait': 'ripple', 'move_speed': %d", _i), ""), 4,
        20);
    ck_assert_double_eq_tol(found.duty, 2.0 / 3, 0.03);
    assert_steps_run_forwards(&found, 3, 0.05);
}
END_TEST

START_TEST(given_phases_are_kept)
{
    /* A pace, a bound and a diagonal-sequence walk, as the duty and then R1, L2 and R2. */
    static const double gaits[][4] = {
        {0.6, 0.5, 0, 0.5}, {0.55, 0, 0.5, 0.5}, {0.8, 0.5, 0.25, 0.75}};
    const double *gait = gaits[_i];
    const Footfalls found =
        footfalls(level_walk(formatted("'pairs_of_legs': 2, 'move_speed': 2, 'gait': {'duty': %g,"
                                       "'phases': {'L1': 0, 'R1': %g, 'L2': %g, 'R2': %g}}",
                                       gait[0], gait[1], gait[2], gait[3]),
                             ""),
                  4, 20);
    ck_assert_double_eq_tol(found.duty, gait[0], 0.05);
    for (int leg = 1; leg < 4; leg++) {
        ck_assert_double_lt(lag_error(&found, leg, 0, gait[leg]), 0.05);
    }
}
END_TEST

START_TEST(a_change_blends_in_within_two_cycles)
{
    static const struct {
        const char *before, *after;
        double acceleration_time, cycle;
    } changes[] = {{"'move_speed': 0.8", "'move_speed': 5", 0.42, 0.53},
                   {"'move_speed': 5", "'move_speed': 1.5", 0.35, 1.18},
                   {"'gait': 'alternate'", "'gait': 'ripple'", 0, 0.7},
                   {"'gait': 'wave'", "'gait': 'natural'", 0.2, 0.72}};
    const char *scene = level_walk(
        changes[_i].before,
        formatted(", 'events': [{'time': 5, 'set': {'spider': {%s}}}]", changes[_i].after));
    const Footfalls found =
        footfalls(scene, 5 + changes[_i].acceleration_time + 2 * changes[_i].cycle, 17);
    assert_steps_run_forwards(&found, 4, 0.08);
}
END_TEST

START_TEST(the_pattern_comes_back_after_hard_ground)
{
    const char *scene = level_walk("'move_speed': 3",
                                   ", 'obstacles': [{'type': 'box', 'center': [0.8, 0.7, -128], "
                                   "'size': [5, 1.4, 2], 'rotation': [0, 25, 0]}]");
    const Footfalls found = footfalls(scene, 9, 20);
    assert_steps_run_forwards(&found, 4, 0.08);
}
END_TEST

START_TEST(every_gait_walks_hills_and_turns_with_no_foul)
{
    static const char *const gaits[] = {"alternate", "natural", "wave", "ripple"};
    const Ruling ruling = referee(formatted("{'version': 2, 'seed': %d, 'terrain': {'height': "
                                            "{'type': 'layered', 'frequency': 8, 'octaves': 2,"
                                            "'strength': 5}}, 'spider': {'gait': '%s', "
                                            "'pairs_of_legs': %d}, 'path': [[5, 15], [-10, 5]]}",
                                            _i, gaits[_i % 4], 2 + _i / 4));
    assert_clean(ruling, OUTCOME_ARRIVED);
}
END_TEST

static double quadrupeds_unstable_share(const char *gait)
{
    return referee(formatted("{'version': 2, 'spider': {'pairs_of_legs': 2, 'gait': '%s'}, 'path': "
                             "[[0, 30]]}",
                             gait))
        .summary.unstable_share;
}

START_TEST(a_quadrupeds_wave_is_statically_stable)
{
    ck_assert_double_lt(quadrupeds_unstable_share("wave"), 0.002);
    ck_assert_double_gt(quadrupeds_unstable_share("alternate"), 0.5);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_natural_gait_keeps_its_swing_time_and_shortens_its_stance, 0,
                        12);
    tcase_add_test(tests, at_speed_the_stride_lengthens_and_the_swing_shortens);
    tcase_add_loop_test(tests, a_wave_lifts_one_leg_at_a_time, 1, 5);
    tcase_add_loop_test(tests, a_ripple_has_a_duty_of_two_thirds, 1, 4);
    tcase_add_loop_test(tests, given_phases_are_kept, 0, 3);
    tcase_add_loop_test(tests, a_change_blends_in_within_two_cycles, 0, 4);
    tcase_add_test(tests, the_pattern_comes_back_after_hard_ground);
    tcase_add_loop_test(tests, every_gait_walks_hills_and_turns_with_no_foul, 0, 12);
    tcase_add_test(tests, a_quadrupeds_wave_is_statically_stable);
}
