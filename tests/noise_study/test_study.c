/* The statistics against closed forms, and the conclusion against figures made up for it. */
#include "base/random.h"
#include "base/scalar.h"
#include "base/trig.h"
#include "noise_study/race.h"
#include "noise_study/report/conclusion.h"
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

/* Perlin noise takes 1 second on points and for a terrain, with a spread of 0.1. */
static const struct {
    double points, terrain; /* The seconds of simplex noise. */
    const char *findings[4];
} races[] = {
    {2,
     4,
     {"points, perlin is 2.00 times as fast as simplex", "does not hold for tuned scalar (0.50)",
      "either noise: does not hold",
      "choose perlin for whole terrains; for scattered points, perlin in 4D."}},
    {0.5,
     0.9,
     {"points, simplex is 2.00 times as fast as perlin", "holds in part for tuned scalar (2.00)",
      "either noise: holds",
      "choose simplex or perlin for whole terrains; for scattered points, simplex in 4D."}},
    {0.125,
     3,
     {"points, simplex is 8.00 times as fast as perlin", "holds for tuned scalar (8.00)",
      "either noise: does not hold",
      "choose perlin for whole terrains; for scattered points, simplex in 4D."}},
};

static Duration lasting(double seconds)
{
    return (Duration){.median = seconds, .spread = 0.1, .repeats = MIN_TIMING_REPEATS};
}

START_TEST(the_conclusion_follows_the_figures)
{
    Study study = {.def = small_def(), .plain[3] = {lasting(9), lasting(3), lasting(1)}};
    ck_assert_int_eq(simd_path_find("scalar", &study.def.path, NULL), TARSUS_OK);
    study.def.dims[0] = study.def.dims[1] = study.def.dims[2] = false;
    ck_assert_int_eq(measure_quality(&study, NULL), TARSUS_OK);
    for (NoiseKind kind = TARSUS_NOISE_PERLIN; kind <= TARSUS_NOISE_SIMPLEX; kind++) {
        const bool is_perlin = kind == TARSUS_NOISE_PERLIN;
        Timing timing = {
            {kind, 0, 4}, study.def.path, .duration = lasting(is_perlin ? 1 : races[_i].points)};
        study.timings[study.timing_count++] = timing;
        /* Perlin noise wins by far on a fine grid, which must not sway the advice. */
        timing.layout = LAYOUT_GRID;
        timing.duration = lasting(is_perlin ? 1 : 100);
        study.timings[study.timing_count++] = timing;
        study.terrains[study.terrain_count++] =
            (TerrainTiming){.kind = kind, .duration = lasting(is_perlin ? 1 : races[_i].terrain)};
        SourceMeasures *source = &study.sources[study.source_count++];
        source->kind = kind;
        for (SourceScope scope = 0; scope < SCOPE_COUNT; scope++) {
            source->scopes[scope].effort = is_perlin == (scope == SCOPE_ALL) ? 30 : 10;
        }
    }
    char *text = NULL;
    ck_assert_int_eq(conclusion_text(&study, &text, NULL), TARSUS_OK);
    until_exit(text);
    static const char *const always[] = {
        "4D shape: perlin is closest to a Gaussian",
        "perlin takes 3.00 times the Halstead effort of simplex",
        "8.91 times as fast as perlin in 4D: holds for plain with pow (9.00)",
        "holds in part for plain (3.00)",
        "calls pow 80 times a sample for its distances, which here takes 3.00 times",
        "holds for tuned with shared code (3.00); does not hold for tuned with grids too (0.33)",
        "on a skewed one: holds",
        "less Gaussian than perlin above 3D: holds"};
    for (size_t i = 0; i < COUNT_OF(always); i++) {
        ck_assert_msg(strstr(text, always[i]) != NULL, "no '%s' in %s", always[i], text);
    }
    for (size_t i = 0; i < COUNT_OF(races[_i].findings); i++) {
        ck_assert_msg(strstr(text, races[_i].findings[i]) != NULL, "%s", text);
    }
}
END_TEST

/* Each noise has a kernel of its own, so no two need the same code. */
START_TEST(shared_code_is_counted_with_each_kernel)
{
    Study study = {0};
    memset(study.def.kinds, true, sizeof study.def.kinds);
    ck_assert_int_eq(measure_sources(&study, NULL), TARSUS_OK);
    for (const SourceMeasures *a = study.sources; a < study.sources + NOISE_KINDS; a++) {
        ck_assert_uint_gt(a->scopes[SCOPE_OWN].length, 0);
        ck_assert_uint_gt(a->scopes[SCOPE_POINTS].length, a->scopes[SCOPE_OWN].length);
        ck_assert_uint_gt(a->scopes[SCOPE_ALL].length, a->scopes[SCOPE_POINTS].length);
        ck_assert((a->scopes[SCOPE_PLAIN_ALL].length > a->scopes[SCOPE_PLAIN_OWN].length)
                  == is_in_thesis(a->kind));
        for (const SourceMeasures *b = study.sources; b < a; b++) {
            ck_assert_double_ne(a->scopes[SCOPE_POINTS].effort, b->scopes[SCOPE_POINTS].effort);
        }
    }
}
END_TEST

static size_t check_alignment(const Racer *racer, const PointBlock *points, float *out)
{
    ck_assert_uint_eq((uintptr_t)points->coords[0] % 64, 0);
    ck_assert_uint_eq((uintptr_t)out % 64, 0);
    return race_on_points(racer, points, out);
}

START_TEST(timed_work_gets_arrays_that_start_on_a_cache_line)
{
    Racer racer = {
        .work = check_alignment, .noise = {TARSUS_NOISE_PERLIN, 0, 2}, .max_samples = BLOCK_POINTS};
    ck_assert_int_eq(simd_path_choose(&racer.path, NULL), TARSUS_OK);
    ck_assert_int_eq(race_run(&racer, 1, 0, MIN_TIMING_REPEATS, NULL), TARSUS_OK);
    ck_assert_int_eq(racer.duration.repeats, MIN_TIMING_REPEATS);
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
    tcase_add_test(tests, shared_code_is_counted_with_each_kernel);
    tcase_add_test(tests, timed_work_gets_arrays_that_start_on_a_cache_line);
    tcase_add_test(tests, a_short_time_is_not_given_as_zero);
}
