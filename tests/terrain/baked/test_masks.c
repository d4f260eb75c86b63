/* The masks, against closed forms on flat maps and on planets. */
#include "base/random.h"
#include "terrain/ground.h"

/* The coordinates, in map widths or radii, and the square of the distance from the Y axis. */
#define NODES                                                                                      \
    "'nodes': {'x': {'type': 'position'}, 'y': {'type': 'position', 'axis': 'y'}, "                \
    "'z': {'type': 'position', 'axis': 'z'}, 'bowl': {'type': 'add', 'inputs': ["                  \
    "{'type': 'multiply', 'inputs': ['x', 'x']}, {'type': 'multiply', 'inputs': ['z', 'z']}]}, "   \
    "'funnel': {'type': 'exponent', 'exponent': 0.5, 'input': 'bowl'}}"

#define OBLONG "'size': [200, 120]"
#define PLANET "'shape': 'planet', 'radius': 100"

enum { TRIALS = 3000 };

typedef struct {
    const Sampler *sampler;
    SamplerScratch *scratch;
} Mask;

/* A sampler of the node without height_scale. `keys` are those of the terrain. */
static Mask mask_of(const char *keys, const char *type, const char *input, const char *resolution)
{
    static Sampler *kept[8]; /* So that they are not leaks. */
    static int count;
    const TerrainDef *terrain = terrain_of(
        formatted("%s, " NODES ", 'height': {'type': '%s', 'input': %s, 'resolution': %s}", keys,
                  type, input, resolution));
    Sampler **sampler = &kept[count++ % (int)COUNT_OF(kept)];
    sampler_free(*sampler);
    ck_assert_int_eq(sampler_of_graph(terrain, terrain->height, 2, sampler, NULL), TARSUS_OK);
    return (Mask){*sampler, until_exit(sampler_scratch(*sampler))};
}

static double mask_at(Mask mask, Vec3 p)
{
    const float q[3] = {(float)p.x, (float)p.y, (float)p.z};
    float value = 0;
    ck_assert_int_eq(sampler_fill_points(mask.sampler, mask.scratch,
                                         (const float *[]){q, q + 1, q + 2}, 1, &value, NULL),
                     TARSUS_OK);
    return (double)value;
}

/* One in four lies on an edge of the oblong map. */
static Vec3 place_on_map(Random *random)
{
    return vec(clamp(random_between(random, -0.6, 0.6), -0.5, 0.5), 0,
               clamp(random_between(random, -0.33, 0.33), -0.3, 0.3));
}

/* Many lie on the cube's edges, and near its corners. */
static Vec3 place_on_planet(Random *random)
{
    const Vec3 p = random_vec(random, 1.5);
    return vec_unit_or(vec(clamp(p.x, -1, 1), clamp(p.y, -1, 1), clamp(p.z, -1, 1)), vec(0, 1, 0));
}

START_TEST(a_paraboloid_has_its_slope_and_curvature_right_up_to_the_edges)
{
    /* The height is k r², in world units. */
    const double k = -300.0 / (200 * 200);
    const Mask slope = mask_of(OBLONG ", 'height_scale': -300", "slope", "'bowl'", "[129, 97]");
    const Mask bend = mask_of(OBLONG ", 'height_scale': -300", "curvature", "'bowl'", "[33, 49]");
    Random random = {.seed = 1};
    for (int i = 0; i < TRIALS; i++) {
        const Vec3 p = place_on_map(&random);
        const double r = 200 * vec_length(p);
        if (r > 10) { /* At the top the slope has a kink, which interpolation rounds off. */
            ck_assert_double_eq_tol(mask_at(slope, p), to_degrees(atan(2 * fabs(k) * r)), 0.05);
        }
        ck_assert_double_eq_tol(mask_at(bend, p), -4 * k, 1e-5);
    }
}
END_TEST

START_TEST(a_cone_has_one_slope_and_a_curvature_that_falls_with_the_distance)
{
    const Mask slope = mask_of(OBLONG ", 'height_scale': 200", "slope", "'funnel'", "129");
    const Mask bend = mask_of(OBLONG ", 'height_scale': 200", "curvature", "'funnel'", "129");
    Random random = {.seed = 2};
    for (int i = 0; i < TRIALS; i++) {
        const Vec3 p = place_on_map(&random);
        if (vec_length(p) > 0.1) {
            ck_assert_double_eq_tol(mask_at(slope, p), 45, 0.05);
            ck_assert_double_eq_tol(mask_at(bend, p) * 200 * vec_length(p), -1, 0.05);
        }
    }
}
END_TEST

