#include "terrain/climate/fields.h"

#define X "{'type': 'position'}"
#define Z "{'type': 'position', 'axis': 'z'}"
#define TEMPERATURE "{'type': 'temperature', 'input': 'terrain.height', 'resolution': 129}"
#define MOISTURE "{'type': 'moisture', 'input': 'terrain.height', 'resolution': 129}"

/* Where `across` is 0, it stands 10 units over a plain at height 1. */
#define RIDGE(across)                                                                              \
    "{'type': 'curve', 'input': " across ", 'points': [[-0.15, 1], [0, 11], [0.15, 1]]}"

#define FROM_THE_MIDDLE_SQUARED                                                                    \
    "{'type': 'add', 'inputs': [{'type': 'multiply', 'inputs': [" X ", " X "]}, "                  \
    "{'type': 'multiply', 'inputs': [" Z ", " Z "]}]}"

static const TerrainDef *flat_moisture(const char *terrain, const char *climate)
{
    return field_of(formatted("'terrain': {'resolution': 129, %s}, "
                              "'biomes': {'latitudes': [50, 50], 'river_moisture': 0, %s}",
                              terrain, climate),
                    MOISTURE);
}

static Vec3 on_globe(double latitude, double longitude)
{
    const double across = cos(to_radians(latitude));
    return vec(across * sin(to_radians(longitude)), sin(to_radians(latitude)),
               across * cos(to_radians(longitude)));
}

START_TEST(temperature_follows_the_cosine_of_latitude_on_a_planet)
{
    const TerrainDef *field = field_of("'terrain': {'shape': 'planet'}, 'biomes': "
                                       "{'equator_temperature': 30, 'pole_temperature': -20}",
                                       TEMPERATURE);
    for (int latitude = -90; latitude <= 90; latitude += 5) {
        ck_assert_double_eq_tol(value_at(field, on_globe(latitude, 9 * latitude)),
                                -20 + 50 * cos(to_radians(latitude)), 0.5);
    }
}
END_TEST

START_TEST(air_cools_at_the_lapse_rate_above_the_sea)
{
    const TerrainDef *field =
        field_of("'terrain': {'height': " X ", 'height_scale': 100}, 'surface': {'sea_level': 10}, "
                 "'biomes': {'latitudes': [0, 60], 'lapse_rate': 0.5}",
                 TEMPERATURE);
    ck_assert_double_eq_tol(value_at(field, vec(-0.3, 0, -0.5)), 29, 1e-3);
    ck_assert_double_eq_tol(value_at(field, vec(0.3, 0, -0.5)), 29 - 0.5 * 20, 1e-3);
    ck_assert_double_eq_tol(value_at(field, vec(0, 0, 0.5)), (29 - 22) / 2.0, 1e-3);
}
END_TEST

START_TEST(without_a_lapse_rate_the_summit_is_24_degrees_colder)
{
    const TerrainDef *field = field_of("'terrain': {'height': " RIDGE(X) "}", TEMPERATURE);
    ck_assert_double_eq_tol(value_at(field, vec(0.4, 0, 0)) - value_at(field, vec(0, 0, 0)), 24,
                            1e-3);
}
END_TEST

START_TEST(the_lee_of_a_range_is_drier_than_its_windward_side)
{
    static const struct {
        const char *height, *wind;
        Vec3 upwind;
    } cases[] = {{RIDGE(X), "null", {-1, 0, 0}},
                 {RIDGE(X), "90", {1, 0, 0}},
                 {RIDGE(Z), "0", {0, 0, -1}},
                 {RIDGE(Z), "200", {0, 0, 1}}};
    const TerrainDef *field = flat_moisture(formatted("'height': %s", cases[_i].height),
                                            formatted("'wind': %s", cases[_i].wind));
    const double windward = value_at(field, vec_scale(cases[_i].upwind, 0.07));
    ck_assert_double_gt(windward, value_at(field, vec_scale(cases[_i].upwind, 0.25)));
    ck_assert_double_gt(windward, 1.5 * value_at(field, vec_scale(cases[_i].upwind, -0.07)));
    /* The air keeps a quarter of its water, as `rain_shadow` says. */
    ck_assert_double_eq_tol(value_at(field, vec_scale(cases[_i].upwind, -0.16))
                                / value_at(field, vec_scale(cases[_i].upwind, 0.49)),
                            0.25, 0.03);
}
END_TEST

START_TEST(air_dries_inland_as_an_exponential)
{
    const TerrainDef *field = flat_moisture("'height': 1", "'inland_reach': 0.25");
    double moisture[3];
    for (int i = 0; i < 3; i++) {
        moisture[i] = value_at(field, vec(-0.4 + 0.25 * i, 0, 0));
    }
    ck_assert_double_eq_tol((moisture[1] - moisture[2]) / (moisture[0] - moisture[1]), exp(-1),
                            0.02);
}
END_TEST

/* A round island has the same rain shadow, turned, in a wind from any side. */
START_TEST(the_grid_does_not_show_in_a_rain_shadow)
{
    const char *island = "'height': {'type': 'curve', 'input': " FROM_THE_MIDDLE_SQUARED
                         ", 'points': [[0, 10], [0.02, 1], [0.09, 0.5], [0.1, -1]]}";
    const double turn = to_radians(15.0 * _i);
    const TerrainDef *straight = flat_moisture(island, "'wind': 270");
    const TerrainDef *turned = flat_moisture(island, formatted("'wind': %d", 270 + 15 * _i));
    for (int i = -4; i <= 4; i++) {
        for (int j = -2; j <= 2; j++) {
            const Vec3 at = vec(0.05 * i, 0, 0.04 * j);
            const Vec3 moved =
                vec(at.x * cos(turn) - at.z * sin(turn), 0, at.x * sin(turn) + at.z * cos(turn));
            ck_assert_double_eq_tol(value_at(turned, moved), value_at(straight, at), 0.03);
        }
    }
}
END_TEST

