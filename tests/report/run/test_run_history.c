/* Checks a run's recorded history against its summary and the shapes in its scene. */
#include "report/run/leg_phase.h"
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"

#include <stdlib.h>

/* The scene is freed before this returns, so the history's `def` must not be used. */
static const RunHistory *history_of(const char *scene, Summary *summary)
{
    Walk walk = walk_start(scene);
    RunHistory *history = NULL;
    ck_assert_int_eq(run_history_create(walk.def, &history, NULL), TARSUS_OK);
    do {
        run_history_add(history, walk.sim);
    } while (walk_on(&walk));
    *summary = walk_finish(&walk);
    return until_exit(history);
}

START_TEST(a_long_run_is_kept_evenly_and_whole)
{
    Summary summary;
    const RunHistory *history =
        history_of("{'terrain': {'size': 2000, 'resolution': 2}, 'path': [[0, 900]],"
                   " 'simulation': {'duration': 400}, 'spider': {'pairs_of_legs': 32}}",
                   &summary);
    double steps = 0;
    double speeds = 0;
    Interval heights = INTERVAL_EMPTY;
    for (int i = 0; i < history->period_count; i++) {
        steps += history->periods[i].steps;
        speeds += history->periods[i].speed.sum;
        interval_add(&heights, history->periods[i].height.range.low);
        interval_add(&heights, history->periods[i].height.range.high);
    }
    ck_assert_double_eq(steps, (double)summary.steps + 1);
    ck_assert_double_eq_tol(speeds / 60, summary.distance, 0.5);
    ck_assert(heights.low == summary.min_body_height && heights.high == summary.max_body_height);

    const Decimator *decimator = &history->footfall_decimator;
    ck_assert_int_gt(decimator->halvings, 0);
    ck_assert_int_eq(decimator->offered, summary.footsteps);
    for (int i = 0; i < decimator->kept; i++) {
        ck_assert(fabs(history->footfalls[i].z - summary.distance * i / decimator->kept) < 20);
    }
    const CrossSection *cross_section = &history->cross_section;
    ck_assert_double_eq_tol(cross_section->distance, summary.distance, 1e-6);
    for (int i = MARGIN_CUTS; i < cross_section->count - MARGIN_CUTS - 1; i++) {
        ck_assert(
            fabs(cross_section->cuts[i].position.z - (i - MARGIN_CUTS) * cross_section->spacing)
            < 0.1);
    }
}
END_TEST

/* The history works out an exact angle only where a rough one is near an end of its range. */
START_TEST(joint_ranges_and_stances_are_those_of_every_step)
{
    Walk walk = walk_start("{'terrain': {'size': 100, 'resolution': 33, 'height': {'type': 'fbm'}},"
                           " 'path': [[0, 25], [20, -10], [-10, 0]]}");
    RunHistory *history = NULL;
    ck_assert_int_eq(run_history_create(walk.def, &history, NULL), TARSUS_OK);
    static JointAngles angles;
    Interval ranges[3] = {INTERVAL_EMPTY, INTERVAL_EMPTY, INTERVAL_EMPTY};
    const int leg = _i;
    const int slot = sim_pose(walk.sim)->legs[leg].slot;
    int64_t planted = 0;
    do {
        run_history_add(history, walk.sim);
        joint_angles_follow(&angles, sim_spider(walk.sim), sim_pose(walk.sim));
        for (size_t i = 0; i < COUNT_OF(ranges); i++) {
            interval_add(&ranges[i], angles.legs[leg].radians[i]);
        }
        planted += sim_pose(walk.sim)->legs[leg].planted;
    } while (walk_on(&walk));
    walk_finish(&walk);
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        const Interval used = history->joints.slots[slot].joints[i].used;
        ck_assert(used.low == ranges[i].low && used.high == ranges[i].high);
    }
    ck_assert_int_gt(history->period_steps, 1);
    for (int i = 0; i < history->period_count; i++) {
        ck_assert_double_eq(history->slot_steps[slot][i].present, history->periods[i].steps);
        planted -= history->slot_steps[slot][i].planted;
    }
    ck_assert_int_eq(planted, 0);
    free(history);
}
END_TEST

START_TEST(phases_agree_with_the_summary_as_legs_come_and_go)
{
    Summary summary;
    const RunHistory *history =
        history_of("{'path': [[0, 40]], 'events': [{'time': 2, 'set': {'spider.pairs_of_legs': 5}},"
                   " {'time': 5, 'set': {'spider.pairs_of_legs': 2}}]}",
                   &summary);
    double lives[MAX_LEGS] = {0};
    double planted = 0;
    double all = 0;
    for (const Phase *phase = history->phases; phase < history->phases + history->phase_count;
         phase++) {
        const double length = phase->time.high - phase->time.low;
        lives[phase->slot] += length;
        planted += phase->planted ? length : 0;
        all += length;
    }
    ck_assert_int_eq(history->side_legs[0] + history->side_legs[1], 10);
    ck_assert_double_eq_tol(lives[0], summary.time, 1e-9);
    ck_assert_double_eq_tol(lives[7], 5, 0.02);
    ck_assert_double_eq_tol(lives[9], 3, 0.02);
    ck_assert_double_eq_tol(planted / all, summary.duty_factor, 0.005);
}
END_TEST

