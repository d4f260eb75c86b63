/* The statistics against closed forms, and the conclusion against figures made up for it. */
#include "base/random.h"
#include "base/scalar.h"
#include "base/trig.h"
#include "noise_study/conclusion.h"
#include "noise_study/measurements.h"
#include "support/files.h"
#include "support/suite.h"

/* A coin that shows 1 with chance p = 1/4, and otherwise 0. */
START_TEST(moments_are_those_of_a_coin)
{
    static const float tosses[] = {0, 1, 0, 0};
    Moments moments = {0};
    moments_add(&moments, tosses, 1);
    ck_assert(isnan(moments_distribution(&moments).skew));
    moments_add(&moments, tosses + 1, 3);
    const Distribution shape = moments_distribution(&moments);
    const double pq = 0.25 * 0.75;
    ck_assert_double_eq_tol(shape.mean, 0.25, 1e-12);
    ck_assert_double_eq_tol(shape.deviation, sqrt(pq), 1e-12);
    ck_assert_double_eq_tol(shape.skew, (0.75 - 0.25) / sqrt(pq), 1e-12);
    ck_assert_double_eq_tol(shape.kurtosis, (1 - 6 * pq) / pq, 1e-12);
    ck_assert_double_eq_tol(moments_rms(&moments), 0.5, 1e-12);
    ck_assert(moments.min == 0 && moments.max == 1);
    ck_assert(moments.histogram[HISTOGRAM_BINS / 2] == 3
              && moments.histogram[HISTOGRAM_BINS - 1] == 1);
}
END_TEST

START_TEST(bias_tells_even_slopes_from_aligned_ones)
{
    Random random = {.seed = 1};
    SlopeRose even = {0};
    SlopeRose one_way = {0};
    SlopeRose two_ways = {0};
    ck_assert(isnan(slope_rose_bias(&even)));
    for (int i = 0; i < 100000; i++) {
        const double angle = random_between(&random, -PI, PI);
        slope_rose_add(&even, cos(angle), sin(angle));
        slope_rose_add(&one_way, angle, angle);
        slope_rose_add(&two_ways, angle * (i % 2), angle * (1 - i % 2));
    }
    ck_assert_double_lt(slope_rose_bias(&even), 0.015);
    ck_assert_double_eq_tol(slope_rose_bias(&one_way), sqrt(11), 1e-3);
    ck_assert_double_eq_tol(slope_rose_bias(&two_ways), sqrt(5), 1e-3);
    ck_assert_uint_eq(one_way.sectors[45 / 15], one_way.count);
}
END_TEST

START_TEST(the_spread_lies_between_the_quartiles)
{
    const TimedTask task = {
        .seconds = {1, 2, 4, 8, 100}, .median = 4, .fastest = 1, .slowest = 100};
    const Duration duration = duration_of(&task, 5, 10);
    ck_assert(duration.median == 40 && duration.spread == 60);
}
END_TEST

static StudyDef small_def(void)
{
    const SimdPath *path = NULL;
    ck_assert_int_eq(simd_path_choose(&path, NULL), TARSUS_OK);
    return study_default(path, 2000);
}

static double noise_at(NoiseKind kind, int x, int y, double cell, double offset)
{
    const double origin[] = {x / cell + offset, y / cell + offset};
    float value = 0;
    tarsus_noise_grid(kind, 0, 2, origin, (const double[]){0, 0}, (const size_t[]){1, 1}, &value);
    return (double)value;
}

START_TEST(the_terrain_follows_its_formula)
{
    Study study = {.def = small_def()};
    study.def.budget = 0;
    ck_assert_int_eq(measure_terrain(&study, NULL), TARSUS_OK);
    ck_assert_uint_eq(study.terrain_count, 2);
    for (int i = 0; i < 200; i++) {
        const TerrainTiming *trial = &study.terrains[i % 2];
        const int x = i * 37 % STUDY_TERRAIN_SIDE;
        const int y = STUDY_TERRAIN_SIDE - 1 - i * 101 % STUDY_TERRAIN_SIDE;
        const double a = noise_at(trial->kind, x, y, 253, 1400) - 0.3;
        const double b = 0.9 - fabs(noise_at(trial->kind, x, y, 67, 400));
        const double c = fmax(0, noise_at(trial->kind, x, y, 23, 60) / 3) * fabs(a * b);
        const double d = fmax(0, 0.5 - fabs(noise_at(trial->kind, x, y, 7, 0)) / 7) * a * b;
        ck_assert_double_eq_tol((double)trial->heights[y * STUDY_TERRAIN_SIDE + x],
                                (1.02 + a + 0.35 * b + 0.6 * c + 0.3 * d) / 5, 1e-5);
    }
    study_free(&study);
}
END_TEST

