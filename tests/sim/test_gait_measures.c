/* The summary's measures of gait and motion, against plain calculations from a run's CSV files. */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/rig/leg_volume.h"

#include <stdlib.h>

static double number_from(const char *command)
{
    const char *text = expect_exit(0, command).out;
    char *end = NULL;
    const double number = strtod(text, &end);
    ck_assert_msg(end != text, "%s printed %s", command, text);
    return number;
}

static void expect_measure(const char *key, double wanted, double tolerance)
{
    const double got = number_from(formatted("jq .%s a/summary.json", key));
    ck_assert_msg(fabs(got - wanted) <= tolerance, "%s is %.9g, not %.9g", key, got, wanted);
}

/* Runs an awk program over a CSV file, with the body's x, z and whether it moves at each step. */
static double from_csv(const char *file, const char *program)
{
    return number_from(
        formatted("awk -F, -v OFMT=%%.12g 'FNR == 1 { next } NR == FNR { x[$1] = $3; z[$1] = $5;"
                  " if ($1 == 1) dt = 1 / %g; state[$1] = $NF;"
                  " moving[$1] = $1 > 0 && $NF !~ /idle|blocked|arrived/; time += moving[$1] * dt;"
                  " next } %s' a/body.csv a/%s.csv",
                  number_from("jq .simulation.rate a/scene.resolved.json"), program, file));
}

/* A point is inside the feet's hull if, for each foot, another lies anticlockwise from it. */
static const char unstable_share[] =
    "$NF == 1 { k = n[$1]++; u[$1, k + 0] = $4 - x[$1]; v[$1, k + 0] = $6 - z[$1] }"
    "END { for (s in moving) if (moving[s] && state[s] != \"jumping\") {"
    "  steps++; out = n[s] < 3;"
    "  for (i = 0; i < n[s]; i++) { found = 0;"
    "    for (j = 0; j < n[s]; j++) found += u[s, i] * v[s, j] > v[s, i] * u[s, j];"
    "    out = out || !found }"
    "  bad += out }"
    " print bad / steps }";

static const char joint_speed[] = "{ k = $3 SUBSEP $4; if (k in was && at[k] == $1 - 1) {"
                                  " d = ($5 - was[k]) / dt; if (d * d > most) most = d * d }"
                                  " was[k] = $5; at[k] = $1 } END { print sqrt(most) }";

static const char body_jerk[] =
    "{ for (c = 3; c <= 5; c++) { p[$1, c] = $c; if ($1 >= 3)"
    " sum += ($c - 3 * p[$1 - 1, c] + 3 * p[$1 - 2, c] - p[$1 - 3, c]) ^ 2 } last = $1 }"
    "END { print sqrt(sum / (last - 2)) / dt ^ 3 }";

/* Searches each pair of bones, by thirds along one and in closed form along the other. */
static const char leg_gap[] =
    "function reach(a, i, b, j, s,  c, t, n, d, p) { t = n = d = 0;"
    "  for (c = 5; c <= 7; c++) { p[c] = q[a, i, c] * (1 - s) + q[a, i + 1, c] * s - q[b, j, c];"
    "    e[c] = q[b, j + 1, c] - q[b, j, c]; t += p[c] * e[c]; n += e[c] ^ 2 }"
    "  t = t <= 0 ? 0 : t >= n ? 1 : t / n;"
    "  for (c = 5; c <= 7; c++) d += (p[c] - t * e[c]) ^ 2; return sqrt(d) }"
    "function pose(  a, b, i, j, k, low, high, w, d) {"
    "  for (a in tip) for (b in tip) if (a < b) for (i = 0; i < tip[a]; i++)"
    "    for (j = 0; j < tip[b]; j++) { low = 0; high = 1;"
    "      for (k = 0; k < 25; k++) { w = (high - low) / 3;"
    "        if (reach(a, i, b, j, low + w) < reach(a, i, b, j, high - w)) high -= w;"
    "        else low += w }"
    "      d = reach(a, i, b, j, low); if (!seen++ || d < least) least = d } }"
    "$1 != step { pose(); step = $1 }"
    "{ tip[$3] = $4; for (c = 5; c <= 7; c++) q[$3, $4, c] = $c } END { pose(); print least }";

static const char *const runs[] = {
    "walk.json",
    "walk.json --set spider.pairs_of_legs=2 --set simulation.rate=25",
    "walk.json --set 'events=[{\"time\": 1, \"set\": {\"spider.pairs_of_legs\": 3}}]'",
    "\"$ROOT/scenes/hexapod.json\" --set simulation.duration=3 --set 'expect={}'",
    "\"$ROOT/scenes/jump.json\" --set simulation.rate=20",
    "\"$ROOT/scenes/blocked.json\" --set simulation.rate=20",
};

