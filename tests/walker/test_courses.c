/*
 * Seeded courses under the referee. COURSES=1000 runs that many, over every kind of creature, from
 * the seed FIRST_SEED, which is 0 by default. CONTROL=realtime, joystick or wander replaces the
 * plain path, in all but version 1.
 */
#include "support/suite.h"
#include "walker/courses.h"
#include "walker/referee.h"

#include <stdlib.h>
#include <string.h>

enum { VERSION_1_SEEDS = 6, PAIRINGS = COURSE_KIND_COUNT * CREATURE_KIND_COUNT };

static const char *const creature_names[CREATURE_KIND_COUNT] = {"version 1", "spider", "crab",
                                                                "sprawled robot", "upright robot"};

static int number_from(const char *variable, int otherwise)
{
    const char *text = getenv(variable);
    return text != NULL ? (int)strtol(text, NULL, 10) : otherwise;
}

static CourseControl chosen_control(void)
{
    static const char *const names[] = {[CONTROL_REALTIME] = "realtime",
                                        [CONTROL_JOYSTICK] = "joystick",
                                        [CONTROL_WANDER] = "wander"};
    const char *name = getenv("CONTROL");
    for (CourseControl control = CONTROL_REALTIME; name != NULL && control <= CONTROL_WANDER;
         control++) {
        if (strcmp(name, names[control]) == 0) {
            return control;
        }
    }
    return CONTROL_PATH;
}

static Outcome run_course(int index, CreatureKind creature, CourseControl control, int seed)
{
    const CourseKind kind = course_kind(index, creature);
    const char *name = creature_names[creature];
    const char *scene = course_scene(index, creature, control, (uint64_t)seed);
    const Ruling ruling = referee(scene);
    const bool must_arrive = kind.expectation == MUST_ARRIVE;
    const Outcome status = ruling.summary.status;
    ck_assert_msg(ruling.foul == NULL, "%s, %s %d: %s", name, kind.name, seed, ruling.foul);
    if (control >= CONTROL_JOYSTICK) {
        ck_assert_int_eq(status, OUTCOME_DRIVING);
        ck_assert_msg(ruling.summary.distance > 3, "%s, %s %d: it hardly moves", name, kind.name,
                      seed);
        return status;
    }

    const bool stopped =
        status == OUTCOME_BLOCKED && (kind.expectation != MUST_STOP || ruling.end.z < BARRIER_Z);
    ck_assert_msg(
        status == OUTCOME_ARRIVED ? kind.expectation != MUST_STOP : stopped && !must_arrive,
        "%s, %s %d: %s at z = %.1f", name, kind.name, seed, outcome_name(status), ruling.end.z);
    return status;
}

START_TEST(a_course_of_version_1_ends_as_it_should_with_no_foul)
{
    run_course(_i % COURSE_KIND_COUNT, CREATURE_VERSION_1, CONTROL_PATH, _i / COURSE_KIND_COUNT);
}
END_TEST

START_TEST(any_creature_ends_its_course_as_it_should_with_no_foul)
{
    const CreatureKind creature = (CreatureKind)(_i % PAIRINGS / COURSE_KIND_COUNT);
    run_course(_i % COURSE_KIND_COUNT, creature,
               creature == CREATURE_VERSION_1 ? CONTROL_PATH : chosen_control(),
               number_from("FIRST_SEED", 0) + _i / PAIRINGS);
}
END_TEST

/* The creatures of version 2 take the kinds in turn. */
START_TEST(a_random_joystick_breaks_no_rule)
{
    run_course(_i, (CreatureKind)(CREATURE_SPIDER + _i % (CREATURE_KIND_COUNT - 1)),
               CONTROL_JOYSTICK, 0);
}
END_TEST

START_TEST(a_course_ends_as_it_should_with_planning_spread_over_ticks)
{
    run_course(_i, CREATURE_CRAB, CONTROL_REALTIME, 0);
}
END_TEST

START_TEST(a_wanderer_breaks_no_rule)
{
    run_course(3 * _i, CREATURE_SPIDER, CONTROL_WANDER, 0);
}
END_TEST

static Outcome run_named_course(const char *name, CreatureKind creature, int seed)
{
    int index = 0;
    while (strcmp(course_kind(index, creature).name, name) != 0) {
        index++;
    }
    return run_course(index, creature, CONTROL_PATH, seed);
}