START_TEST(a_rain_shadow_crosses_the_edge_of_a_tileable_map)
{
    const Climate climate = {{50, 50}, .wind = 270, .inland_reach = 1, .rain_shadow = 1};
    enum { SIDE = 64, SHIFT = 24 };
    static float heights[2][SIDE * SIDE];
    static float moisture[2][SIDE * SIDE];
    for (int i = 0; i < 2; i++) {
        for (int cell = 0; cell < SIDE * SIDE; cell++) {
            const int column = (cell + i * SHIFT) % SIDE;
            heights[i][cell] = column < 20 ? -1.0F : column == 25 ? 10.0F : 1.0F;
        }
        const ClimateJob job = {cell_grid(GRID_WRAPPED, SIDE, SIDE, 1, 1), climate, heights[i], 1};
        ck_assert_int_eq(climate_moisture(&job, moisture[i], NULL), TARSUS_OK);
    }
    for (int column = 0; column < SIDE; column++) {
        ck_assert_double_eq_tol((double)moisture[1][column],
                                (double)moisture[0][(column + SHIFT) % SIDE], 1e-4);
    }
    ck_assert_double_gt((double)moisture[0][22], 1.3 * (double)moisture[0][30]);
}
END_TEST

START_TEST(trade_winds_blow_from_the_east_and_westerlies_from_the_west)
{
    /* A range runs along longitude 0, with sea on both sides. */
    const TerrainDef *field = field_of(
        "'terrain': {'shape': 'planet', 'height': {'type': 'curve', 'input': " X ", 'points': "
        "[[-0.3, -1], [-0.2, 1], [0, 10], [0.2, 1], [0.3, -1]]}}, 'biomes': {'river_moisture': 0}",
        MOISTURE);
    for (int side = -1; side <= 1; side += 2) {
        ck_assert_double_gt(value_at(field, on_globe(10 * side, 8)),
                            1.5 * value_at(field, on_globe(10 * side, -8)));
        ck_assert_double_gt(value_at(field, on_globe(48 * side, -12)),
                            1.5 * value_at(field, on_globe(48 * side, 12)));
    }
}
END_TEST

START_TEST(an_ocean_planet_does_not_show_its_cube)
{
    const TerrainDef *field = field_of("'terrain': {'shape': 'planet', 'height': -1}", MOISTURE);
    for (int longitude = 0; longitude < 360; longitude += 15) {
        ck_assert_double_eq_tol(value_at(field, on_globe(35.26, longitude)),
                                value_at(field, on_globe(-35.26, 0)), 0.01);
    }
    ck_assert_double_gt(value_at(field, on_globe(0, 0)), 2 * value_at(field, on_globe(27, 0)));
}
END_TEST

START_TEST(a_river_wets_its_banks)
{
    const char *valley = "'terrain': {'height': {'type': 'add', 'inputs': [2, {'type': 'abs', "
                         "'input': " X "}, {'type': 'multiply', 'inputs': [" Z ", 0.1]}]}}, "
                         "'biomes': {'latitudes': [25, 25], 'river_moisture':";
    const TerrainDef *with = field_of(formatted("%s 0.25}", valley), MOISTURE);
    const TerrainDef *without = field_of(formatted("%s 0}", valley), MOISTURE);
    const Vec3 bank = vec(0, 0, -0.3);
    const Vec3 slope = vec(0.3, 0, -0.3);
    ck_assert_double_gt(value_at(with, bank), value_at(without, bank) + 0.12);
    ck_assert_double_lt(value_at(with, slope), value_at(without, slope) + 0.1);
}
END_TEST

START_TEST(bits_do_not_depend_on_threads_or_code_path)
{
    TerrainDef terrain = *field_of("'terrain': {'height': {'type': 'fbm', 'frequency': 3}}",
                                   _i == 0 ? TEMPERATURE : MOISTURE);
    terrain.bakes = NULL;
    assert_same_everywhere(&terrain);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, temperature_follows_the_cosine_of_latitude_on_a_planet);
    tcase_add_test(tests, air_cools_at_the_lapse_rate_above_the_sea);
    tcase_add_test(tests, without_a_lapse_rate_the_summit_is_24_degrees_colder);
    tcase_add_loop_test(tests, the_lee_of_a_range_is_drier_than_its_windward_side, 0, 4);
    tcase_add_test(tests, air_dries_inland_as_an_exponential);
    tcase_add_loop_test(tests, the_grid_does_not_show_in_a_rain_shadow, 1, 4);
    tcase_add_test(tests, a_rain_shadow_crosses_the_edge_of_a_tileable_map);
    tcase_add_test(tests, trade_winds_blow_from_the_east_and_westerlies_from_the_west);
    tcase_add_test(tests, an_ocean_planet_does_not_show_its_cube);
    tcase_add_test(tests, a_river_wets_its_banks);
    tcase_add_loop_test(tests, bits_do_not_depend_on_threads_or_code_path, 0, 2);
}
