/* What noise with its gradient costs, as a multiple of the value alone, on each code path.
 * It prints the table of docs/performance.md. */
#include "base/bench_timer.h"
#include "base/random.h"
#include "noise/derivative.h"

#include <stdio.h>
#include <stdlib.h>

enum { POINTS = 4096, CALLS = 16, ROUNDS = 21, SEED = 1, CACHE_LINE = 64 };

static const double EXTENT = 100; /* Points lie within this many cells of the origin. */

/* A cache line between the arrays keeps their elements out of the same cache sets. */
typedef struct {
    _Alignas(CACHE_LINE) float at[POINTS + CACHE_LINE / sizeof(float)];
} Array;

typedef struct {
    const SimdPath *path;
    Noise noise;
    const float *coords[NOISE_MAX_DIMS];
    NoiseSlopes out;
} Job;

static void run_values(void *context)
{
    const Job *job = context;
    for (int call = 0; call < CALLS; call++) {
        noise_points(job->path, job->noise, job->coords, POINTS, job->out.values);
    }
}

static void run_gradients(void *context)
{
    const Job *job = context;
    const NoiseAnchor origin = {.cell = {0}};
    for (int call = 0; call < CALLS; call++) {
        noise_slopes(job->path, job->noise, &origin, job->coords, POINTS, &job->out);
    }
}

static void print_row(Job *job, NoiseKind kind)
{
    printf("| `%s`, %s", simd_path_name(job->path), noise_kind_name(kind));
    for (int dims = 1; dims <= NOISE_MAX_DIMS; dims++) {
        job->noise = (Noise){kind, SEED, dims};
        if (!noise_takes_points(job->noise, job->coords, POINTS, job->out.values)) {
            printf(" | ");
            continue;
        }
        TimedTask tasks[] = {{.run = run_values, .context = job},
                             {.run = run_gradients, .context = job}};
        bench_time_tasks(tasks, 2, ROUNDS, BENCH_THREAD_TIME);
        printf(" | %.2f", tasks[1].median / tasks[0].median);
    }
    printf(" |\n");
}

int main(void)
{
    static Array coords[NOISE_MAX_DIMS];
    static Array results[NOISE_MAX_DIMS + 1];
    Job job = {.out.values = results[NOISE_MAX_DIMS].at};
    Random random = {.seed = SEED};
    for (int axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        for (int i = 0; i < POINTS; i++) {
            coords[axis].at[i] = (float)random_between(&random, -EXTENT, EXTENT);
        }
        job.coords[axis] = coords[axis].at;
        job.out.slopes[axis] = results[axis].at;
    }
    printf("The time for noise and its gradient, over that for the noise alone\n\n"
           "| Code path and noise | 1D | 2D | 3D | 4D |\n|---|---|---|---|---|\n");
    const SimdPath *paths[MAX_SIMD_PATHS];
    for (int i = simd_path_list(paths) - 1; i >= 0; i--) {
        job.path = paths[i];
        for (NoiseKind kind = TARSUS_NOISE_PERLIN; (int)kind < NOISE_KINDS; kind++) {
            if (noise_has_derivative(kind)) {
                print_row(&job, kind);
            }
        }
    }
    return EXIT_SUCCESS;
}
