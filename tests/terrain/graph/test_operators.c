/* Each node against its formula in docs/terrain.md, written plainly, in doubles and with libm. */
#include "base/exp_log.h"
#include "base/random.h"
#include "terrain/graph/graph.h"
#include "terrain/ground.h"

/* The inputs a, b and w are the three coordinates, so that a test can choose their values. */
#define COORDINATES                                                                                \
    "'nodes': {'a': {'type': 'position'}, 'b': {'type': 'position', 'axis': 'y'}, "                \
    "'w': {'type': 'position', 'axis': 'z'}, "                                                     \
    "'probe': {'type': 'add', 'inputs': ['a', {'type': 'multiply', 'inputs': ['b', 'b', 3]}, "     \
    "{'type': 'multiply', 'inputs': ['w', -7]}]}}"

enum { POINTS = 2500, SPECIALS = 9 };

typedef struct {
    float p[3][POINTS];
    float values[POINTS];
} Trial;

/* Every triple of some special values, and then random ones. */
static const Trial *try_node(const char *node)
{
    static const float specials[SPECIALS] = {0, 1, -1, 0.5F, -0.5F, 0.25F, 2, -2, 1.5F};
    static Trial trial;
    Random random = {.seed = 1};
    for (int i = 0; i < POINTS; i++) {
        for (int axis = 0, digits = i; axis < 3; axis++, digits /= SPECIALS) {
            trial.p[axis][i] = i < SPECIALS * SPECIALS * SPECIALS
                ? specials[digits % SPECIALS]
                : (float)random_between(&random, -2, 2);
        }
    }
    const TerrainDef *terrain = terrain_of(formatted(COORDINATES ", 'height': {%s}", node));
    Sampler *sampler = NULL;
    ck_assert_int_eq(sampler_of_graph(terrain, terrain->height, 1, &sampler, NULL), TARSUS_OK);
    SamplerScratch *scratch = sampler_scratch(sampler);
    const float *p[] = {trial.p[0], trial.p[1], trial.p[2]};
    ck_assert_int_eq(sampler_fill_points(sampler, scratch, p, POINTS, trial.values, NULL),
                     TARSUS_OK);
    sampler_scratch_free(scratch);
    sampler_free(sampler);
    return &trial;
}

static double signed_power(double a, double b)
{
    return a == 0 ? 0 : copysign(pow(fabs(a), b), a);
}

static double terrace(double x, double low, double target, double high, double power)
{
    const double end = x > target ? high : low;
    return x < low || x > high || x == target
        ? x
        : target + (end - target) * pow((x - target) / (end - target), power);
}

static double probe(Vec3 p)
{
    return p.x + 3 * p.y * p.y - 7 * p.z;
}

static double warp(Vec3 p, double w)
{
    const double length = sqrt(p.x * p.x + p.y * p.y + p.z * p.z);
    const double factor = 1 - w + (length > 0 ? w / length : 0);
    return probe(vec(p.x * factor, p.y * factor, p.z * factor));
}

/* One Hermite span from x0 to x1. */
static double hermite(double x, double x0, double x1, double y0, double y1, double m0, double m1)
{
    const double h = x1 - x0;
    const double t = (x - x0) / h;
    return (1 + 2 * t) * square(1 - t) * y0 + t * square(1 - t) * h * m0 + t * t * (3 - 2 * t) * y1
        + t * t * (t - 1) * h * m1;
}

/* The secants are 1, 2 and -1, so the slopes are 1, 1.5, 0 at the peak, and -1. */
static double peaked_curve(double x)
{
    x = fmin(fmax(x, -1), 1.5);
    return x < 0  ? hermite(x, -1, 0, 0, 1, 1, 1.5)
        : x < 0.5 ? hermite(x, 0, 0.5, 1, 2, 1.5, 0)
                  : hermite(x, 0.5, 1.5, 2, 1, 0, -1);
}

/* The secants are 1 and 7. The first span's slopes, 1 and 4, are drawn in to a length of 3. */
static double limited_curve(double x)
{
    const double shrink = 3 / sqrt(17);
    x = fmin(fmax(x, -1), 1);
    return x < 0 ? hermite(x, -1, 0, 0, 1, shrink, 4 * shrink)
                 : hermite(x, 0, 1, 1, 8, 4 * shrink, 7);
}

