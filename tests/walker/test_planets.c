/* Walks on planets, under the referee. PLANETS=200 runs that many of the seeded ones. */
#include "base/random.h"
#include "support/files.h"
#include "support/plain_planet.h"
#include "support/suite.h"
#include "support/walk.h"
#include "walker/referee.h"

#include <stdlib.h>
#include <string.h>

#define CORNER 35.26438968 /* The latitude of the cube's corners. */
#define STOP_DISTANCE 3.5

static Vec3 direction(double latitude, double longitude)
{
    const double a = latitude * PI / 180;
    const double b = longitude * PI / 180;
    return vec(cos(a) * sin(b), sin(a), cos(a) * cos(b));
}

static double angle_between(Vec3 a, Vec3 b)
{
    return atan2(vec_length(vec_cross(a, b)), vec_dot(a, b));
}

/* The hills are about 25 wide at any radius. */
static const char *planet(double radius, double hills, const char *rest)
{
    return formatted("{'simulation': {'rate': 30, 'duration': 200}, 'terrain': {'shape': 'planet', "
                     "'radius': %g, 'height_scale': %g, 'height': {'type': 'fbm', 'frequency': %g, "
                     "'octaves': 3}}, %s}",
                     radius, hills, radius / 25, rest);
}

static const struct {
    double radius, hills, from[2], to[2];
} walks[] = {
    {60, 2, {70, 20}, {70, -160}},
    {60, 2, {-90, 0}, {-60, 77}},
    {60, 2, {75, 0}, {90, 0}},
    {60, 2, {CORNER - 15, 45}, {CORNER + 15, 45}},
    {60, 2, {-15, 135}, {15, 135}},
    {60, 2, {5, 165}, {-5, -165}},
    {20, 1, {0, 0}, {0, 180}},
    {20, 1, {90, 0}, {-90, 0}},
    {10, 0, {10, 10}, {-30, 150}},
    {6371000, 2, {CORNER - 0.0002, 45}, {CORNER + 0.0002, 45}},
    {1e7, 1, {89.9999, 0}, {89.9999, 180}},
};

START_TEST(the_way_is_a_great_circle)
{
    const double *from = walks[_i].from;
    const double *to = walks[_i].to;
    const double radius = walks[_i].radius;
    const Ruling ruling =
        referee(planet(radius, walks[_i].hills,
                       formatted("'spider': {'start': [%.12g, %.12g]}, 'path': [[%.12g, %.12g]]",
                                 from[0], from[1], to[0], to[1])));
    assert_clean(ruling, OUTCOME_ARRIVED);
    const Vec3 start = direction(from[0], from[1]);
    const Vec3 target = direction(to[0], to[1]);
    const double left = angle_between(ruling.end, target);
    ck_assert_double_le(left * vec_length(ruling.end), STOP_DISTANCE + 0.01);
    ck_assert_double_lt(
        (angle_between(start, ruling.end) + left - angle_between(start, target)) * radius, 0.01);
    ck_assert_double_lt(ruling.summary.distance,
                        angle_between(start, target) * (radius + 2.4 + walks[_i].hills));
}
END_TEST

START_TEST(a_heading_is_a_compass_bearing)
{
    Walk walk = walk_start(planet(50, 0, "'spider': {'start': [0, 90], 'heading': 90}"));
    ck_assert_double_gt(walk.pose->basis.y.x, 0.999);
    ck_assert_double_lt(walk.pose->basis.z.z, -0.999);
    walk_finish(&walk);
}
END_TEST

START_TEST(a_moving_target_keeps_to_the_surface)
{
    const Ruling ruling =
        referee(planet(20, 1, "'target_speed': 2, 'path': [[0, 20], [10, 170], [-50, -100]]"));
    assert_clean(ruling, OUTCOME_ARRIVED);
    const double way = angle_between(direction(0, 20), direction(10, 170))
        + angle_between(direction(10, 170), direction(-50, -100));
    ck_assert_double_gt(ruling.summary.time, 20 * way / 2 - 1);
    ck_assert_double_lt(ruling.summary.time, 20 * way / 2 + 12);
}
END_TEST