START_TEST(each_measure_follows_from_the_csv_files)
{
    shell_begin();
    ck_assert_int_le(
        shell(formatted("tarsus run %s -o a --outputs body,feet,angles,events", runs[_i])).status,
        1);
    const double speed =
        from_csv("body",
                 "$1 > 0 { d += sqrt(($3 - x[$1 - 1]) ^ 2 + ($5 - z[$1 - 1]) ^ 2) }"
                 "END { print d / time }");
    const double frequency =
        from_csv("events", "$3 == \"plant\" { n += moving[$1] } END { print n }")
        / from_csv("feet", "{ t += moving[$1] * dt } END { print t }");
    expect_measure("mean_speed", speed, 1e-3 * speed);
    expect_measure("stride_frequency", frequency, 1e-9);
    expect_measure("stride_length", speed / frequency, 1e-3 * speed / frequency);
    expect_measure("unstable_share", from_csv("feet", unstable_share), 0.003);
    expect_measure("max_joint_speed", from_csv("angles", joint_speed), 1e-6);
    /* Rounding to five decimals adds up to about this much jerk, at 60 steps a second. */
    expect_measure("body_jerk", from_csv("body", body_jerk), 5);
}
END_TEST

START_TEST(the_gap_follows_from_joints_csv)
{
    shell_begin();
    file_write("walk.json", "{\"version\": 2, \"path\": [[0, 6], [9, 0]]}");
    expect_exit(
        0,
        "tarsus run walk.json -o a --outputs body,joints --set simulation.rate=5"
        " --set spider.pairs_of_legs=3 --set simulation.duration=5 --set spider.leg_radius=0.02"
        " --set spider.foot_radius=0.02");
    expect_measure("min_leg_gap", from_csv("joints", leg_gap) - 2 * 0.02, 1e-4);
}
END_TEST

static const char *const spiders[] = {
    "'spider': {}",
    "'spider': {'pairs_of_legs': 9, 'step_gap': 2}",
    "'version': 2, 'spider': {'body_length': 2, 'leg_radius': 0.06, 'foot_radius': 0.01}",
    "'events': [{'time': 2, 'set': {'spider.pairs_of_legs': 7}}]",
};

START_TEST(the_gap_is_that_of_every_pair_at_every_step)
{
    Walk walk = walk_start(formatted("{'terrain': {'height': {'type': 'fbm'}, 'height_scale': 9},"
                                     " 'path': [[0, 9], [9, 0], [-9, 0]], %s}",
                                     spiders[_i]));
    double least = HUGE_VAL;
    do {
        const LegPose *legs = walk.pose->legs;
        for (const LegPose *a = legs; a < legs + walk.pose->leg_count; a++) {
            for (const LegPose *b = legs; b < a; b++) {
                least = legs_gap(sim_spider(walk.sim), (LegJoints){b->joints, b->bone_count},
                                 (LegJoints){a->joints, a->bone_count}, lesser(least, 1e3));
            }
        }
        ck_assert_double_eq_tol(sim_summary(walk.sim).min_leg_gap, least, 1e-8);
    } while (walk_on(&walk));
    walk_finish(&walk);
}
END_TEST

START_TEST(a_trot_has_a_fine_margin_but_is_mostly_unstable)
{
    Walk walk = walk_start("{'spider': {'pairs_of_legs': 2}, 'path': [[0, 40]]}");
    walk_until(&walk, 1000);
    double share = 0;
    ck_assert_int_eq(tarsus_sim_metric(walk.handle, "unstable_share", &share), TARSUS_OK);
    ck_assert_double_ge(share, 0.59);
    ck_assert_double_gt(walk_finish(&walk).min_stability_margin, 1);
}
END_TEST

START_TEST(a_spider_that_never_moves_has_no_pace)
{
    shell_begin();
    file_write("still.json",
               "{\"simulation\": {\"duration\": 1}, \"expect\": {\"mean_speed\": null,"
               " \"stride_frequency\": null, \"stride_length\": null, \"unstable_share\": null,"
               " \"body_jerk\": 0, \"max_joint_speed\": 0, \"min_leg_gap\": {\"min\": 0.1}}}");
    expect_exit(0, "tarsus run still.json -o a --outputs none");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_measure_follows_from_the_csv_files, 0, COUNT_OF(runs));
    tcase_add_test(tests, the_gap_follows_from_joints_csv);
    tcase_add_loop_test(tests, the_gap_is_that_of_every_pair_at_every_step, 0, COUNT_OF(spiders));
    tcase_add_test(tests, a_trot_has_a_fine_margin_but_is_mostly_unstable);
    tcase_add_test(tests, a_spider_that_never_moves_has_no_pace);
}
