/* The library as a program sees it: through the public headers alone. */
#include "support/suite.h"

#include <math.h>
#include <string.h>
#include <tarsus/tarsus.h>

static tarsus_scene *load_hills(const char *setting)
{
    tarsus_scene *scene = NULL;
    ck_assert_int_eq(tarsus_scene_load("scenes/hills.json", &setting, 1, &scene, NULL), TARSUS_OK);
    return scene;
}

START_TEST(planted_feet_stand_at_the_terrains_height)
{
    tarsus_scene *scene = load_hills("spider.pairs_of_legs=3");
    tarsus_terrain *terrain = NULL;
    tarsus_sim *sim = NULL;
    ck_assert_int_eq(tarsus_terrain_create(scene, 0, &terrain, NULL), TARSUS_OK);
    ck_assert_int_eq(tarsus_sim_create(scene, 1, &sim, NULL), TARSUS_OK);

    double worst = 0;
    while (!tarsus_sim_finished(sim) && tarsus_sim_step(sim, NULL) == TARSUS_OK) {
        const tarsus_leg leg = tarsus_sim_leg(sim, 5);
        const tarsus_vec3 tip = leg.joints[leg.joint_count - 1];
        double height = HUGE_VAL;
        tarsus_terrain_height(terrain, tip.x, tip.z, &height);
        worst = fmax(worst, leg.planted ? fabs(tip.y - height) : height - tip.y);
    }
    ck_assert_double_lt(worst, 1e-9);

    const tarsus_body body = tarsus_sim_body(sim);
    double steps = 0;
    ck_assert_int_eq(body.state, TARSUS_STATE_ARRIVED);
    ck_assert_int_eq(body.leg_count, 6);
    ck_assert_str_eq(tarsus_sim_leg(sim, 5).name, "R3");
    ck_assert_int_eq(tarsus_sim_leg(sim, 6).joint_count, 0);
    ck_assert_int_eq(tarsus_sim_metric(sim, "steps", &steps), TARSUS_OK);
    ck_assert_double_eq(steps, (double)body.step);
    ck_assert_int_eq(tarsus_sim_metric(sim, "status", &steps), TARSUS_ERROR_ARGUMENT);

    const uint64_t hash = tarsus_sim_hash(sim);
    ck_assert_int_eq(tarsus_sim_step(sim, NULL), TARSUS_OK);
    ck_assert_uint_eq(tarsus_sim_hash(sim), hash);
    tarsus_sim_free(sim);
    tarsus_terrain_free(terrain);
    tarsus_scene_free(scene);
}
END_TEST

START_TEST(the_lattice_begins_at_the_low_corner_and_ends_at_the_edge)
{
    tarsus_scene *scene = load_hills("terrain.resolution=[5, 3]");
    tarsus_terrain *terrain = NULL;
    ck_assert_int_eq(tarsus_terrain_create(scene, 1, &terrain, NULL), TARSUS_OK);
    tarsus_scene_free(scene);

    const tarsus_lattice lattice = tarsus_terrain_lattice(terrain);
    double height = 0;
    ck_assert(lattice.columns == 5 && lattice.rows == 3);
    ck_assert(tarsus_terrain_height(terrain, 50, -100, &height));
    ck_assert_double_eq_tol(height, (double)lattice.heights[3], 1e-12);
    ck_assert(!tarsus_terrain_height(terrain, 100.1, 0, &height));
    ck_assert(!tarsus_terrain_height(terrain, (double)NAN, 0, &height));
    tarsus_terrain_free(terrain);
}
END_TEST

