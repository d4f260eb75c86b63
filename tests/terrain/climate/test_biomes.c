#include "base/buffer.h"
#include "support/shell.h"
#include "terrain/climate/chart.h"
#include "terrain/climate/fields.h"

#define HILLS "'terrain': {'resolution': 65, 'height': {'type': 'fbm', 'frequency': 3}}"

static const char *const names[] = {"cold", "dry", "wet", "oasis"};

static const TerrainDef *weight_of(const char *name)
{
    return field_of(FOUR, formatted("'biomes.%s'", name));
}

static Vec3 at_climate(double temperature, double moisture)
{
    return vec(temperature / 20, 0, moisture - 0.5);
}

START_TEST(weights_sum_to_one_and_are_continuous)
{
    Heights weights[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        weights[i] = heights_of(weight_of(names[i]), 1);
    }
    double worst_sum = 0;
    double steepest = 0;
    for (int cell = 0; cell < 200 * 200; cell++) {
        const int column = cell % 200;
        const int row = cell / 200;
        double sum = 0;
        for (size_t i = 0; i < COUNT_OF(names); i++) {
            const double weight = height_at(weights[i], column, row);
            sum += fabs(weight);
            steepest = greater(steepest, fabs(height_at(weights[i], column + 1, row) - weight));
            steepest = greater(steepest, fabs(height_at(weights[i], column, row + 1) - weight));
        }
        worst_sum = greater(worst_sum, fabs(sum - 1));
    }
    ck_assert_double_lt(worst_sum, 1e-6);
    ck_assert_double_lt(steepest, 2.0 / 20); /* A fade is 20 cells wide. */
}
END_TEST

START_TEST(a_blend_is_centred_on_the_border_and_one_fade_wide)
{
    const TerrainDef *cold = weight_of("cold");
    ck_assert_double_eq_tol(value_at(cold, at_climate(-1, 0.3)), 1, 1e-5);
    ck_assert_double_eq_tol(value_at(cold, at_climate(0, 0.3)), 0.5, 1e-5);
    ck_assert_double_eq_tol(value_at(cold, at_climate(1, 0.3)), 0, 1e-5);
}
END_TEST

START_TEST(a_gap_goes_to_the_nearest_biome_and_an_overlap_to_the_later)
{
    ck_assert_double_eq_tol(value_at(weight_of("cold"), at_climate(0.9, 0.9)), 1, 1e-5);
    ck_assert_double_eq_tol(value_at(weight_of("wet"), at_climate(3.1, 0.9)), 1, 1e-5);
    ck_assert_double_eq_tol(value_at(weight_of("oasis"), at_climate(8, 0.1)), 1, 1e-5);
}
END_TEST

START_TEST(relief_is_added_by_weight)
{
    const Heights heights = heights_of(&scene_sim(parsed("{" FOUR "}", NULL))->terrain, 1);
    const Heights dry = heights_of(weight_of("dry"), 1);
    double worst = 0;
    for (int i = 0; i < heights.count; i++) {
        worst = greater(worst, fabs((double)heights.at[i] - (1 + 3 * (double)dry.at[i])));
    }
    ck_assert_double_lt(worst, 1e-6);
}
END_TEST

START_TEST(the_climate_ignores_the_relief)
{
    const char *with = HILLS ", 'biomes': {'preset': 'earth', 'kinds': {'forest': {'relief': 9}}}";
    assert_same_heights(heights_of(field_of(with, "'biomes.forest'"), 1),
                        heights_of(field_of(HILLS ", 'biomes': 'earth'", "'biomes.forest'"), 1));
}
END_TEST

START_TEST(plants_stay_in_their_biomes)
{
    const Scene *scene = parsed("{" FOUR "}", NULL);
    PlantSet set;
    ck_assert_int_eq(plant_set_scatter(&scene_sim(scene)->terrain, scene_species(scene),
                                       (Viewpoint){0}, 1, &set, NULL),
                     TARSUS_OK);
    int counts[2] = {0};
    for (const Plant *plant = set.plants; plant < set.plants + set.count; plant++) {
        const double temperature = plant->position.x / 10;
        const double moisture = plant->position.z / 200 + 0.5;
        ck_assert(plant->species == 0 ? temperature < 3 : temperature > 1 && moisture > 0.4);
        counts[plant->species]++;
    }
    plant_set_free(&set);
    ck_assert_double_eq_tol(counts[0] * 9 / 40000.0, 0.55, 0.03);
    ck_assert_double_eq_tol(counts[1] * 9 / 40000.0, 0.2 / 2, 0.02);
}
END_TEST

START_TEST(biomes_go_under_the_layers_that_do_not_hide_them)
{
    const Scene *scene = parsed("{" FOUR "}",
                                SETTINGS("surface.colours=[{'colour': '#111111', 'mask': 0.5}, "
                                         "{'colour': '#222222'}, {'colour': '#33333380'}]"));
    const Layers *layers = &scene_surface(scene)->colours;
    ck_assert_int_eq(layers->count, 5);
    ck_assert_double_eq(layers->at[4].colour.stops->colour.x, 0x33);
}
END_TEST

START_TEST(the_resolved_scene_replays)
{
    const Scene *scene =
        parsed("{'version': 2, " HILLS ", 'biomes': {'kinds': {'ice': null, 'bog': {'relief': 1}, "
               "'desert': {'colour': '#123456'}}, 'preset': 'earth'}}",
               SETTINGS("biomes.kinds.bog.moisture.min=0.9", "biomes.wind=10"));
    assert_resolves_to_itself(scene);
    const Scene *again = parsed(resolved(scene), NULL);
    ck_assert_int_eq(scene_surface(again)->colours.count, scene_surface(scene)->colours.count);
    ck_assert_str_eq(scene_surface(again)->biomes->entries[7].name, "bog");
    ck_assert_double_eq(scene_surface(again)->biomes->entries[0].colour.x, 0xee);
    ck_assert_double_eq(scene_surface(again)->colours.at[0].colour.stops->colour.x, 0x12);
}
END_TEST

