/* A scene in another unit of length walks the same walk, and a radius out of scale is warned of. */
#include "support/loading.h"
#include "support/shell.h"
#include "support/walk.h"
#include "walker/referee.h"

/* In metres. */
static const struct {
    const char *key;
    double value;
} lengths[] = {{"body_width", 0.75},     {"body_length", 0.9},   {"body_default_height", 2.4},
               {"body_min_height", 1},   {"body_max_height", 4}, {"body_height_step", 0.15},
               {"handle_distance", 1.8}, {"ik_delta", 0.01},     {"step_gap", 1.4},
               {"leg_speed", 8},         {"step_lift", 0.4},     {"max_step_height", 4},
               {"move_speed", 3},        {"slow_distance", 10},  {"stop_distance", 3.5},
               {"min_speed", 0.3},       {"acceleration", 10},   {"waypoint_radius", 1.5},
               {"jump_height", 6.5},     {"jump_distance", 16}};

static const struct {
    const char *name;
    WalkState state;
} abilities[] = {{"detour", WALK_DETOURING}, {"climb", WALK_CLIMBING}, {"jump", WALK_JUMPING}};

static const double gravities[] = {9.8, 3.7};

enum { VARIANTS = COUNT_OF(abilities) * COUNT_OF(gravities) };

static const char *triple(double metre, double x, double y, double z)
{
    return formatted("[%.17g, %.17g, %.17g]", metre * x, metre * y, metre * z);
}

/*
 * A wall across the way, with one of the abilities under one of the gravities. The wall is off
 * centre, since rounding chooses between two detours that cost the same.
 */
static const char *wall_scene(size_t variant, double metre)
{
    const char *keys =
        formatted("'when_blocked': ['%s'], 'gravity': %.17g, 'bone_lengths': %s, "
                  "'pole_delta': %s, 'body_box': %s",
                  abilities[variant % COUNT_OF(abilities)].name,
                  gravities[variant / COUNT_OF(abilities)] * metre, triple(metre, 2, 1.5, 1.5),
                  triple(metre, 1.79, 2.75, -0.3), triple(metre, 1.65, 1, 2.88));
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        keys = formatted("%s, '%s': %.17g", keys, lengths[i].key, lengths[i].value * metre);
    }
    return formatted("{'terrain': {'size': %.17g, 'resolution': 2, 'height_scale': %.17g},"
                     "'obstacles': [{'center': %s, 'size': %s}], 'spider': {%s},"
                     "'path': [[%.17g, %.17g]]}",
                     80 * metre, metre, triple(metre, 2, 2.5, 12), triple(metre, 14, 5, 1), keys,
                     metre, 26 * metre);
}

/* Fails unless, at every step, the body and the feet agree to within `tolerance` metres. */
static void assert_same_walk(size_t variant, double metre, double tolerance)
{
    Walk plain = walk_start(wall_scene(variant, 1));
    Walk scaled = walk_start(wall_scene(variant, metre));
    double worst = 0;
    while (walk_on(&plain)) {
        ck_assert(walk_on(&scaled));
        worst = greater(
            worst, vec_distance(vec_scale(plain.pose->position, metre), scaled.pose->position));
        for (int leg = 0; leg < plain.pose->leg_count; leg++) {
            worst = greater(worst,
                            vec_distance(vec_scale(plain.pose->legs[leg].foot, metre),
                                         scaled.pose->legs[leg].foot));
        }
    }
    ck_assert(!walk_on(&scaled));
    ck_assert_double_le(worst, tolerance * metre);
    ck_assert_int_eq(walk_finish(&plain).status, OUTCOME_ARRIVED);
    ck_assert_int_eq(walk_finish(&scaled).status, OUTCOME_ARRIVED);
}

START_TEST(the_scene_in_metres_uses_its_ability_with_no_foul)
{
    const Ruling ruling = referee(wall_scene((size_t)_i, 1));
    assert_clean(ruling, OUTCOME_ARRIVED);
    ck_assert(ruling.states >> abilities[(size_t)_i % COUNT_OF(abilities)].state & 1);
}
END_TEST

START_TEST(scaling_by_a_power_of_two_gives_exactly_the_same_steps)
{
    assert_same_walk((size_t)_i, 64, 0);
    assert_same_walk((size_t)_i, 1.0 / 64, 0);
}
END_TEST

START_TEST(centimetres_give_the_same_steps_but_for_rounding)
{
    assert_same_walk((size_t)_i, 100, 1e-6);
}
END_TEST

static const char *warning_of(double metre, const char *const settings[])
{
    return scene_warning(parsed(wall_scene(0, metre), settings), 0);
}

#define TWO_TARGETS "path=[[0, 0.5], [0, 1]]"

START_TEST(a_radius_that_dwarfs_the_legs_is_warned_of)
{
    const char *stop = warning_of(0.05, SETTINGS("spider.stop_distance=3.5"));
    ck_assert_ptr_nonnull(stop);
    EXPECT_IN(stop, "spider.stop_distance");
    EXPECT_IN(stop, "only 0.25 long");
    const char *pass = warning_of(0.05, SETTINGS("spider.waypoint_radius=1.5", TWO_TARGETS));
    ck_assert_ptr_nonnull(pass);
    EXPECT_IN(pass, "spider.waypoint_radius");
}
END_TEST

START_TEST(a_radius_that_is_in_scale_or_unused_is_not_warned_of)
{
    ck_assert_pstr_eq(warning_of(0.05, SETTINGS(TWO_TARGETS)), NULL);
    ck_assert_pstr_eq(warning_of(100, NULL), NULL);
    ck_assert_pstr_eq(warning_of(0.05, SETTINGS("spider.waypoint_radius=1.5")), NULL);
    ck_assert_pstr_eq(warning_of(0.05, SETTINGS("spider.stop_distance=3.5", "path=[]")), NULL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_scene_in_metres_uses_its_ability_with_no_foul, 0, VARIANTS);
    tcase_add_loop_test(tests, scaling_by_a_power_of_two_gives_exactly_the_same_steps, 0, VARIANTS);
    tcase_add_loop_test(tests, centimetres_give_the_same_steps_but_for_rounding, 0, VARIANTS);
    tcase_add_test(tests, a_radius_that_dwarfs_the_legs_is_warned_of);
    tcase_add_test(tests, a_radius_that_is_in_scale_or_unused_is_not_warned_of);
}
