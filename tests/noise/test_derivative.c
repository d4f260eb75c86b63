/* The analytic gradients against differences of the reference noise, and their bits. */
#include "base/scalar.h"
#include "noise/cases.h"
#include "noise/derivative.h"
#include "noise/digest.h"
#include "noise/reference.h"
#include "support/suite.h"

#include <float.h>
#include <inttypes.h>
#include <string.h>

enum { COUNT = 601, PERIODIC_CASES = 2 * (TARSUS_NOISE_VALUE + 1) };

static const double STEP = 1e-5;
static const double TOLERANCE = 1e-4; /* Slopes reach about 8. */

typedef struct {
    Noise noise;
    const NoisePeriod *period; /* NULL for the plain noise. */
    NoiseAnchor anchor;
    Cloud cloud;
} Trial;

typedef struct {
    float values[COUNT], slopes[NOISE_MAX_DIMS][COUNT];
} Results;

static const float *const *coords_of(const Cloud *cloud)
{
    return (const float *const *)cloud->coords;
}

/* Also checks that the values are those of the plain kernel. */
static void sample(const SimdPath *path, const Trial *trial, Results *results)
{
    memset(results, 0, sizeof *results);
    const NoiseSlopes out = {
        results->values,
        {results->slopes[0], results->slopes[1], results->slopes[2], results->slopes[3]}};
    const float *const *coords = coords_of(&trial->cloud);
    float *plain = trial->cloud.values;
    if (trial->period != NULL) {
        noise_periodic_slopes(path, trial->noise, trial->period, &trial->anchor, coords, COUNT,
                              &out);
        noise_periodic_points(path, trial->noise, trial->period, &trial->anchor, coords, COUNT,
                              plain);
    } else {
        noise_slopes(path, trial->noise, &trial->anchor, coords, COUNT, &out);
        noise_points_from(path, trial->noise, &trial->anchor, coords, COUNT, plain);
    }
    ck_assert_mem_eq(results->values, plain, sizeof results->values);
}

static const Results *sample_on_every_path(const Trial *trial)
{
    static Results first;
    static Results other;
    const SimdPath *paths[MAX_SIMD_PATHS + 1];
    const int count = every_path(paths);
    sample(paths[0], trial, &first);
    for (int i = 1; i < count; i++) {
        sample(paths[i], trial, &other);
        ck_assert_mem_eq(&other, &first, sizeof first);
    }
    return &first;
}

static double reference_beside(const Trial *trial, int i, int along, double step)
{
    double point[NOISE_MAX_DIMS] = {0};
    for (int axis = 0; axis < trial->noise.dims; axis++) {
        point[axis] = trial->anchor.position[axis] + (double)trial->cloud.coords[axis][i];
    }
    point[along] += step;
    return trial->period != NULL ? reference_periodic_noise(trial->noise, trial->period, point)
                                 : reference_noise(trial->noise, point);
}

static void assert_matches_differences(const Trial *trial)
{
    const Results *results = sample_on_every_path(trial);
    int wrong = 0;
    double steepest = 0;
    for (int i = 0; i < COUNT; i += 2) {
        for (int axis = 0; axis < trial->noise.dims; axis++) {
            const double wanted =
                (reference_beside(trial, i, axis, STEP) - reference_beside(trial, i, axis, -STEP))
                / (2 * STEP);
            wrong += !(fabs((double)results->slopes[axis][i] - wanted) < TOLERANCE);
            steepest = greater(steepest, fabs(wanted));
        }
    }
    ck_assert_int_eq(wrong, 0);
    ck_assert_double_gt(steepest, 0.5);
}

/* A quarter of the points lie on the corners, faces and diagonals of cells. */
static Cloud cloud_with_seams(Random *random, double extent)
{
    const Cloud cloud = cloud_scatter(random, COUNT, 0, extent);
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        for (int i = 0; i < COUNT; i += 4) {
            cloud.coords[axis][i] = floorf(2 * cloud.coords[axis][i]) / 2;
        }
    }
    return cloud;
}

START_TEST(gradients_match_differences)
{
    Random random = {.seed = (uint64_t)_i};
    Trial trial = {noise_case(_i, 77), .cloud = cloud_with_seams(&random, 100)};
    assert_matches_differences(&trial);
    trial.anchor = noise_anchor(trial.noise, (const double[]){1000, -700, 300, 90});
    assert_matches_differences(&trial);
    cloud_free(&trial.cloud);
}
END_TEST

START_TEST(periodic_gradients_match_differences)
{
    static const NoisePeriod periods[] = {{{2, 3, 7}}, {{5, 0, 2}}};
    Random random = {.seed = (uint64_t)_i};
    Trial trial = {{(NoiseKind)(_i / 2), 78, 2 + _i % 2}, .cloud = cloud_with_seams(&random, 8)};
    for (size_t i = 0; i < COUNT_OF(periods); i++) {
        trial.period = &periods[i];
        assert_matches_differences(&trial);
    }
    cloud_free(&trial.cloud);
}
END_TEST