/* A wall across the equator at longitude 0, on the way from the west. */
static const char *walled(double radius, const char *ability, double target)
{
    return planet(radius, 0.3,
                  formatted("'spider': {'start': [0, %.12g], 'when_blocked': [%s]}, 'path': [[0, "
                            "%.12g]], 'obstacles': [{'center': [0, 0, %.12g], 'size': [2, 14, 9]}]",
                            -18 / radius * 180 / PI, ability, target / radius * 180 / PI, radius));
}

static const struct {
    const char *ability;
    WalkState state;
} abilities[] = {
    {"'detour'", WALK_DETOURING}, {"'climb'", WALK_CLIMBING}, {"'jump'", WALK_JUMPING}};

START_TEST(abilities_work_where_up_turns)
{
    const double radius = _i < 3 ? 25 : 2e6;
    const Ruling ruling = referee(walled(radius, abilities[_i % 3].ability, _i < 3 ? 55 : 25));
    assert_clean(ruling, OUTCOME_ARRIVED);
    ck_assert(ruling.states & 1U << abilities[_i % 3].state);
}
END_TEST

START_TEST(a_wall_is_passed_on_the_way_to_a_far_target)
{
    Walk walk = walk_start(walled(1e5, abilities[_i].ability, 2e5));
    walk_until(&walk, 150);
    ck_assert_double_gt(walk.pose->position.x, 350);
    ck_assert_int_eq(walk.pose->state, WALK_WALKING);
    ck_assert_int_eq(walk_finish(&walk).teleports, 0);
}
END_TEST

START_TEST(a_wall_blocks_a_spider_with_no_ability)
{
    const Ruling ruling = referee(walled(25, "", 30));
    assert_clean(ruling, OUTCOME_BLOCKED);
    ck_assert_double_lt(ruling.end.x, -1);
}
END_TEST

/* The target is almost straight below, through the planet, but far away over the ground. */
START_TEST(it_waits_for_what_crosses_the_way_to_the_far_side)
{
    const Ruling ruling = referee(
        planet(60, 0,
               "'spider': {'start': [0, -7]}, 'path': [[0, 172.9]], 'obstacles': [{'center': "
               "[0, -15, 61], 'size': [4, 4, 8], 'motion': {'to': [0, 15, 61], 'period': 18}}]"));
    assert_clean(ruling, OUTCOME_ARRIVED);
    ck_assert_double_gt(ruling.summary.blocked_time, 1);
}
END_TEST

START_TEST(it_dodges_where_up_turns)
{
    const Ruling ruling = referee(
        planet(80, 1,
               "'spider': {'start': [0, -6]}, 'path': [[0, 25]], 'obstacles': [{'center': "
               "[16, 0, 80], 'size': [4, 4, 12], 'motion': {'to': [-16, 0, 80], 'period': 24}}]"));
    ck_assert_pstr_eq(ruling.foul, NULL);
}
END_TEST

START_TEST(the_start_is_not_on_the_far_side)
{
    Walk walk =
        walk_start(planet(30, 0, "'obstacles': [{'center': [0, 0, -32], 'size': [20, 20, 1]}]"));
    ck_assert_double_gt(walk.pose->position.z, 30);
    walk_finish(&walk);
}
END_TEST

/* The mesa is 20 wide, and falls between the samples that give the planet's range of heights. */
START_TEST(the_start_may_be_on_a_peak_between_height_samples)
{
    Walk walk = walk_start(
        "{'simulation': {'duration': 0}, 'spider': {'start': [0.1, 0]}, 'terrain': {'shape': "
        "'planet', 'radius': 1e5, 'height_scale': 50, 'height': {'type': 'clamp', 'max': 0.5, "
        "'input': {'type': 'select', 'target': 0.0017453, 'range': 0.0002, "
        "'input': {'type': 'position', 'axis': 'y'}}}}}");
    ck_assert_double_eq(walk.lattice.planet->range.highest, 0);
    ck_assert_double_eq_tol(vec_length(walk.pose->position), 1e5 + 25 + 2.4, 0.01);
    walk_finish(&walk);
}
END_TEST