/* At one step a second, so that the cuts lie between the steps. */
START_TEST(the_cuts_have_the_shapes_of_the_obstacles)
{
    Summary summary;
    const RunHistory *history = history_of(
        "{'simulation': {'rate': 1}, 'terrain': {'height': 2}, 'path': [[0, 60]], 'obstacles': ["
        " {'type': 'sphere', 'center': [0, 9, 10], 'radius': 2},"
        " {'center': [0, 2, 10], 'size': [20, 1, 10]},"
        " {'center': [0, 6, 30], 'size': [40, 8, 0.002]}]}",
        &summary);
    ck_assert_int_eq(summary.status, OUTCOME_BLOCKED);
    int under_ball = 0;
    int in_wall = 0;
    const CrossSection *cross_section = &history->cross_section;
    for (const Cut *cut = cross_section->cuts; cut < cross_section->cuts + cross_section->count;
         cut++) {
        const double off = fabs(cut->position.z - 10);
        ck_assert_double_eq_tol(cut->terrain, 2, 1e-9);
        if (off < 1.9) {
            ck_assert_int_eq(cut->slab_count, 2);
            ck_assert_double_eq_tol(cut->slabs[0].low, 9 - sqrt(4 - off * off), 0.01);
            ck_assert_double_eq_tol(cut->slabs[0].high, 9 + sqrt(4 - off * off), 0.01);
            ck_assert_double_eq_tol(cut->slabs[1].low, 2, 0.01);
            ck_assert_double_eq_tol(cut->slabs[1].high, 2.5, 0.01);
            under_ball++;
        } else if (off > 5.1 && cut->slab_count > 0) {
            ck_assert_double_eq_tol(cut->distance, 30, 0.01);
            ck_assert_double_eq_tol(cut->slabs[0].high, 10, 0.01);
            in_wall++;
        }
    }
    ck_assert(under_ball > 100 && in_wall > 0);
}
END_TEST

/* Longitude 0 on the equator is +Z, so the ball hangs over the start. */
START_TEST(a_planets_heights_are_above_its_radius)
{
    Summary summary;
    const RunHistory *history =
        history_of("{'terrain': {'shape': 'planet', 'radius': 300, 'height': 2}, 'path': [[0, 4]],"
                   " 'obstacles': [{'type': 'sphere', 'center': [0, 0, 310], 'radius': 1}]}",
                   &summary);
    const CrossSection *cross_section = &history->cross_section;
    const Cut *start = &cross_section->cuts[MARGIN_CUTS];
    ck_assert_double_eq_tol(start->terrain, 2, 0.01);
    ck_assert_double_eq_tol(start->body, 2 + summary.max_body_height, 0.2);
    ck_assert_int_eq(start->slab_count, 1);
    ck_assert_double_eq_tol(start->slabs[0].low, 9, 0.01);
    ck_assert_double_eq_tol(start->slabs[0].high, 11, 0.01);
    ck_assert_int_eq(history->event_decimators[EVENT_ARRIVED].kept, 1);
    ck_assert_double_eq_tol(history->marked_events[EVENT_ARRIVED][0].altitude, start->body, 0.2);
}
END_TEST

START_TEST(phases_are_averaged_round_the_circle)
{
    static RunHistory history;
    /* In cycles of 2 s, R1 lifts at 0.3 of each, and L2 in turn just after L1 and just before. */
    for (int cycle = 0; cycle <= 10; cycle++) {
        const double start = 2.0 * cycle;
        const double late = start + (cycle % 2 == 0 ? 0.1 : 1.7);
        const Phase swings[] = {{{start, start + 0.5}, 0, false},
                                {{start + 0.6, start + 1.6}, 1, false},
                                {{late, late + 0.2}, 2, false}};
        for (size_t i = 0; i < COUNT_OF(swings); i++) {
            history.phases[history.phase_count++] = swings[i];
        }
    }
    ck_assert_double_eq(leg_phase(&history, 0).phase, 0);
    ck_assert_double_eq_tol(leg_phase(&history, 0).duty, 0.75, 1e-9);
    ck_assert_double_eq_tol(leg_phase(&history, 1).phase, 0.3, 1e-9);
    ck_assert_double_eq_tol(leg_phase(&history, 1).locking, 1, 1e-9);
    ck_assert_double_eq_tol(leg_phase(&history, 2).phase, 0.95, 1e-9);
    ck_assert_double_eq_tol(leg_phase(&history, 2).locking, cos(0.2 * PI), 1e-9);
    ck_assert_int_eq(leg_phase(&history, 3).lifts, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, joint_ranges_and_stances_are_those_of_every_step, 0, 4);
    tcase_add_test(tests, phases_are_averaged_round_the_circle);
    tcase_add_test(tests, a_long_run_is_kept_evenly_and_whole);
    tcase_add_test(tests, phases_agree_with_the_summary_as_legs_come_and_go);
    tcase_add_test(tests, the_cuts_have_the_shapes_of_the_obstacles);
    tcase_add_test(tests, a_planets_heights_are_above_its_radius);
}
