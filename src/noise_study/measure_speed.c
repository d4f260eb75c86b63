/*
 * Times each noise on scattered points and on grids, with scalar and SIMD code. The cases are
 * interleaved and repeated, within a budget of processor time.
 */
#include "noise_study/measurements.h"

#include "base/scalar.h"

#include <stdlib.h>

enum {
    UNTIMED_RUNS = 2, /* One finds the range, and one warms up. */
    MIN_ESTIMATE_SAMPLES = 1024
};

typedef struct SpeedTest SpeedTest;

typedef struct {
    SpeedTest *test;
    Timing *timing;
    size_t samples, loops;
    bool finds_range;
} SpeedCase;

struct SpeedTest {
    TimedArrays *arrays;
    SpeedCase cases[STUDY_MAX_TIMINGS];
    TimedTask tasks[STUDY_MAX_TIMINGS];
    double costs[STUDY_MAX_TIMINGS]; /* Roughly, the seconds that all the samples take. */
};

static void widen_range(Timing *timing, const float values[], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        timing->min = lesser(timing->min, (double)values[i]);
        timing->max = greater(timing->max, (double)values[i]);
    }
}

/* Each block has a seed of its own, so no sample comes twice. */
static void sample_all(const SpeedCase *speed_case)
{
    Timing *timing = speed_case->timing;
    TimedArrays *arrays = speed_case->test->arrays;
    Noise noise = timing->noise;
    for (size_t left = speed_case->samples; left > 0; noise.seed++) {
        size_t count = left < BLOCK_POINTS ? left : BLOCK_POINTS;
        if (timing->layout == LAYOUT_GRID) {
            count = grid_block_sample(timing->path, noise, SPEED_GRID_STEP, left, arrays->out);
        } else {
            point_block_sample(&arrays->points, timing->path, noise, count, arrays->out);
        }
        if (speed_case->finds_range) {
            widen_range(timing, arrays->out, count);
        }
        left -= count;
    }
}

static void run_case(void *context)
{
    const SpeedCase *speed_case = context;
    for (size_t i = 0; i < speed_case->loops; i++) {
        sample_all(speed_case);
    }
}

static double time_once(SpeedCase *speed_case)
{
    const double start = bench_now(BENCH_THREAD_TIME);
    run_case(speed_case);
    return bench_now(BENCH_THREAD_TIME) - start;
}

/*
 * Estimates the seconds that `samples` take, by doubling the work until it can be timed. This also
 * sets the case's `loops`.
 */
static double estimate_cost(SpeedCase *speed_case, size_t samples)
{
    speed_case->samples = samples < MIN_ESTIMATE_SAMPLES ? samples : MIN_ESTIMATE_SAMPLES;
    speed_case->loops = 1;
    run_case(speed_case);
    for (;;) {
        const double seconds = time_once(speed_case);
        if (seconds >= MIN_TIMED_SECONDS) {
            return seconds * (double)samples / (double)speed_case->samples;
        }
        speed_case->loops *= speed_case->samples == samples ? 2 : 1;
        speed_case->samples = 2 * speed_case->samples < samples ? 2 * speed_case->samples : samples;
    }
}

static double round_cost(const SpeedTest *test, size_t count, double cap)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += lesser(test->costs[i], cap);
    }
    return sum;
}

/*
 * Returns as many repeats as the budget allows. If that is too few, it gives the slowest cases
 * fewer samples.
 */
static int share_budget(SpeedTest *test, const Study *study)
{
    static const double cap_step = 0.9;
    const size_t count = study->timing_count;
    const double budget = study->def.budget;
    double cap = budget;
    while (cap > MIN_TIMED_SECONDS
           && round_cost(test, count, cap) * (MIN_TIMING_REPEATS + UNTIMED_RUNS) > budget) {
        cap *= cap_step;
    }
    for (size_t i = 0; i < count; i++) {
        const double share = test->cases[i].loops > 1 ? 1 : lesser(cap / test->costs[i], 1);
        test->cases[i].samples = (size_t)ceil(share * (double)study->def.samples);
    }
    return (int)clamp(budget / round_cost(test, count, cap) - (double)UNTIMED_RUNS,
                      MIN_TIMING_REPEATS, MAX_TIMING_REPEATS);
}

static void list_timings(Study *study)
{
    const SimdPath *paths[MAX_SIMD_PATHS];
    simd_path_list(paths);
    paths[1] = study->def.path;
    const int path_count = paths[0] == paths[1] ? 1 : 2;
    for (int dims = 1; dims <= NOISE_MAX_DIMS; dims++) {
        for (int variant = 0; study->def.dims[dims - 1] && variant < LAYOUT_COUNT * path_count;
             variant++) {
            for (NoiseKind kind = 0; kind < (NoiseKind)NOISE_KINDS; kind++) {
                if (study->def.kinds[kind] && noise_exists((Noise){kind, 0, dims})) {
                    study->timings[study->timing_count++] =
                        (Timing){.noise = {.kind = kind, .dims = dims},
                                 .path = paths[variant % path_count],
                                 .layout = (SampleLayout)(variant / path_count),
                                 .min = HUGE_VAL,
                                 .max = -HUGE_VAL};
                }
            }
        }
    }
}

static void time_cases(SpeedTest *test, Study *study)
{
    list_timings(study);
    for (size_t i = 0; i < study->timing_count; i++) {
        test->cases[i] = (SpeedCase){.test = test, .timing = &study->timings[i]};
        test->tasks[i] = (TimedTask){.run = run_case, .context = &test->cases[i]};
        test->costs[i] = estimate_cost(&test->cases[i], study->def.samples);
    }
    const int repeats = share_budget(test, study);
    for (size_t i = 0; i < study->timing_count; i++) {
        SpeedCase ranging = test->cases[i];
        ranging.finds_range = true;
        sample_all(&ranging);
    }
    bench_time_tasks(test->tasks, study->timing_count, repeats, BENCH_THREAD_TIME);
    for (size_t i = 0; i < study->timing_count; i++) {
        const SpeedCase *speed_case = &test->cases[i];
        const double scale =
            (double)study->def.samples / (double)(speed_case->samples * speed_case->loops);
        study->timings[i].duration = duration_of(&test->tasks[i], repeats, scale);
        study->timings[i].timed_samples = speed_case->samples;
    }
}

Status measure_speed(Study *study, Error *error)
{
    SpeedTest *test = calloc(1, sizeof *test);
    TimedArrays *arrays = timed_arrays_create();
    const bool has_memory = test != NULL && arrays != NULL;
    if (has_memory) {
        test->arrays = arrays;
        time_cases(test, study);
    }
    free(arrays);
    free(test);
    return has_memory ? TARSUS_OK : FAIL_MEMORY(error);
}