START_TEST(awkward_points_give_the_same_bits_on_every_path)
{
    static const float awkward[] = {0,        -0.0F, 1,       -1,       0.5F, 1e-42F, -1e-20F,
                                    -0x1p31F, 1e20F, FLT_MAX, INFINITY, NAN,  -NAN,   0.3F};
    Random random = {.seed = (uint64_t)_i};
    Trial trial = {noise_case(_i, 79), .cloud = cloud_scatter(&random, COUNT, 0, 1e7)};
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        for (int i = 0; i < COUNT - 100; i++) {
            trial.cloud.coords[axis][i] = awkward[random_int(&random, 0, COUNT_OF(awkward) - 1)];
        }
    }
    const Results *results = sample_on_every_path(&trial);
    int wrong = 0;
    for (int axis = 0; axis < trial.noise.dims; axis++) {
        for (int i = 0; i < COUNT; i++) {
            const float slope = results->slopes[axis][i];
            wrong += isnan(results->values[i]) ? !isnan(slope) : !isfinite(slope);
        }
    }
    ck_assert_int_eq(wrong, 0);
    cloud_free(&trial.cloud);
}
END_TEST

START_TEST(gradients_keep_their_bits)
{
    const uint64_t digest = gradient_digest(fastest_path());
    ck_assert_msg(digest == GRADIENT_DIGEST, "the digest is %016" PRIx64, digest);
}
END_TEST

START_TEST(the_public_calls_agree_and_work_in_place)
{
    Random random = {.seed = (uint64_t)_i};
    const Noise noise = noise_case(_i, 80);
    Trial trial = {noise, .cloud = cloud_scatter(&random, COUNT, 0, 50)};
    const Results *wanted = sample_on_every_path(&trial);
    Cloud *cloud = &trial.cloud;
    float point[NOISE_MAX_DIMS];
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        point[axis] = cloud->coords[axis][0];
    }
    float values[COUNT];
    float value = NAN;
    ck_assert_int_eq(
        tarsus_noise_points(noise.kind, noise.seed, noise.dims, coords_of(cloud), COUNT, values),
        TARSUS_OK);
    ck_assert_int_eq(tarsus_noise_gradient_points(noise.kind, noise.seed, noise.dims,
                                                  coords_of(cloud), COUNT, cloud->values,
                                                  cloud->coords),
                     TARSUS_OK);
    ck_assert_int_eq(
        tarsus_noise_gradient(noise.kind, noise.seed, noise.dims, point, &value, point), TARSUS_OK);
    ck_assert_mem_eq(cloud->values, values, sizeof values);
    ck_assert(value == values[0]);
    for (int axis = 0; axis < noise.dims; axis++) {
        ck_assert_mem_eq(cloud->coords[axis], wanted->slopes[axis], sizeof values);
        ck_assert(point[axis] == wanted->slopes[axis][0]);
    }
    cloud_free(cloud);
}
END_TEST

START_TEST(bad_arguments_are_refused_and_nothing_is_written)
{
    const NoiseKind perlin = TARSUS_NOISE_PERLIN;
    const float point[NOISE_MAX_DIMS] = {0.3F, 0.4F};
    const float *const coords[] = {&point[0], &point[1]};
    float out[1 + NOISE_MAX_DIMS] = {0};
    float *const gradient[] = {&out[1], &out[2]};
    const tarsus_status refused[] = {
        tarsus_noise_gradient(TARSUS_NOISE_WORLEY, 0, 2, point, out, out + 1),
        tarsus_noise_gradient((NoiseKind)NOISE_KINDS, 0, 2, point, out, out + 1),
        tarsus_noise_gradient(TARSUS_NOISE_WAVELET, 0, 1, point, out, out + 1),
        tarsus_noise_gradient(TARSUS_NOISE_WAVELET, 0, 4, point, out, out + 1),
        tarsus_noise_gradient(perlin, 0, 0, point, out, out + 1),
        tarsus_noise_gradient(perlin, 0, 5, point, out, out + 1),
        tarsus_noise_gradient(perlin, 0, 2, NULL, out, out + 1),
        tarsus_noise_gradient(perlin, 0, 2, point, NULL, out + 1),
        tarsus_noise_gradient(perlin, 0, 2, point, out, NULL),
        tarsus_noise_gradient_points(perlin, 0, 2, NULL, 1, out, gradient),
        tarsus_noise_gradient_points(perlin, 0, 2, coords, 1, out, NULL),
        tarsus_noise_gradient_points(perlin, 0, 2, coords, 1, out, (float *const[]){out, NULL}),
        tarsus_noise_gradient_points(perlin, 0, 2, coords, SIZE_MAX, out, gradient)};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        ck_assert_msg(refused[i] == TARSUS_ERROR_ARGUMENT, "call %zu", i);
    }
    ck_assert(out[0] == 0 && out[1] == 0 && out[2] == 0);
    ck_assert_int_eq(tarsus_noise_gradient_points(perlin, 0, 2, NULL, 0, NULL, NULL), TARSUS_OK);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, gradients_match_differences, 0, SMOOTH_CASES);
    tcase_add_loop_test(tests, periodic_gradients_match_differences, 0, PERIODIC_CASES);
    tcase_add_loop_test(tests, periodic_gradients_match_differences, 2 * TARSUS_NOISE_WAVELET,
                        2 * TARSUS_NOISE_WAVELET + 2);
    tcase_add_loop_test(tests, awkward_points_give_the_same_bits_on_every_path, 0, SMOOTH_CASES);
    tcase_add_loop_test(tests, the_public_calls_agree_and_work_in_place, 0, SMOOTH_CASES);
    tcase_add_test(tests, gradients_keep_their_bits);
    tcase_add_test(tests, bad_arguments_are_refused_and_nothing_is_written);
}
