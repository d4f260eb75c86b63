/* The damped node against its formula, with octaves and slopes that are measured on fbm nodes. */
#include "base/random.h"
#include "noise/periodic.h"
#include "terrain/ground.h"

static const char *const noises[] = {"perlin", "simplex", "value", "wavelet"};

enum { POINTS = 150, OCTAVES = 3, KINDS = COUNT_OF(noises), SIDE = 33 };

/* Each place is followed by its neighbours before and after it, along each axis. */
enum { STENCIL = 7, SAMPLES = POINTS * STENCIL };

static const double STEP = 0x1p-11;
static const double DAMPING = 0.7;

static const struct {
    const char *keys;
    int dimensions;
} settings[] = {{"'resolution': 33", 2},
                {"'resolution': 33", 3},
                {"'resolution': 33, 'tileable': true", 2},
                {"'resolution': 33, 'tileable': true", 3},
                {"'shape': 'planet'", 3}};

typedef struct {
    float at[3][SAMPLES];
} Places;

static const TerrainDef *terrain_with(int number, const char *type, int octaves)
{
    return terrain_of(
        formatted("%s, 'height': {'type': %s, 'noise': '%s', 'dimensions': %d, 'frequency': 2, "
                  "'octaves': %d, 'lacunarity': 1.5, 'persistence': 0.6, 'center': [1, 2, 3]}",
                  settings[number / KINDS].keys, type, noises[number % KINDS],
                  settings[number / KINDS].dimensions, octaves));
}

static const TerrainDef *damped_terrain(int number)
{
    return terrain_with(number, formatted("'damped', 'damping': %g", DAMPING), OCTAVES);
}

static void sample(const TerrainDef *terrain, const Places *places, float out[SAMPLES])
{
    Sampler *sampler = NULL;
    ck_assert_int_eq(sampler_of_graph(terrain, terrain->height, 1, &sampler, NULL), TARSUS_OK);
    SamplerScratch *scratch = sampler_scratch(sampler);
    const float *p[] = {places->at[0], places->at[1], places->at[2]};
    ck_assert_int_eq(sampler_fill_points(sampler, scratch, p, SAMPLES, out, NULL), TARSUS_OK);
    sampler_scratch_free(scratch);
    sampler_free(sampler);
}

static void scatter(Places *places)
{
    Random random = {.seed = 1};
    for (int axis = 0; axis < 3; axis++) {
        for (int i = 0; i < SAMPLES; i += STENCIL) {
            const double middle = STEP * random_int(&random, -1500, 1500);
            for (int k = 0; k < STENCIL; k++) {
                const int side = (k == 2 * axis + 2) - (k == 2 * axis + 1);
                places->at[axis][i + k] = (float)(middle + side * STEP);
            }
        }
    }
}

/* The noise cells in a map's width along an axis of space. */
static double cells_along(const TerrainDef *terrain, int octave, int axis)
{
    const Generator *generator = &terrain->height->nodes[0].generator;
    const Noise noise = {generator->noise, 0, generator->dimensions};
    const double cells = 2 * pow(1.5, octave);
    const double unit = noise_period_unit(noise, axis > 0);
    return terrain->tileable ? unit * noise_nearest_period(noise, cells / unit) : cells;
}

/* An octave is what an fbm node's sum gains by having it. */
static void measure_octaves(int number, const Places *places, double octaves[OCTAVES][SAMPLES])
{
    double before[SAMPLES] = {0};
    double weights = 0;
    for (int octave = 0; octave < OCTAVES; octave++) {
        float values[SAMPLES];
        sample(terrain_with(number, "'fbm'", octave + 1), places, values);
        weights += pow(0.6, octave);
        for (int i = 0; i < SAMPLES; i++) {
            octaves[octave][i] = ((double)values[i] * weights - before[i]) / pow(0.6, octave);
            before[i] = (double)values[i] * weights;
        }
    }
}

