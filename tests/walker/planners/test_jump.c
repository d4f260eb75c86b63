/* The natural jump: its take-off speed, its pitch and its legs, all measured from poses. */
#include "support/files.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/referee.h"

enum { RATE = 240 };

/* Knees that point at each other, and meet in a crouch. */
#define KNOCK_KNEES                                                                                \
    "'body_default_height': 3.2, 'leg_radius': 0.2, 'legs': ["                                     \
    "{'hip': [1, 0, 1.95], 'rest': [1.2, 1.95], 'mirror': true, 'bone_lengths': [2.3, 2.3], "      \
    "'pole': [0, 0, -1]},"                                                                         \
    "{'hip': [1, 0, -1.95], 'rest': [1.2, -1.95], 'mirror': true, 'bone_lengths': [2.3, 2.3], "    \
    "'pole': [0, 0, 1]}]"

/* A leg that stands with its knee at −92 degrees, and whose knee stops at −108. */
#define STIFF_LEG(z)                                                                               \
    "{'hip': [1, 0, " z "], 'rest': [1.2, " z "], 'mirror': true, 'joints': ["                     \
    "{'axis': [0, 0, 1], 'min': -40, 'max': 40, 'bone': [0.2, 0, 0]},"                             \
    "{'axis': [1, 0, 0], 'min': -60, 'max': 100, 'bone': [0, -2.3, 0], 'max_speed': 600},"         \
    "{'axis': [1, 0, 0], 'min': -108, 'max': -20, 'bone': [0, -2.3, 0], 'max_speed': 600}]}"
#define STIFF_KNEES                                                                                \
    "'body_default_height': 3.2, 'body_min_height': 1, 'legs': [" STIFF_LEG("1.8") "," STIFF_LEG(  \
        "-1.8") "]"

/* A gap along Z, whose far side is `step` higher. */
static const char *gap_scene(double width, double step, const char *keys)
{
    return formatted("{'version': 2, 'simulation': {'rate': %d}, 'path': [[0, 30]],"
                     "'spider': {'when_blocked': 'jump', %s}, 'obstacles': ["
                     "{'center': [0, 10, 0], 'size': [40, 20, 20]},"
                     "{'center': [0, %g, %g], 'size': [40, 20, 40]}]}",
                     RATE, keys, 10 + step, 30 + width);
}

typedef struct {
    Vec3 position;
    double pitch; /* In radians, nose up. */
    double feet;  /* How far their mean is ahead of the body, along its own Z. */
} Moment;

typedef struct {
    Moment moments[4 * RATE];
    int count;
} Flight;

static void record_flight(const char *scene, Flight *flight)
{
    Walk walk = walk_start(scene);
    const Pose *pose = walk.pose;
    flight->count = 0;
    while (walk_on(&walk) && walk_event_count(&walk, EVENT_LAND) == 0) {
        if (pose->state == WALK_JUMPING && !pose->legs[0].planted) {
            Moment moment = {pose->position, asin(pose->basis.z.y), 0};
            for (int leg = 0; leg < pose->leg_count; leg++) {
                moment.feet += vec_dot(vec_sub(pose->legs[leg].foot, pose->position), pose->basis.z)
                    / pose->leg_count;
            }
            ck_assert_int_lt(flight->count, COUNT_OF(flight->moments));
            flight->moments[flight->count++] = moment;
        }
    }
    ck_assert_int_eq(walk_finish(&walk).status, OUTCOME_ARRIVED);
    ck_assert_int_gt(flight->count, RATE / 4);
}

static Vec3 velocity_at(const Flight *flight, int i)
{
    return vec_scale(vec_sub(flight->moments[i + 1].position, flight->moments[i].position), RATE);
}

/* Over the least that carries a projectile as far and as high: v² = g (h + √(h² + d²)). */
static double speed_ratio(const Flight *flight, double gravity)
{
    const Vec3 whole =
        vec_sub(flight->moments[flight->count - 1].position, flight->moments[0].position);
    return vec_length(velocity_at(flight, 0)) / sqrt(gravity * (whole.y + vec_length(whole)));
}

START_TEST(the_take_off_speed_is_the_least_that_gets_there)
{
    static const struct {
        double width, step, gravity;
    } cases[] = {{6, 0, 9.8}, {8, 0, 9.8}, {7, 0, 3.7}, {6, 2, 9.8}, {5, 3.5, 9.8}, {7, -2, 25}};
    Flight flight;
    record_flight(
        gap_scene(cases[_i].width, cases[_i].step, formatted("'gravity': %g", cases[_i].gravity)),
        &flight);
    ck_assert_double_eq_tol(speed_ratio(&flight, cases[_i].gravity), 1, 0.03);
}
END_TEST

START_TEST(a_flat_jump_is_fast_and_level)
{
    Flight flight;
    record_flight(gap_scene(6, 0, "'jump_style': 'flat'"), &flight);
    ck_assert_double_gt(speed_ratio(&flight, 9.8), 1.3);
    for (int i = 0; i < flight.count; i++) {
        ck_assert_double_eq_tol(flight.moments[i].pitch, 0, 0.01);
    }
}
END_TEST

START_TEST(the_body_pitches_along_the_arc)
{
    Flight flight;
    record_flight(gap_scene(6, 0, "'jump_style': 'natural'"), &flight);
    for (int i = 0; i + 1 < flight.count; i++) {
        const Vec3 velocity = velocity_at(&flight, i);
        const double climb = atan2(velocity.y, velocity.z);
        ck_assert_double_eq_tol(flight.moments[i].pitch, 0.7 * climb, 0.01 + 0.25 * fabs(climb));
        ck_assert_double_eq_tol(flight.moments[i + 1].pitch, flight.moments[i].pitch,
                                2 / (double)RATE);
    }
}
END_TEST

START_TEST(the_legs_trail_and_then_reach)
{
    Flight flight;
    record_flight(gap_scene(6, 0, "'jump_style': 'natural'"), &flight);
    ck_assert_double_lt(flight.moments[flight.count / 4].feet, -2);
    ck_assert_double_eq_tol(flight.moments[flight.count / 2].feet, 0, 0.3);
    ck_assert_double_gt(flight.moments[3 * flight.count / 4].feet, 2);
}
END_TEST

START_TEST(legs_with_no_room_for_a_full_crouch_still_jump)
{
    const Ruling ruling = referee(gap_scene(6, 0, _i == 0 ? STIFF_KNEES : KNOCK_KNEES));
    assert_clean(ruling, OUTCOME_ARRIVED);
    ck_assert(ruling.states >> WALK_JUMPING & 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_take_off_speed_is_the_least_that_gets_there, 0, 6);
    tcase_add_test(tests, a_flat_jump_is_fast_and_level);
    tcase_add_test(tests, the_body_pitches_along_the_arc);
    tcase_add_test(tests, the_legs_trail_and_then_reach);
    tcase_add_loop_test(tests, legs_with_no_room_for_a_full_crouch_still_jump, 0, 2);
}
