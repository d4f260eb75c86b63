#include "noise_study/measurements.h"

#include "base/random.h"
#include "base/scalar.h"

#include <stdlib.h>

#define GRID_STEP 0.02
#define GRID_REACH 512.0
#define SHORTEST_RUN 2e-4 /* Seconds. Shorter work is looped, or the clock would be timed. */

enum {
    GRID_SAMPLES = 1 << 16,
    UNTIMED_RUNS = 2, /* One finds the range, and one warms up. */
    SMALLEST_PROBE = 1024
};

static const size_t grid_shapes[NOISE_MAX_DIMS][NOISE_MAX_DIMS] = {
    {GRID_SAMPLES}, {256, 256}, {64, 32, 32}, {32, 16, 16, 8}};

typedef struct Track Track;

typedef struct {
    Track *track;
    Timing *timing;
    size_t samples, loops;
    bool finds_range;
} Lane;

struct Track {
    Scatter scatter;
    float out[GRID_SAMPLES];
    Lane lanes[STUDY_MAX_TIMINGS];
    TimedTask runners[STUDY_MAX_TIMINGS];
    double costs[STUDY_MAX_TIMINGS]; /* Roughly, the seconds that all the samples take. */
};

/* Samples the largest part of a whole grid that is within `most`, and gives its size. */
static size_t sample_grid(const Lane *lane, Noise noise, size_t most)
{
    NoiseGrid grid = {0};
    Random random = {.seed = noise.seed};
    size_t count = 1;
    for (int axis = 0; axis < noise.dims; axis++) {
        const size_t side = grid_shapes[noise.dims - 1][axis];
        grid.origin[axis] = random_between(&random, -GRID_REACH, GRID_REACH);
        grid.step[axis] = GRID_STEP;
        grid.shape[axis] = most / count < side ? most / count : side;
        count *= grid.shape[axis];
    }
    noise_grid(lane->timing->path, noise, &grid, lane->track->out);
    return count;
}

static void widen_range(Timing *timing, const float values[], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        timing->min = lesser(timing->min, (double)values[i]);
        timing->max = greater(timing->max, (double)values[i]);
    }
}

/* Each block has a seed of its own, so no sample comes twice. */
static void sample_all(const Lane *lane)
{
    Timing *timing = lane->timing;
    Noise noise = timing->noise;
    for (size_t left = lane->samples; left > 0; noise.seed++) {
        size_t count = left < BLOCK_POINTS ? left : BLOCK_POINTS;
        if (timing->layout == LAYOUT_GRID) {
            count = sample_grid(lane, noise, left);
        } else {
            scatter_sample(&lane->track->scatter, timing->path, noise, count, lane->track->out);
        }
        if (lane->finds_range) {
            widen_range(timing, lane->track->out, count);
        }
        left -= count;
    }
}

static void run_lane(void *context)
{
    const Lane *lane = context;
    for (size_t i = 0; i < lane->loops; i++) {
        sample_all(lane);
    }
}

static double time_once(Lane *lane)
{
    const double start = bench_now(BENCH_THREAD_TIME);
    run_lane(lane);
    return bench_now(BENCH_THREAD_TIME) - start;
}

/* Doubles the work until it can be timed. That leaves the lane with the loops that it needs. */
static double estimate_cost(Lane *lane, size_t samples)
{
    lane->samples = samples < SMALLEST_PROBE ? samples : SMALLEST_PROBE;
    lane->loops = 1;
    run_lane(lane);
    for (;;) {
        const double seconds = time_once(lane);
        if (seconds >= SHORTEST_RUN) {
            return seconds * (double)samples / (double)lane->samples;
        }
        lane->loops *= lane->samples == samples ? 2 : 1;
        lane->samples = 2 * lane->samples < samples ? 2 * lane->samples : samples;
    }
}

static double round_cost(const Track *track, size_t count, double cap)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += lesser(track->costs[i], cap);
    }
    return sum;
}

/* Takes as many repeats as the budget allows. If that is too few, it cuts the slowest lanes. */
static int share_budget(Track *track, const Study *study)
{
    static const double cap_step = 0.9;
    const size_t count = study->timing_count;
    const double budget = study->def.budget;
    double cap = budget;
    while (cap > SHORTEST_RUN
           && round_cost(track, count, cap) * (FEWEST_REPEATS + UNTIMED_RUNS) > budget) {
        cap *= cap_step;
    }
    for (size_t i = 0; i < count; i++) {
        const double share = track->lanes[i].loops > 1 ? 1 : lesser(cap / track->costs[i], 1);
        track->lanes[i].samples = (size_t)ceil(share * (double)study->def.samples);
    }
    return (int)clamp(budget / round_cost(track, count, cap) - UNTIMED_RUNS, FEWEST_REPEATS,
                      MOST_REPEATS);
}

static void list_timings(Study *study)
{
    const SimdPath *paths[MAX_SIMD_PATHS];
    simd_path_list(paths);
    paths[1] = study->def.path;
    const int path_count = paths[0] == paths[1] ? 1 : 2;
    for (int dims = 1; dims <= NOISE_MAX_DIMS; dims++) {
        for (int way = 0; study->def.dims[dims - 1] && way < LAYOUT_COUNT * path_count; way++) {
            for (NoiseKind kind = 0; kind < (NoiseKind)NOISE_KINDS; kind++) {
                if (study->def.kinds[kind]) {
                    study->timings[study->timing_count++] =
                        (Timing){.noise = {.kind = kind, .dims = dims},
                                 .path = paths[way % path_count],
                                 .layout = (SampleLayout)(way / path_count),
                                 .min = HUGE_VAL,
                                 .max = -HUGE_VAL};
                }
            }
        }
    }
}

Status measure_speed(Study *study, Error *error)
{
    Track *track = calloc(1, sizeof *track);
    if (track == NULL) {
        return FAIL_MEMORY(error);
    }
    scatter_fill(&track->scatter, 0);
    list_timings(study);
    for (size_t i = 0; i < study->timing_count; i++) {
        track->lanes[i] = (Lane){.track = track, .timing = &study->timings[i]};
        track->runners[i] = (TimedTask){.run = run_lane, .context = &track->lanes[i]};
        track->costs[i] = estimate_cost(&track->lanes[i], study->def.samples);
    }
    const int repeats = share_budget(track, study);
    for (size_t i = 0; i < study->timing_count; i++) {
        Lane ranging = track->lanes[i];
        ranging.finds_range = true;
        sample_all(&ranging);
    }
    bench_time_tasks(track->runners, study->timing_count, repeats, BENCH_THREAD_TIME);
    for (size_t i = 0; i < study->timing_count; i++) {
        const Lane *lane = &track->lanes[i];
        const double scale = (double)study->def.samples / (double)(lane->samples * lane->loops);
        study->timings[i].duration = duration_of(&track->runners[i], repeats, scale);
        study->timings[i].timed_samples = lane->samples;
    }
    free(track);
    return TARSUS_OK;
}