START_TEST(it_follows_its_formula)
{
    static Places places;
    static double octaves[OCTAVES][SAMPLES];
    scatter(&places);
    measure_octaves(_i, &places, octaves);
    const TerrainDef *terrain = damped_terrain(_i);
    float values[SAMPLES];
    sample(terrain, &places, values);
    double worst = 0;
    for (int i = 0; i < SAMPLES; i += STENCIL) {
        const Vec3 p =
            vec((double)places.at[0][i], (double)places.at[1][i], (double)places.at[2][i]);
        const Vec3 up = is_planet(terrain) ? p : vec(0, 1, 0);
        double g[3] = {0};
        double sum = 0;
        for (int octave = 0; octave < OCTAVES; octave++) {
            const double *n = &octaves[octave][i];
            const Vec3 across = vec_cross(vec(g[0], g[1], g[2]), up);
            sum +=
                pow(0.6, octave) * n[0] / (1 + DAMPING * vec_dot(across, across) / vec_dot(up, up));
            for (int axis = 0; axis < 3; axis++) {
                g[axis] += (n[2 * axis + 2] - n[2 * axis + 1])
                    / (2 * STEP * cells_along(terrain, octave, axis));
            }
        }
        worst = greater(worst, fabs((double)values[i] - sum / (1 + 0.6 + 0.36)));
    }
    ck_assert_double_lt(worst, 1e-3);
}
END_TEST

/* The map computes its far edges as its near ones, so this samples points a whole map further. */
START_TEST(a_map_agrees_with_points_and_wraps_if_it_tiles)
{
    const TerrainDef *terrain = damped_terrain(_i);
    assert_same_everywhere(terrain);
    const Heights heights = heights_of(terrain, 1);
    const float shift = terrain->tileable ? 1 : 0;
    static Places places;
    for (int i = 0; i < SAMPLES; i++) {
        const int row = i / SIDE;
        places.at[0][i] = (float)(i % SIDE) / (SIDE - 1) - 0.5F + shift;
        places.at[2][i] = (float)row / (SIDE - 1) - 0.5F - shift;
    }
    float values[SAMPLES];
    sample(terrain, &places, values);
    double worst = 0;
    for (int i = 0; i < SAMPLES; i++) {
        worst = greater(worst, fabs((double)(values[i] - heights.at[i])));
    }
    ck_assert_double_lt(worst, 1e-4);
}
END_TEST

START_TEST(with_no_damping_it_is_fbm)
{
    static Places places;
    scatter(&places);
    float damped[SAMPLES];
    float plain[SAMPLES];
    sample(terrain_with(_i, "'damped', 'damping': 0", OCTAVES), &places, damped);
    sample(terrain_with(_i, "'fbm'", OCTAVES), &places, plain);
    ck_assert_mem_eq(damped, plain, sizeof plain);
}
END_TEST

START_TEST(a_noise_with_no_derivative_is_refused)
{
    const char *name = noise_kind_name((NoiseKind)_i);
    const char *message = parse_error(
        formatted("{'terrain': {'height': {'type': 'damped', 'noise': '%s'}}}", name), NULL);
    ck_assert_ptr_nonnull(strstr(message, "terrain.height: a damped node needs the slope"));
    ck_assert_ptr_nonnull(strstr(message, name));
}
END_TEST

void add_tests(TCase *tests)
{
    const int cases = KINDS * (int)COUNT_OF(settings);
    tcase_add_loop_test(tests, it_follows_its_formula, 0, cases);
    tcase_add_loop_test(tests, a_map_agrees_with_points_and_wraps_if_it_tiles, 0, cases - KINDS);
    tcase_add_loop_test(tests, with_no_damping_it_is_fbm, 0, cases);
    tcase_add_loop_test(tests, a_noise_with_no_derivative_is_refused, TARSUS_NOISE_WORLEY,
                        TARSUS_NOISE_WORLEY + 1);
}
