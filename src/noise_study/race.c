#include "noise_study/race.h"

#include "base/scalar.h"

#include <stdlib.h>

/* What a racer does in one round. */
typedef struct {
    const Racer *racer;
    TimedArrays *arrays;
    size_t blocks, samples;
} Lap;

size_t race_on_points(const Racer *racer, const PointBlock *points, float *out)
{
    const size_t count = racer->max_samples < BLOCK_POINTS ? racer->max_samples : BLOCK_POINTS;
    point_block_sample(points, racer->path, racer->noise, count, out);
    return count;
}

size_t race_on_grid(const Racer *racer, const PointBlock *points, float *out)
{
    (void)points;
    return grid_block_sample(racer->path, racer->noise, racer->step, racer->max_samples, out);
}

static void run_lap(void *context)
{
    Lap *lap = context;
    lap->samples = 0;
    for (size_t i = 0; i < lap->blocks; i++) {
        lap->samples += lap->racer->work(lap->racer, &lap->arrays->points, lap->arrays->out);
    }
}

/* Doubles the lap until it is long enough to time, and returns its seconds. */
static double lengthen_lap(Lap *lap)
{
    run_lap(lap);
    for (;; lap->blocks *= 2) {
        const double start = bench_now(BENCH_THREAD_TIME);
        run_lap(lap);
        const double seconds = bench_now(BENCH_THREAD_TIME) - start;
        if (seconds >= MIN_TIMED_SECONDS / 2) {
            return seconds;
        }
    }
}

Status race_run(Racer racers[], size_t count, double budget, int max_rounds, Error *error)
{
    if (count == 0) {
        return TARSUS_OK;
    }
    TimedArrays *arrays = timed_arrays_create();
    Lap *laps = calloc(count, sizeof *laps);
    TimedTask *tasks = calloc(count, sizeof *tasks);
    const bool has_memory = arrays != NULL && laps != NULL && tasks != NULL;
    if (has_memory) {
        double round_seconds = 0;
        for (size_t i = 0; i < count; i++) {
            laps[i] = (Lap){.racer = &racers[i], .arrays = arrays, .blocks = 1};
            tasks[i] = (TimedTask){.run = run_lap, .context = &laps[i]};
            round_seconds += lengthen_lap(&laps[i]);
        }
        const int rounds = (int)clamp(budget / round_seconds, MIN_TIMING_REPEATS, max_rounds);
        bench_time_tasks(tasks, count, rounds, BENCH_THREAD_TIME);
        for (size_t i = 0; i < count; i++) {
            racers[i].duration = duration_of(&tasks[i], rounds, 1 / (double)laps[i].samples);
        }
    }
    free(arrays);
    free(laps);
    free(tasks);
    return has_memory ? TARSUS_OK : FAIL_MEMORY(error);
}
