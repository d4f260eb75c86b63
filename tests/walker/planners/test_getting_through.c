/*
 * Two properties of the abilities: none makes a walk worse, and a detour needs no waypoints.
 * LEVELS=N tries them on N seeded levels of each kind.
 */
#include "support/suite.h"
#include "support/walk.h"
#include "walker/planners/levels.h"
#include "walker/referee.h"

#include <stdlib.h>

enum { USUAL_LEVELS = 2 };

static const char *const ability_lists[] = {"'detour'", "'climb'", "'jump'",
                                            "'jump', 'climb', 'detour'"};

static Summary summary_of(const char *scene)
{
    Walk walk = walk_start(scene);
    return walk_finish(&walk);
}

static void assert_arrives(const char *scene)
{
    const Ruling ruling = referee(scene);
    ck_assert_msg(ruling.summary.status == OUTCOME_ARRIVED, "%s in\n%s",
                  outcome_name(ruling.summary.status), scene);
    assert_clean(ruling, OUTCOME_ARRIVED);
}

static bool arrives_by_waypoints(const Level *level)
{
    return summary_of(level_scene(level, true, "")).status == OUTCOME_ARRIVED;
}

static void assert_arrives_with_any_list(const Level *level)
{
    for (size_t i = 0; i < COUNT_OF(ability_lists); i++) {
        assert_arrives(level_scene(level, true, ability_lists[i]));
    }
}

START_TEST(what_arrives_with_no_ability_arrives_with_any)
{
    const Level level = level_build(LEVEL_TIGHT_TURNS, (uint64_t)_i);
    if (arrives_by_waypoints(&level)) {
        assert_arrives_with_any_list(&level);
    }
}
END_TEST

START_TEST(what_arrives_by_waypoints_arrives_by_a_detour)
{
    static const LevelKind kinds[] = {LEVEL_GOAL_BY_SOLID, LEVEL_STOREYS, LEVEL_NARROW_DOORS};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const Level level = level_build(kinds[i], (uint64_t)_i);
        if (arrives_by_waypoints(&level)) {
            assert_arrives(level_scene(&level, false, "'detour'"));
        }
    }
}
END_TEST

/* The quick plans alone end blocked on each of these, as Tarsus 0.1.0 does. */
static const struct {
    LevelKind kind;
    uint64_t seed;
} hard_levels[] = {{LEVEL_TIGHT_TURNS, 249}, {LEVEL_GOAL_BY_SOLID, 201}, {LEVEL_GOAL_BY_SOLID, 202},
                   {LEVEL_STOREYS, 212},     {LEVEL_STOREYS, 229},       {LEVEL_NARROW_DOORS, 23}};

START_TEST(a_level_that_defeats_the_quick_plans_is_passed)
{
    const Level level = level_build(hard_levels[_i].kind, hard_levels[_i].seed);
    ck_assert(arrives_by_waypoints(&level));
    if (hard_levels[_i].kind == LEVEL_TIGHT_TURNS) {
        assert_arrives_with_any_list(&level);
    } else {
        assert_arrives(level_scene(&level, false, "'detour'"));
    }
}
END_TEST

static const char *u_turn_in_a_corner(const char *abilities)
{
    return formatted(
        "{'terrain': {'size': 50, 'resolution': 2}, 'obstacles': ["
        "{'center': [0, 5, -12.5], 'size': [36, 10, 1]},"
        "{'center': [-9.5, 5, 0], 'size': [1, 10, 36]}],"
        "'spider': {'start': [-4, 6], 'when_blocked': [%s]}, 'path': [[-7, -10], [-7, 8]]}",
        abilities);
}

START_TEST(no_ability_spoils_a_u_turn_in_a_corner)
{
    assert_arrives(u_turn_in_a_corner(""));
    assert_arrives(u_turn_in_a_corner(ability_lists[_i]));
}
END_TEST

/* A plan for a far target ends 60 leg lengths on, which is 300 units. The second wall is there. */
START_TEST(a_wall_at_the_horizon_does_not_spoil_the_way_round_a_near_one)
{
    assert_arrives(
        formatted("{'simulation': {'duration': 400}, 'terrain': {'size': 800, 'resolution': 2},"
                  "'obstacles': [{'center': [0, 5, 15], 'size': [12, 10, 1]},"
                  "{'center': [0, 5, %d], 'size': [40, 10, 1]}],"
                  "'spider': {'when_blocked': ['detour'], 'move_speed': 6}, 'path': [[0, 380]]}",
                  304 + 2 * _i));
}
END_TEST

START_TEST(a_walk_to_a_sealed_room_ends_without_pacing_to_and_fro)
{
    const Ruling ruling = referee(
        "{'terrain': {'size': 36, 'resolution': 2}, 'obstacles': ["
        "{'center': [0, 5, 4], 'size': [11, 10, 1]}, {'center': [0, 5, 14], 'size': [11, 10, 1]},"
        "{'center': [5, 5, 9], 'size': [1, 10, 11]}, {'center': [-5, 5, 9], 'size': [1, 10, 11]}],"
        "'spider': {'start': [0, -10], 'when_blocked': ['detour']}, 'path': [[0, 9]]}");
    assert_clean(ruling, OUTCOME_BLOCKED);
    ck_assert_double_lt(ruling.summary.distance, 14);
}
END_TEST

void add_tests(TCase *tests)
{
    const char *asked = getenv("LEVELS");
    const int count = asked != NULL ? (int)strtol(asked, NULL, 10) : USUAL_LEVELS;
    tcase_add_loop_test(tests, what_arrives_with_no_ability_arrives_with_any, 0, count);
    tcase_add_loop_test(tests, what_arrives_by_waypoints_arrives_by_a_detour, 0, count);
    tcase_add_loop_test(tests, a_level_that_defeats_the_quick_plans_is_passed, 0,
                        COUNT_OF(hard_levels));
    tcase_add_loop_test(tests, no_ability_spoils_a_u_turn_in_a_corner, 0, COUNT_OF(ability_lists));
    tcase_add_loop_test(tests, a_wall_at_the_horizon_does_not_spoil_the_way_round_a_near_one, 0, 2);
    tcase_add_test(tests, a_walk_to_a_sealed_room_ends_without_pacing_to_and_fro);
}