START_TEST(a_spider_that_cannot_stand_is_located_in_its_scene)
{
    static const char text[] = "{\n\"spider\": {\"start\": [0, -5, 0]}}";
    tarsus_scene *scene = NULL;
    tarsus_sim *sim = NULL;
    tarsus_error error;
    ck_assert_int_eq(tarsus_scene_parse(text, strlen(text), NULL, 0, &scene, NULL), TARSUS_OK);
    ck_assert_int_eq(tarsus_sim_create(scene, 0, &sim, &error), TARSUS_ERROR_INPUT);
    ck_assert_msg(strstr(error.message, ":2:12: spider.start: ") != NULL, "%s", error.message);
    ck_assert_ptr_null(sim);
    ck_assert_int_eq(tarsus_sim_create(NULL, 0, &sim, NULL), TARSUS_ERROR_ARGUMENT);
    tarsus_scene_free(scene);
}
END_TEST

START_TEST(a_null_handle_gets_the_answer_that_its_header_gives)
{
    const tarsus_vec3 point = {1, 2, 3};
    double number = 7;
    ck_assert(tarsus_sim_finished(NULL) && tarsus_sim_hash(NULL) == 0);
    ck_assert(tarsus_sim_body(NULL).leg_count == 0 && tarsus_sim_leg(NULL, 0).joint_count == 0);
    ck_assert_str_eq(tarsus_sim_leg(NULL, 0).name, "");
    ck_assert(!tarsus_terrain_height(NULL, 0, 0, &number) && number == 7);
    ck_assert_ptr_null(tarsus_terrain_lattice(NULL).heights);
    ck_assert(tarsus_planet_ground(NULL, point).z == 3);

    tarsus_terrain *terrain = NULL;
    tarsus_planet *planet = NULL;
    tarsus_patch_changes changes;
    ck_assert_int_eq(tarsus_sim_step(NULL, NULL), TARSUS_ERROR_ARGUMENT);
    ck_assert_int_eq(tarsus_sim_metric(NULL, "time", &number), TARSUS_ERROR_ARGUMENT);
    ck_assert_int_eq(tarsus_terrain_create(NULL, 0, &terrain, NULL), TARSUS_ERROR_ARGUMENT);
    ck_assert_int_eq(tarsus_planet_create(NULL, &planet, NULL), TARSUS_ERROR_ARGUMENT);
    ck_assert_int_eq(tarsus_planet_move(NULL, point, NULL), TARSUS_ERROR_ARGUMENT);
    ck_assert_int_eq(tarsus_planet_collect(NULL, &changes, NULL), TARSUS_ERROR_ARGUMENT);
    tarsus_sim_free(NULL);
    tarsus_terrain_free(NULL);
    tarsus_planet_free(NULL);
}
END_TEST

START_TEST(a_failed_step_finishes_the_run_and_leaves_the_pose)
{
    tarsus_scene *scene = load_hills("events=[{\"time\": 1, \"set\": {\"terrain.height\": "
                                     "{\"type\": \"power\", \"inputs\": [10, 39]}}}]");
    tarsus_sim *sim = NULL;
    tarsus_error error;
    ck_assert_int_eq(tarsus_sim_create(scene, 1, &sim, NULL), TARSUS_OK);
    tarsus_status status = TARSUS_OK;
    tarsus_body before = {0};
    while (!tarsus_sim_finished(sim)) {
        before = tarsus_sim_body(sim);
        status = tarsus_sim_step(sim, &error);
    }
    ck_assert_int_eq(status, TARSUS_ERROR_INPUT);
    ck_assert_msg(strstr(error.message, "gives an infinity") != NULL, "%s", error.message);
    const tarsus_body after = tarsus_sim_body(sim);
    ck_assert(before.step > 0 && after.step == before.step
              && after.position.z == before.position.z);
    ck_assert_int_eq(tarsus_sim_step(sim, NULL), TARSUS_OK);
    tarsus_sim_free(sim);
    tarsus_scene_free(scene);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_null_handle_gets_the_answer_that_its_header_gives);
    tcase_add_test(tests, a_failed_step_finishes_the_run_and_leaves_the_pose);
    tcase_add_test(tests, planted_feet_stand_at_the_terrains_height);
    tcase_add_test(tests, the_lattice_begins_at_the_low_corner_and_ends_at_the_edge);
    tcase_add_test(tests, a_spider_that_cannot_stand_is_located_in_its_scene);
}