// clang-format off
#define FORMULAS(X) \
    X("'const', 'value': 0.3", 0.3) \
    X("'position', 'axis': 'y'", b) \
    X("'abs', 'input': 'a'", fabs(a)) \
    X("'invert', 'input': 'a'", -a) \
    X("'add', 'inputs': ['a', 'b', 'w', 4]", a + b + w + 4) \
    X("'multiply', 'inputs': ['a', 'b', 'a']", a * b * a) \
    X("'min', 'inputs': ['a', 'b', 'w']", fmin(fmin(a, b), w)) \
    X("'max', 'inputs': ['a', 'b', 'w']", fmax(fmax(a, b), w)) \
    X("'subtract', 'inputs': ['a', 'b']", a - b) \
    X("'divide', 'inputs': ['a', 'b']", b == 0 ? 0 : a / b) \
    X("'power', 'inputs': ['a', 'b']", signed_power(a, b)) \
    X("'exponent', 'input': 'a', 'exponent': 10", signed_power(a, 10)) \
    X("'exponent', 'input': 'a', 'exponent': -2.5", signed_power(a, -2.5)) \
    X("'exponent', 'input': 'a', 'exponent': 0", signed_power(a, 0)) \
    X("'clamp', 'input': 'a', 'min': -0.5, 'max': 1.25", fmin(fmax(a, -0.5), 1.25)) \
    X("'clamp', 'input': 'a', 'max': 0.3", fmin(a, 0.3)) \
    X("'blend', 'inputs': ['a', 'b', 'w']", w <= -1 ? a : w >= 1 ? b : a + (b - a) * (w + 1) / 2) \
    X("'weight', 'input': 'a', 'target': 0.7, 'strength': 0.4", a + (0.7 - a) * 0.4) \
    X("'select', 'input': 'a', 'target': 0.5, 'range': 0.8", fmax(0, 1 - fabs(a - 0.5) / 0.8)) \
    X("'terrace', 'input': 'a'", terrace(a, -1, 0, 1, 2)) \
    X("'terrace', 'input': 'a', 'min': -0.5, 'target': 0.25, 'max': 1.5, 'power': 3.5", \
      terrace(a, -0.5, 0.25, 1.5, 3.5)) \
    X("'terrace', 'input': 'a', 'min': 0, 'power': 0.5", terrace(a, 0, 0, 1, 0.5)) \
    X("'curve', 'input': 'a', 'points': [[-1, 3], [1, 2]]", 2.5 - fmin(fmax(a, -1), 1) / 2) \
    X("'curve', 'input': 'a', 'points': [[-1, 0], [0, 1], [0.5, 2], [1.5, 1]]", peaked_curve(a)) \
    X("'curve', 'input': 'a', 'points': [[-1, 0], [0, 1], [1, 8]]", limited_curve(a)) \
    X("'translate', 'input': 'probe', 'offset': [1, 2, -3]", probe(vec(a + 1, b + 2, w - 3))) \
    X("'scale', 'input': 'probe', 'factor': [2, 0.5, -1]", probe(vec(2 * a, b / 2, -w))) \
    X("'scale', 'factor': 2, 'input': {'type': 'translate', 'input': 'a', 'offset': [1, 0, 0]}", \
      2 * a + 1) \
    X("'translate', 'offset': [1, 0, 0], 'input': {'type': 'scale', 'input': 'a', 'factor': 2}", \
      2 * (a + 1)) \
    X("'warp', 'inputs': ['probe', 'b']", warp(vec(a, b, w), b)) \
    X("'displace', 'inputs': ['probe', 'w', 1, 'a'], 'amount': 0.5", \
      probe(vec(a + w / 2, b + 0.5, w + a / 2))) \
    X("'subtract', 'inputs': [{'type': 'displace', 'inputs': ['a', 'b', 0, 0]}, 'a']", b)
// clang-format on

#define TEXT_OF(text, formula) "'type': " text,
#define VALUE_OF(text, formula) formula,

static const char *const nodes[] = {FORMULAS(TEXT_OF)};

static double plain_value(int index, double a, double b, double w)
{
    const double values[] = {FORMULAS(VALUE_OF)};
    return values[index];
}

START_TEST(an_operator_follows_its_formula)
{
    const Trial *trial = try_node(nodes[_i]);
    for (int i = 0; i < POINTS; i++) {
        const Vec3 p = vec((double)trial->p[0][i], (double)trial->p[1][i], (double)trial->p[2][i]);
        const double wanted = plain_value(_i, p.x, p.y, p.z);
        const double got = (double)trial->values[i];
        if (!(fabs(got - wanted) <= 4e-6 * (1 + fabs(wanted)))) {
            ck_abort_msg("%s at (%g, %g, %g): %.9g, not %.9g", nodes[_i], p.x, p.y, p.z, got,
                         wanted);
        }
    }
}
END_TEST