START_TEST(feet_follow_a_change_of_terrain)
{
    Walk walk = walk_start(planet(
        40, 2, "'path': [[40, 40]], 'events': [{'time': 3, 'set': {'terrain.height_scale': 3}}]"));
    walk_until(&walk, 8);
    Planet *changed = NULL;
    ck_assert_int_eq(planet_create(sim_terrain(walk.sim), 1, &changed, NULL), TARSUS_OK);
    ck_assert_double_eq(changed->terrain->height_scale, 3);
    for (int leg = 0; leg < walk.pose->leg_count; leg++) {
        const LegPose *own = &walk.pose->legs[leg];
        ck_assert(!own->planted || fabs(plain_planet_distance(changed, own->foot)) < 1e-9);
    }
    planet_free(changed);
    const Summary summary = walk_finish(&walk);
    ck_assert_int_eq(summary.status, OUTCOME_ARRIVED);
    ck_assert_int_eq(summary.teleports, 0);
}
END_TEST

START_TEST(ground_as_deep_as_the_centre_is_refused)
{
    const char *text = "{\"terrain\": {\"shape\": \"planet\", \"height\": -100}}";
    Scene *scene = NULL;
    Planet *made = NULL;
    Error error;
    ck_assert_int_eq(scene_parse(text, strlen(text), NULL, 0, &scene, NULL), TARSUS_OK);
    ck_assert_int_eq(planet_create(&scene_sim(scene)->terrain, 1, &made, &error),
                     TARSUS_ERROR_INPUT);
    scene_free(scene);
    ck_assert_ptr_nonnull(strstr(error.message, "as deep as the planet's centre"));
}
END_TEST

START_TEST(a_seeded_walk_arrives_with_no_foul)
{
    Random random = {.seed = (uint64_t)_i};
    const double radius = 15 * pow(10, 5.5 * square(random_unit(&random)));
    const double span = lesser(25 / radius * 180 / PI, 60);
    const double latitude = (2 * random_unit(&random) - 1) * (90 - span);
    const double longitude = 360 * random_unit(&random) - 180;
    double at[4];
    for (int i = 0; i < 4; i++) {
        at[i] = (i % 2 == 0 ? latitude : longitude) + span * (2 * random_unit(&random) - 1);
    }
    const char *rest = formatted(
        "'seed': %d, 'spider': {'start': [%.12g, %.12g], 'heading': %d, 'pairs_of_legs': %d}, "
        "'path': [[%.12g, %.12g], [%.12g, %.12g]]",
        _i, latitude, longitude, _i * 67 % 360, 2 + _i % 4, at[0], at[1], at[2], at[3]);
    assert_clean(referee(planet(radius, 2, rest)), OUTCOME_ARRIVED);
}
END_TEST

START_TEST(a_creature_of_version_2_walks_over_the_pole)
{
    static const char *const creatures[] = {"'scale': 1", "'scale': 0.5, 'foot_radius': 0.15",
                                            "'gravity': 1.62, 'pairs_of_legs': 3"};
    const Ruling ruling = referee(
        planet(60, 2,
               formatted("'version': 2, 'spider': {'start': [75, 20], %s}, 'path': [[75, -160]]",
                         creatures[_i])));
    assert_clean(ruling, OUTCOME_ARRIVED);
    ck_assert_double_le(angle_between(ruling.end, direction(75, -160)) * vec_length(ruling.end),
                        STOP_DISTANCE + 0.01);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_creature_of_version_2_walks_over_the_pole, 0, 3);
    const char *asked = getenv("PLANETS");
    tcase_add_loop_test(tests, the_way_is_a_great_circle, 0, COUNT_OF(walks));
    tcase_add_test(tests, a_heading_is_a_compass_bearing);
    tcase_add_test(tests, a_moving_target_keeps_to_the_surface);
    tcase_add_loop_test(tests, abilities_work_where_up_turns, 0, 6);
    tcase_add_loop_test(tests, a_wall_is_passed_on_the_way_to_a_far_target, 0, 3);
    tcase_add_test(tests, a_wall_blocks_a_spider_with_no_ability);
    tcase_add_test(tests, it_waits_for_what_crosses_the_way_to_the_far_side);
    tcase_add_test(tests, it_dodges_where_up_turns);
    tcase_add_test(tests, the_start_is_not_on_the_far_side);
    tcase_add_test(tests, the_start_may_be_on_a_peak_between_height_samples);
    tcase_add_test(tests, feet_follow_a_change_of_terrain);
    tcase_add_test(tests, ground_as_deep_as_the_centre_is_refused);
    tcase_add_loop_test(tests, a_seeded_walk_arrives_with_no_foul, 0,
                        asked != NULL ? (int)strtol(asked, NULL, 10) : 4);
}