/* This robot backs away from its wall just as it passes a sample of its route. */
START_TEST(a_retreat_starts_from_where_the_body_is)
{
    run_named_course("wall_climb", CREATURE_SPRAWLED_ROBOT, 0);
}
END_TEST

/* In each of these doors, a leg finds no step past the one ahead of it. */
START_TEST(a_leg_that_is_shut_in_trails)
{
    ck_assert_int_eq(run_named_course("slanted_door", CREATURE_SPIDER, _i == 0 ? 6010 : 6015),
                     OUTCOME_ARRIVED);
}
END_TEST

/* Here the body is held while one planted leg turns its knee towards the next. */
START_TEST(a_knee_does_not_yield_into_a_leg_that_cannot_move)
{
    run_named_course("slanted_door", CREATURE_SPIDER, 6030);
}
END_TEST

/* Five and six pairs, which fold past each other only because their default radius is less. */
START_TEST(crowded_legs_get_through_a_door)
{
    run_named_course("slanted_door", CREATURE_SPIDER, _i == 0 ? 6016 : 6013);
}
END_TEST

/* In each of these short walks, one sudden move of the body would be too many. */
START_TEST(the_body_is_not_jolted)
{
    static const struct {
        const char *name;
        CreatureKind creature;
        int seed;
    } courses[] = {{"turns", CREATURE_SPIDER, 7002},
                   {"hills", CREATURE_CRAB, 9008},
                   {"chaos", CREATURE_SPRAWLED_ROBOT, 9001},
                   {"chaos", CREATURE_SPRAWLED_ROBOT, 9003},
                   {"roofs", CREATURE_SPRAWLED_ROBOT, 5003}};
    run_named_course(courses[_i].name, courses[_i].creature, courses[_i].seed);
}
END_TEST

START_TEST(a_ball_foot_is_not_perched_beside_a_crest)
{
    run_named_course("jumble", CREATURE_UPRIGHT_ROBOT, 7008);
}
END_TEST

/* A robot takes long to give up on a course that needs agility, so it tries one climb and one jump.
 */
static bool is_usual(int index, CreatureKind creature)
{
    const CourseKind kind = course_kind(index, creature);
    return kind.expectation == course_kind(index, CREATURE_SPIDER).expectation
        || strcmp(kind.name, "wall_climb") == 0 || strcmp(kind.name, "gap") == 0;
}

void add_tests(TCase *tests)
{
    const int count = number_from("COURSES", 0);
    if (count > 0) {
        tcase_add_loop_test(tests, any_creature_ends_its_course_as_it_should_with_no_foul, 0,
                            count);
        return;
    }
    tcase_add_loop_test(tests, a_course_of_version_1_ends_as_it_should_with_no_foul, 0,
                        VERSION_1_SEEDS * COURSE_KIND_COUNT);
    tcase_add_loop_test(tests, a_random_joystick_breaks_no_rule, 0, COURSE_KIND_COUNT);
    tcase_add_loop_test(tests, a_course_ends_as_it_should_with_planning_spread_over_ticks, 0,
                        COURSE_KIND_COUNT);
    tcase_add_loop_test(tests, a_wanderer_breaks_no_rule, 0, COURSE_KIND_COUNT / 3);
    tcase_add_test(tests, a_retreat_starts_from_where_the_body_is);
    tcase_add_loop_test(tests, a_leg_that_is_shut_in_trails, 0, 2);
    tcase_add_test(tests, a_knee_does_not_yield_into_a_leg_that_cannot_move);
    tcase_add_loop_test(tests, crowded_legs_get_through_a_door, 0, 2);
    tcase_add_loop_test(tests, the_body_is_not_jolted, 0, 5);
    tcase_add_test(tests, a_ball_foot_is_not_perched_beside_a_crest);
    for (int i = COURSE_KIND_COUNT; i < PAIRINGS; i++) {
        if (is_usual(i % COURSE_KIND_COUNT, (CreatureKind)(i / COURSE_KIND_COUNT))) {
            tcase_add_loop_test(tests, any_creature_ends_its_course_as_it_should_with_no_foul, i,
                                i + 1);
        }
    }
}