START_TEST(the_preset_is_its_file_and_null_leaves_no_trace)
{
    ck_assert_str_eq(resolved(parsed("{'name': 'a', 'biomes': 'earth'}", NULL)),
                     resolved(loaded("configs/biomes-earth.json", SETTINGS("name=a"))));
    const char *plain = resolved(parsed("{}", NULL));
    ck_assert_ptr_null(strstr(plain, "biomes"));
    ck_assert_str_eq(resolved(parsed("{'biomes': 'earth'}", SETTINGS("biomes=null"))), plain);
}
END_TEST

START_TEST(an_event_keeps_the_relief)
{
    const Scene *scene =
        parsed("{" FOUR ", 'events': [{'time': 1, 'set': {'terrain.height': 5}}]}", NULL);
    ck_assert_double_eq(value_at(scene_sim(scene)->events[0].terrain, at_climate(3, 0.3)), 8);
}
END_TEST

START_TEST(the_most_biomes_layers_and_species_fit)
{
    Buffer kinds = {0};
    for (int i = 0; i < MAX_BIOMES; i++) {
        buffer_add(&kinds,
                   "'b%d': {'temperature': {'min': %d}, 'relief': 1, 'plants': [{}, {}, {}, {}], "
                   "'colours': [{'colour': '#ffffff'}]},",
                   i, i);
    }
    const char *text = formatted("{'biomes': {'kinds': {%s}}}", buffer_text(&kinds));
    buffer_free(&kinds);
    ck_assert_int_eq(scene_species(parsed(text, NULL)).count, MAX_SPECIES);
    EXPECT_IN(parse_error(text, SETTINGS("plants=[{}]")), "at most 64 species");
    EXPECT_IN(parse_error(text, SETTINGS("biomes.kinds.more={}")), "at most 16 biomes");
    EXPECT_IN(parse_error(text, SETTINGS("biomes.kinds.b0.colours.1={'colour': '#ffffff'}")),
              "at most 16 further layers");
}
END_TEST

static const struct {
    const char *setting, *message;
} mistakes[] = {
    {"biomes=mars", "\"earth\" for that preset"},
    {"biomes.kinds.dessert.relief=1", "no such biome; expected desert, grassland"},
    {"biomes.kinds.moisture={}", "reserved"},
    {"biomes.kinds.ice.temperature.min=9", "biomes.kinds.ice.temperature: min (9) must not be"},
    {"biomes.kinds.ice.relief=dunes", "biomes.kinds.ice.relief: terrain.nodes has no \"dunes\""},
    {"biomes.kinds.taiga.plants.0.density=moss", "biomes.kinds.taiga.plants.0.density: terrain"},
    {"biomes.moisture='biomes.ice'", "--set: biomes.moisture: a cycle: \"biomes.ice\""},
    {"biomes.noise='biomes.ice'", "--set: biomes.noise: a cycle: \"biomes.ice\""},
    {"terrain.height='biomes.ice'", "--set: terrain.height: a cycle: \"biomes.ice\""},
    {"terrain.height='biomes.moisture'", "--set: terrain.height: a cycle: \"biomes.moisture\""},
    {"terrain={'height': 'b', 'nodes': {'a': 'biomes.ice', 'b': 'biomes.taiga'}}",
     "terrain.nodes.b: a cycle: \"biomes.taiga\""},
    {"terrain={'height': 'b', 'nodes': {'a': 'biomes.ice', 'b': 'b'}}",
     "terrain.nodes.b: a cycle: \"b\""},
    {"terrain.nodes.a='biomes.dessert'", "biomes.moisture, biomes.desert, biomes.grassland"},
    {"terrain.height='biomes.ice'", "shape a biome's ground with its relief"},
    {"plants=[{'density': 'biomes.swamp'}]", "plants.0.density: there is no \"biomes.swamp\""},
};

START_TEST(a_mistake_is_named)
{
    EXPECT_IN(parse_error("{'biomes': 'earth'}", SETTINGS(mistakes[_i].setting)),
              mistakes[_i].message);
}
END_TEST

START_TEST(a_weight_needs_biomes)
{
    EXPECT_IN(parse_error("{}", SETTINGS("terrain.height='biomes.ice'")),
              "has no biomes; add some");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, weights_sum_to_one_and_are_continuous);
    tcase_add_test(tests, a_blend_is_centred_on_the_border_and_one_fade_wide);
    tcase_add_test(tests, a_gap_goes_to_the_nearest_biome_and_an_overlap_to_the_later);
    tcase_add_test(tests, relief_is_added_by_weight);
    tcase_add_test(tests, the_climate_ignores_the_relief);
    tcase_add_test(tests, plants_stay_in_their_biomes);
    tcase_add_test(tests, biomes_go_under_the_layers_that_do_not_hide_them);
    tcase_add_test(tests, the_resolved_scene_replays);
    tcase_add_test(tests, the_preset_is_its_file_and_null_leaves_no_trace);
    tcase_add_test(tests, an_event_keeps_the_relief);
    tcase_add_test(tests, the_most_biomes_layers_and_species_fit);
    tcase_add_loop_test(tests, a_mistake_is_named, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, a_weight_needs_biomes);
}