START_TEST(an_operator_has_the_same_bits_everywhere)
{
    const char *node = formatted("{'type': 'displace', 'inputs': [{%s}, 0.7, {'type': 'fbm', "
                                 "'frequency': 9}, 0], 'amount': 1.5}",
                                 nodes[_i]);
    assert_same_everywhere(
        terrain_of(formatted(COORDINATES ", 'resolution': [67, 31], 'height': %s", node)));
}
END_TEST

START_TEST(every_operator_has_a_formula_here)
{
    for (int kind = 0; kind < NODE_KINDS; kind++) {
        const char *start = formatted("'type': '%s'", node_kind_name(kind));
        bool found =
            node_types[kind].role == ROLE_GENERATOR || node_types[kind].role == ROLE_RASTER;
        for (size_t i = 0; i < COUNT_OF(nodes); i++) {
            found = found || strncmp(nodes[i], start, strlen(start)) == 0;
        }
        ck_assert_msg(found, "%s", start);
    }
}
END_TEST

static double plain_octave(NoiseKind kind, int dimensions, int octave, Vec3 p)
{
    const uint64_t key = random_at(5, (uint64_t)octave);
    float at[3];
    for (int axis = 0; axis < 3; axis++) {
        const double offset = ldexp((double)random_at(key, (uint64_t)axis + 1), -64);
        at[axis] = (float)(axis + 1 + vec_axis(p, axis) * 1.5 * pow(1.75, octave) + offset);
    }
    const float *coords[] = {&at[0], &at[dimensions == 3 ? 1 : 2], &at[2]};
    float noise = NAN;
    tarsus_noise_points(kind, (uint32_t)random_at(key, 0), dimensions, coords, 1, &noise);
    return (double)noise;
}

enum { GENERATORS = 4, OCTAVES = 3 };

START_TEST(a_generator_follows_its_formula)
{
    const int type = _i % GENERATORS;
    const NoiseKind kind = (NoiseKind)(_i / GENERATORS % NOISE_KINDS);
    const int dimensions = 2 + _i / GENERATORS / NOISE_KINDS;
    const Trial *trial = try_node(
        formatted("'type': '%s', 'noise': '%s', 'dimensions': %d, 'frequency': 1.5, 'octaves': %d, "
                  "'lacunarity': 1.75, 'persistence': 0.6, 'center': [1, 2, 3], 'seed': 5",
                  node_kind_name(NODE_LAYERED + type), noise_kind_name(kind), dimensions, OCTAVES));
    double worst = 0;
    for (int i = 0; i < POINTS; i++) {
        const Vec3 p = vec((double)trial->p[0][i], (double)trial->p[1][i], (double)trial->p[2][i]);
        double sum = 0;
        for (int octave = 0; octave < OCTAVES; octave++) {
            const double n = plain_octave(kind, dimensions, octave, p);
            const double shaped[] = {(n + 1) / 2, n, 1 - 2 * fabs(n), 2 * fabs(n) - 1};
            sum += pow(0.6, octave) * shaped[type];
        }
        const double wanted = type == 0 ? sum : sum / (1 + 0.6 + 0.36);
        worst = greater(worst, fabs((double)trial->values[i] - wanted));
    }
    ck_assert_double_lt(worst, 1e-5);
}
END_TEST

/* On a grid, 2D Perlin noise has a kernel of its own that adds an octave. */
START_TEST(octaves_are_added_with_each_step_rounded)
{
    enum { COLUMNS = 301, ROWS = 37 };
    const TerrainDef *terrain = terrain_of("'resolution': [301, 37], 'height': {'type': 'fbm', "
                                           "'noise': 'perlin', 'octaves': 2, 'persistence': 0.3}");
    const SimdPath *path = NULL;
    ck_assert_int_eq(simd_path_choose(&path, NULL), TARSUS_OK);
    const Noise noise = {TARSUS_NOISE_PERLIN, 7, 2};
    const NoiseGrid grid = {.origin = {0.3, -4}, .step = {0.07, 0.2}, .shape = {COLUMNS, ROWS}};
    static float octave[COLUMNS * ROWS];
    static float sum[COLUMNS * ROWS];
    const Heights start = heights_of(terrain, 1);
    memcpy(sum, start.at, sizeof sum);
    ck_assert(noise_grid_add(path, noise, &grid, 0.3F, sum));
    noise_grid(path, noise, &grid, octave);
    for (int i = 0; i < start.count; i++) {
        octave[i] = start.at[i] + 0.3F * octave[i];
    }
    ck_assert_mem_eq(sum, octave, sizeof sum);
    assert_same_everywhere(terrain);
}
END_TEST