/* A coordinate is a spherical harmonic, whose Laplacian is −2 / r² times itself. */
START_TEST(a_planet_has_its_slope_and_curvature_across_the_edges_of_the_cube)
{
    const Mask slope = mask_of(PLANET ", 'height_scale': 20", "slope", "'x'", "49");
    const Mask bend = mask_of(PLANET ", 'height_scale': 20", "curvature", "'x'", "49");
    Random random = {.seed = 3};
    for (int i = 0; i < TRIALS; i++) {
        const Vec3 p = place_on_planet(&random);
        const double radius = 100 + 20 * p.x;
        ck_assert_double_eq_tol(mask_at(slope, p),
                                to_degrees(atan(20 * sqrt(1 - square(p.x)) / radius)), 0.35);
        ck_assert_double_eq_tol(mask_at(bend, p), 2 * 20 * p.x / square(radius), 1e-4);
    }
}
END_TEST

/* The mean sine of the horizon between two long walls that rise at this tangent. */
static double hidden_by_walls(double tangent)
{
    return atan(tangent) / (PI / 2);
}

/* Its floor is at 0, and its rims at 1, `half_width` to each side of the origin. */
static const char *trench(double degrees, double half_width)
{
    const SinCos way = sincos_degrees(degrees);
    return formatted("{'type': 'curve', 'points': [[%g, 0], [%g, 1]], 'input': {'type': 'abs', "
                     "'input': {'type': 'add', 'inputs': [{'type': 'multiply', 'inputs': ['x', "
                     "%.9f]}, {'type': 'multiply', 'inputs': ['z', %.9f]}]}}}",
                     half_width / 2, half_width, way.cos, way.sin);
}

START_TEST(a_trench_hides_the_same_sky_whichever_way_it_runs)
{
    const Mask mask =
        mask_of(OBLONG ", 'height_scale': 10", "occlusion", trench(_i * 17, 0.05), "[257, 193]");
    ck_assert_double_eq_tol(mask_at(mask, vec(0, 0, 0)), hidden_by_walls(1), 0.02);
    const SinCos way = sincos_degrees(_i * 17);
    ck_assert_double_eq(mask_at(mask, vec(0.2 * way.cos, 0, 0.2 * way.sin)), 0);
}
END_TEST

START_TEST(a_slope_hides_half_as_much_as_a_valley_and_a_peak_nothing)
{
    const Mask ramp = mask_of(OBLONG ", 'height_scale': 400", "occlusion", "'x'", "65");
    ck_assert_double_eq_tol(mask_at(ramp, vec(0.1, 0, -0.1)), hidden_by_walls(2) / 2, 0.002);
    const Mask cone = mask_of(OBLONG ", 'height_scale': -200", "occlusion", "'funnel'", "65");
    ck_assert_double_lt(mask_at(cone, vec(0, 0, 0)), 0.001);
    const Mask funnel = mask_of(OBLONG ", 'height_scale': 200", "occlusion", "'funnel'", "65");
    ck_assert_double_eq_tol(mask_at(funnel, vec(0, 0, 0)), sqrt(0.5), 0.01);
}
END_TEST

/* The trench follows a great circle, over faces and edges. The planet's curve lowers its rims. */
START_TEST(a_trench_round_a_planet_hides_the_same_sky_all_along)
{
    const double angle = asin(0.15);
    const Mask mask = mask_of(PLANET ", 'height_scale': 20", "occlusion", trench(40, 0.15), "97");
    double wanted = 0;
    for (int i = 0; i < 90; i++) {
        const double arc = asin(lesser(sin(angle) / cos(to_radians(i + 0.5)), 1));
        wanted += greater(sin(atan2(120 * cos(arc) - 100, 120 * sin(arc))), 0) / 90;
    }
    const SinCos way = sincos_degrees(40);
    for (int degrees = 0; degrees < 360; degrees += 5) {
        const SinCos turn = sincos_degrees(degrees);
        const Vec3 p = vec(-way.sin * turn.cos, turn.sin, way.cos * turn.cos);
        ck_assert_double_eq_tol(mask_at(mask, p), wanted, 0.03);
    }
    ck_assert_double_eq(mask_at(mask, vec(way.cos, 0, way.sin)), 0);
}
END_TEST

