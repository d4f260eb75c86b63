/* Tests of a planet's keys: default levels of detail, latitude and longitude, and errors. */
#include "planet/planet.h"
#include "support/loading.h"
#include "terrain/graph/graph.h"

#include <string.h>

#define PLANET "{'terrain': {'shape': 'planet'}}"

START_TEST(the_finest_cells_suit_the_spider_at_any_radius)
{
    static const char *const radii[] = {"terrain.radius=20", "terrain.radius=100",
                                        "terrain.radius=5000", "terrain.radius=2e6"};
    const PlanetDef *def = &scene_sim(parsed(PLANET, SETTINGS(radii[_i])))->terrain.planet;
    ck_assert_double_le(planet_cell_size(def, def->levels - 1), 1);
    ck_assert_double_gt(planet_cell_size(def, def->levels - 1), 0.2);
}
END_TEST

START_TEST(places_are_latitudes_and_longitudes)
{
    const SimDef *def =
        scene_sim(parsed(PLANET,
                         SETTINGS("spider.start=[0, 90]", "path=[[-90, 0], [1, 2, 3]]",
                                  "events=[{'time': 1, 'set': {'path': [[0, 180]]}}]")));
    ck_assert_double_eq(def->spider.start.point.x, 100);
    ck_assert_double_eq(def->goal.path.targets[0].point.y, -100);
    ck_assert_double_eq(def->goal.path.targets[1].point.y, 2);
    ck_assert_double_eq(def->events[0].goal->path.targets[0].point.z, -100);
}
END_TEST

START_TEST(a_resolved_planet_reads_back_the_same)
{
    const Scene *scene = parsed(PLANET,
                                SETTINGS("terrain.lod_distances=[90]", "spider.start=[10, 20]",
                                         "terrain.height={'type': 'fbm'}"));
    const TerrainDef *terrain = &scene_sim(scene)->terrain;
    ck_assert_double_eq(terrain->planet.lod_distances[2], 22.5);
    ck_assert_int_eq(terrain->height->nodes[0].generator.dimensions, 3);
    ck_assert_str_eq(resolved(parsed(resolved(scene), NULL)), resolved(scene));
}
END_TEST

static const char *const faults[][2] = {
    {"terrain.size=5", "only for the shape flat, but the shape here is planet"},
    {"terrain.patch_resolution=32", "must be odd"},
    {"terrain.levels=21", "there may be 20"},
    {"terrain.lod_distances=[5, 9]", "9 comes after 5"},
    {"path=[[91, 0]]", "path.0: on a planet this is [latitude, longitude]"},
    {"spider.start=[0, 0, 0]", "is the planet's centre"},
    {"terrain.height={'type': 'erode', 'input': 1}", "erode works only on a flat terrain"},
};

START_TEST(bad_keys_are_refused)
{
    const char *message = parse_error(PLANET, SETTINGS(faults[_i][0]));
    ck_assert_msg(strstr(message, faults[_i][1]) != NULL, "%s", message);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_finest_cells_suit_the_spider_at_any_radius, 0, 4);
    tcase_add_test(tests, places_are_latitudes_and_longitudes);
    tcase_add_test(tests, a_resolved_planet_reads_back_the_same);
    tcase_add_loop_test(tests, bad_keys_are_refused, 0, COUNT_OF(faults));
}