START_TEST(a_curve_through_rising_points_rises)
{
    Random random = {.seed = (uint64_t)_i};
    const char *points = "[-0.5, 0]";
    double out = 0;
    for (int i = 1; i <= 10; i++) {
        out += random_int(&random, 0, 3) == 0 ? 0 : pow(random_unit(&random), 6);
        points = formatted("%s, [%g, %.9f]", points, i * 0.1 - 0.5, out);
    }
    const Heights heights = ground(formatted("'resolution': [1001, 2], 'height': {'type': 'curve', "
                                             "'input': {'type': 'position'}, 'points': [%s]}",
                                             points));
    for (int i = 1; i < heights.columns; i++) {
        ck_assert_double_ge(height_at(heights, i, 0), height_at(heights, i - 1, 0) - 3e-7);
    }
    ck_assert_double_eq_tol(height_at(heights, heights.columns - 1, 0), out, 1e-6);
}
END_TEST

START_TEST(our_power_agrees_with_libm)
{
    Random random = {.seed = 2};
    double worst = 0;
    for (int i = 0; i < 100000; i++) {
        const double x = exp2(random_between(&random, -149, 128));
        const double y = random_between(&random, -1, 1) * 88 / greater(fabs(log(x)), 1);
        worst = greater(worst, fabs(portable_pow(x, y) / pow(x, y) - 1));
    }
    ck_assert_double_lt(worst, 1e-13);
}
END_TEST

START_TEST(a_far_center_stays_smooth_under_displace)
{
    static const double centers[] = {1400, -1e6, 1e9};
    const char *noise = noise_kind_name((NoiseKind)(_i % NOISE_KINDS));
    for (size_t i = 0; i < COUNT_OF(centers); i++) {
        const char *keys =
            formatted("'resolution': 33, 'nodes': {'n': {'type': 'fbm', 'noise': '%s', "
                      "'dimensions': %d, 'frequency': 3, 'center': [%.1f, %.1f, %.1f]}}",
                      noise, 2 + _i / NOISE_KINDS, centers[i], centers[i] / 3, centers[i] * -0.7);
        const Heights plain = ground(formatted("%s, 'height': 'n'", keys));
        const Heights displaced =
            ground(formatted("%s, 'height': {'type': 'displace', 'inputs': ['n', 0, 0, 0]}", keys));
        for (int k = 0; k < plain.count; k++) {
            ck_assert_double_eq_tol((double)displaced.at[k], (double)plain.at[k], 2e-5);
        }
    }
}
END_TEST

START_TEST(a_far_translate_stays_smooth_over_displace)
{
    const char *keys = "'resolution': 33, 'nodes': {'n': {'type': 'fbm', 'frequency': 3}}";
    const Heights plain = ground(formatted(
        "%s, 'height': {'type': 'translate', 'offset': [100000.25, -7000.5], 'input': 'n'}", keys));
    const Heights displaced =
        ground(formatted("%s, 'height': {'type': 'translate', 'offset': [100000, -7000], 'input': "
                         "{'type': 'displace', 'inputs': ['n', 0.25, 0, -0.5]}}",
                         keys));
    for (int k = 0; k < plain.count; k++) {
        ck_assert_double_eq_tol((double)displaced.at[k], (double)plain.at[k], 2e-5);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_operator_follows_its_formula, 0, COUNT_OF(nodes));
    tcase_add_loop_test(tests, an_operator_has_the_same_bits_everywhere, 0, COUNT_OF(nodes));
    tcase_add_test(tests, every_operator_has_a_formula_here);
    tcase_add_loop_test(tests, a_generator_follows_its_formula, 0, GENERATORS * NOISE_KINDS * 2);
    tcase_add_loop_test(tests, a_far_center_stays_smooth_under_displace, 0, NOISE_KINDS * 2);
    tcase_add_test(tests, a_far_translate_stays_smooth_over_displace);
    tcase_add_test(tests, octaves_are_added_with_each_step_rounded);
    tcase_add_loop_test(tests, a_curve_through_rising_points_rises, 0, 8);
    tcase_add_test(tests, our_power_agrees_with_libm);
}