START_TEST(the_masks_of_a_tileable_map_see_across_its_edges)
{
    const char *const types[] = {"slope", "curvature", "occlusion"};
    const char *input = "{'type': 'fbm', 'frequency': 3, 'octaves': 2}";
    Mask mask = mask_of("'tileable': true, 'height_scale': 30", types[_i], input, "65");
    ck_assert_double_eq(mask_at(mask, vec(-0.5, 0, 0.125)), mask_at(mask, vec(0.5, 0, 0.125)));
    ck_assert_double_eq(mask_at(mask, vec(0.25, 0, -0.5)), mask_at(mask, vec(1.25, 0, 0.5)));
    ck_assert_double_ne(mask_at(mask, vec(0.25, 0, -0.5)), 0);
}
END_TEST

START_TEST(a_hollow_holds_a_lake_up_to_its_lowest_pass)
{
    const Mask mask = mask_of(OBLONG, "lake_depth", "'bowl'", "129");
    Random random = {.seed = 4};
    for (int i = 0; i < TRIALS; i++) {
        const Vec3 p = place_on_map(&random);
        ck_assert_double_eq_tol(mask_at(mask, p), greater(0.09 - vec_length2(p), 0), 0.002);
    }
}
END_TEST

/* Every cell drains to the first column. */
START_TEST(flow_is_the_logarithm_of_the_cells_that_drain)
{
    const char *gutter = "{'type': 'add', 'inputs': ['x', {'type': 'abs', 'input': 'z'}]}";
    const Mask mask = mask_of("'size': 200", "flow", gutter, "65");
    double drained = 0;
    for (int row = 0; row < 65; row++) {
        drained += pow(65 * 65, mask_at(mask, vec(-0.5, 0, row / 64.0 - 0.5))) - 1;
    }
    ck_assert_double_eq_tol(drained, 65 * 64, 0.1);
    ck_assert_double_eq_tol(mask_at(mask, vec(0.5, 0, 0.5)), 0, 1e-6);
    ck_assert_double_gt(mask_at(mask, vec(-0.25, 0, 0)), mask_at(mask, vec(0.25, 0, 0)));
}
END_TEST

START_TEST(all_of_a_planet_drains_to_its_lowest_point)
{
    const Mask mask = mask_of(PLANET, "flow", "'y'", "34");
    ck_assert_double_eq_tol(mask_at(mask, vec(0, -1, 0)), 1, 1e-4);
    ck_assert_double_eq_tol(mask_at(mask, vec(0, 1, 0)), 0, 1e-4);
}
END_TEST

START_TEST(water_is_routed_over_a_range_that_no_float_holds)
{
    const char *vast = "{'type': 'multiply', 'inputs': ['x', 600, 1e6, 1e6, 1e6, 1e6, 1e6, 1e6]}";
    const Mask mask = mask_of(OBLONG, "flow", vast, "17");
    ck_assert_double_gt(mask_at(mask, vec(-0.4, 0, 0)), mask_at(mask, vec(0.4, 0, 0)));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_paraboloid_has_its_slope_and_curvature_right_up_to_the_edges);
    tcase_add_test(tests, a_cone_has_one_slope_and_a_curvature_that_falls_with_the_distance);
    tcase_add_test(tests, a_planet_has_its_slope_and_curvature_across_the_edges_of_the_cube);
    tcase_add_loop_test(tests, a_trench_hides_the_same_sky_whichever_way_it_runs, 0, 10);
    tcase_add_test(tests, a_slope_hides_half_as_much_as_a_valley_and_a_peak_nothing);
    tcase_add_test(tests, a_trench_round_a_planet_hides_the_same_sky_all_along);
    tcase_add_loop_test(tests, the_masks_of_a_tileable_map_see_across_its_edges, 0, 3);
    tcase_add_test(tests, a_hollow_holds_a_lake_up_to_its_lowest_pass);
    tcase_add_test(tests, flow_is_the_logarithm_of_the_cells_that_drain);
    tcase_add_test(tests, all_of_a_planet_drains_to_its_lowest_point);
    tcase_add_test(tests, water_is_routed_over_a_range_that_no_float_holds);
}
