/* The run's metrics, against poses with known faults and a brute-force stability margin. */
#include "sim/run_metrics.h"
#include "support/shapes.h"
#include "support/suite.h"
#include "support/walk.h"

/* Four one-bone legs on the corners of a 4 by 2 rectangle. */
static void stand_square(Pose *pose)
{
    *pose = (Pose){.position = vec(0.5, 2, 0.25),
                   .basis = basis_from_euler(vec(0, 0, 0)),
                   .up = vec(0, 1, 0),
                   .slope_bound = no_slope_bound(),
                   .height = 2,
                   .leg_count = 4};
    for (int leg = 0; leg < 4; leg++) {
        const Vec3 foot = vec(leg % 2 == 0 ? 2 : -2, 0, leg < 2 ? 1 : -1);
        pose->legs[leg] = (LegPose){.joints = {pose->position, foot},
                                    .foot = foot,
                                    .bone_count = 1,
                                    .planted = true,
                                    .obstacle = HIT_TERRAIN};
    }
}

START_TEST(faults_put_into_a_pose_are_measured)
{
    const Lattice flat = {2, 2, 20, 20, (float[4]){0}, 0, 0, .planet = NULL};
    World *world = NULL;
    ck_assert_int_eq(world_create(&flat, NULL, 0, &world, NULL), TARSUS_OK);
    static Pose pose;
    static RunMetrics metrics;
    stand_square(&pose);
    run_metrics_start(&metrics, &pose);
    run_metrics_add(&metrics, world, &(SpiderDef){.body_box = vec(1, 1, 1)}, &pose, NULL, 0);
    const Summary sound = run_metrics_summary(&metrics, 10);
    ck_assert_double_eq_tol(sound.min_stability_margin, 0.75, 1e-12);
    ck_assert_double_eq(sound.max_foot_slip + sound.max_reach_error + sound.max_penetration, 0);

    pose.legs[0].joints[1].x += 0.25;
    pose.legs[1] = (LegPose){
        .joints = {pose.position, vec(0, -0.125, 0)}, .foot = vec(0, 0.375, 0), .bone_count = 1};
    pose.position = vec(5, 7, 0.25);
    pose.state = WALK_BLOCKED;
    run_metrics_add(&metrics, world, &(SpiderDef){.body_box = vec(1, 1, 1)}, &pose, NULL, 0);
    const Summary faulty = run_metrics_summary(&metrics, 10);
    ck_assert_double_eq(faulty.max_foot_slip, 0.25);
    ck_assert_double_eq(faulty.max_reach_error, 0.5);
    ck_assert_double_eq(faulty.max_penetration, 0.125);
    ck_assert_double_eq(faulty.distance, 4.5);
    ck_assert_double_eq(faulty.duty_factor, 7 / 8.0);
    ck_assert_double_eq(faulty.blocked_time, 0.1);
    ck_assert_double_eq_tol(faulty.min_stability_margin, -(2.75 * 2 + 0.75 * 0.25) / hypot(2, 0.25),
                            1e-12);
    ck_assert_uint_ne(faulty.trajectory_hash, sound.trajectory_hash);

    pose.position.y = 0.2;
    run_metrics_add(&metrics, world, &(SpiderDef){.body_box = vec(1, 1, 1)}, &pose, NULL, 0);
    ck_assert_double_eq_tol(run_metrics_summary(&metrics, 10).max_penetration, 0.3, 1e-5);
    world_destroy(world);
}
END_TEST

/* Inside or out, the margin is the least overhang of the points, over all directions. */
START_TEST(the_margin_matches_a_search_over_directions)
{
    enum { DIRECTIONS = 4000 };
    Random random = {.seed = 1};
    for (int trial = 0; trial < 200; trial++) {
        Vec3 points[MAX_LEGS];
        const int count = random_int(&random, 3, trial % 2 == 0 ? 6 : MAX_LEGS);
        for (int i = 0; i < count; i++) {
            points[i] = random_vec(&random, 3);
            points[i].x = trial % 5 == 0 ? 1 : trial % 5 == 1 ? floor(points[i].x) : points[i].x;
        }
        const Vec3 body = random_vec(&random, 3);
        double least = HUGE_VAL;
        for (int i = 0; i < DIRECTIONS; i++) {
            const Vec3 way =
                vec(cos(2 * PI * i / (double)DIRECTIONS), 0, sin(2 * PI * i / (double)DIRECTIONS));
            double overhang = -HUGE_VAL;
            for (int j = 0; j < count; j++) {
                overhang = greater(overhang, vec_dot(vec_sub(points[j], body), way));
            }
            least = lesser(least, overhang);
        }
        SupportPolygon polygon;
        support_polygon_build(points, count, vec(0, 1, 0), &polygon);
        ck_assert_double_eq_tol(support_polygon_margin(&polygon, body), least, 0.01);
    }
}
END_TEST

START_TEST(one_pair_has_no_margin_and_a_run_cut_short_is_a_timeout)
{
    Walk walk = walk_start("{'simulation': {'duration': 2.5, 'rate': 50}, 'spider': "
                           "{'pairs_of_legs': 1}, 'path': [[0, 50]]}");
    int plants = 0;
    while (walk_on(&walk)) {
        plants += walk_event_count(&walk, EVENT_PLANT);
    }
    const double walked = walk.pose->position.z;
    const Summary summary = walk_finish(&walk);
    ck_assert_double_nan(summary.min_stability_margin);
    ck_assert_int_eq(summary.status, OUTCOME_TIMEOUT);
    ck_assert_int_eq(summary.steps, 125);
    ck_assert_double_eq(summary.time, 2.5);
    ck_assert_int_eq(summary.footsteps, plants);
    ck_assert_double_eq_tol(summary.distance, walked, 1e-9);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, faults_put_into_a_pose_are_measured);
    tcase_add_test(tests, the_margin_matches_a_search_over_directions);
    tcase_add_test(tests, one_pair_has_no_margin_and_a_run_cut_short_is_a_timeout);
}