START_TEST(gradient_noise_is_zero_on_its_own_lattice)
{
    Study study = {.def = small_def()};
    study.def.kinds[TARSUS_NOISE_VALUE] = true;
    ck_assert_int_eq(measure_quality(&study, NULL), TARSUS_OK);
    ck_assert_uint_eq(study.quality_count, 12);
    for (size_t i = 0; i < study.quality_count; i++) {
        const NoiseQuality *quality = &study.qualities[i];
        const NoiseKind kind = quality->noise.kind;
        /* Value noise is uniform there. */
        const bool is_value = kind == TARSUS_NOISE_VALUE;
        ck_assert_double_eq_tol(moments_rms(&quality->vertices), is_value ? sqrt(1.0 / 3) : 0,
                                is_value ? 0.02 : 1e-4);
        ck_assert((moments_rms(&quality->integers) > 0) == (kind != TARSUS_NOISE_PERLIN));
    }
}
END_TEST

/* Perlin noise takes 1 second on points and on grids, with a spread of 0.1. */
static const struct {
    double simplex_seconds[LAYOUT_COUNT];
    const char *speed, *overall;
} races[] = {
    {{2, 4},
     "points, perlin is 2.00 times as fast as simplex; on grids, perlin is 4.00 times",
     "choose perlin, the fastest in 2 of the 2"},
    {{0.5, 0.9},
     "points, simplex is 2.00 times as fast as perlin; on grids, simplex and perlin differ by less",
     "choose simplex, the fastest in 1 of the 2"},
    {{0.25, 3},
     "points, simplex is 4.00 times as fast as perlin; on grids, perlin is 3.00 times",
     "Overall: no noise"},
};

START_TEST(the_conclusion_follows_the_figures)
{
    Study study = {.def = small_def()};
    study.def.dims[0] = study.def.dims[2] = study.def.dims[3] = false;
    ck_assert_int_eq(measure_quality(&study, NULL), TARSUS_OK);
    for (NoiseKind kind = TARSUS_NOISE_PERLIN; kind <= TARSUS_NOISE_SIMPLEX; kind++) {
        for (SampleLayout layout = 0; layout < LAYOUT_COUNT; layout++) {
            const double seconds =
                kind == TARSUS_NOISE_PERLIN ? 1 : races[_i].simplex_seconds[layout];
            study.timings[study.timing_count++] = (Timing){
                .noise = {kind, 0, 2},
                .path = study.def.path,
                .layout = layout,
                .duration = {.median = seconds, .spread = 0.1, .repeats = MIN_TIMING_REPEATS}};
        }
        study.sources[study.source_count++] = (SourceMeasures){
            .kind = kind, .measures.effort = kind == TARSUS_NOISE_PERLIN ? 30 : 10};
    }
    char *text = NULL;
    ck_assert_int_eq(conclusion_text(&study, &text, NULL), TARSUS_OK);
    until_exit(text);
    ck_assert_msg(strstr(text, races[_i].speed) && strstr(text, races[_i].overall), "%s", text);
    ck_assert_ptr_nonnull(strstr(text, "2D shape: perlin is closest to a Gaussian"));
    ck_assert_ptr_nonnull(strstr(text, "perlin takes 3.00 times the Halstead effort of simplex"));
}
END_TEST

START_TEST(a_short_time_is_not_given_as_zero)
{
    Study study = {.def.samples = 1, .terrain_count = 1};
    study.terrains[0].duration.median = 2.5e-7;
    char *text = NULL;
    ck_assert_int_eq(conclusion_text(&study, &text, NULL), TARSUS_OK);
    until_exit(text);
    ck_assert_msg(strstr(text, "perlin takes 0.00025 ms") != NULL, "%s", text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, moments_are_those_of_a_coin);
    tcase_add_test(tests, bias_tells_even_slopes_from_aligned_ones);
    tcase_add_test(tests, the_spread_lies_between_the_quartiles);
    tcase_add_test(tests, the_terrain_follows_its_formula);
    tcase_add_test(tests, gradient_noise_is_zero_on_its_own_lattice);
    tcase_add_loop_test(tests, the_conclusion_follows_the_figures, 0, COUNT_OF(races));
    tcase_add_test(tests, a_short_time_is_not_given_as_zero);
}
