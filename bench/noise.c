/* Our noise against stb_perlin and libnoise and, if FASTNOISE2 lists its builds, FastNoise2.
 * It prints the tables of docs/performance.md. */
#include "noise/noise.h"
#include "base/bench_timer.h"
#include "base/random.h"
#include "base/scalar.h"
#include "support/fastnoise.h"
#include "support/libnoise.h"
#include "support/require.h"

#include <stdio.h>
#include <stdlib.h>

#define STB_PERLIN_IMPLEMENTATION
#include <stb_perlin.h>

enum { SAMPLES = 1 << 20, BLOCK = 4096, ROUNDS = 21, SLOW_ROUNDS = 5, SEED = 1, CACHE_LINE = 64 };

static const double EXTENT = 100; /* Points lie within this many cells of the origin. */
#define STEP 0.02
#define WIDE_STEP 0.5

/* Points stand in for a grid where `step` is 0. Calls repeat as often as fits in SAMPLES. */
typedef struct {
    const char *name;
    double step;
    size_t shapes[NOISE_MAX_DIMS + 1][NOISE_MAX_DIMS]; /* By dims. Of points, just the count. */
} Layout;

typedef struct {
    float *coords[NOISE_MAX_DIMS];
    float *out;
    FastNoiseBuilds builds;
} Bench;

typedef struct {
    const Bench *bench;
    const Layout *layout;
    Noise noise;
    const SimdPath *path;
} Job;

static const float *const *coords_of(const Bench *bench)
{
    return (const float *const *)bench->coords;
}

static size_t samples_in_call(const Job *job)
{
    const size_t *shape = job->layout->shapes[job->noise.dims];
    size_t count = 1;
    for (int axis = 0; axis < NOISE_MAX_DIMS && shape[axis] > 0; axis++) {
        count *= shape[axis];
    }
    return count;
}

static void run_points(const Job *job, const FastNoiseNode *node)
{
    const size_t count = samples_in_call(job);
    for (size_t calls = SAMPLES / count; calls > 0; calls--) {
        if (node != NULL) {
            fastnoise_points(node, job->noise, coords_of(job->bench), count, job->bench->out);
        } else {
            noise_points(job->path, job->noise, coords_of(job->bench), count, job->bench->out);
        }
    }
}

static void run_grid(const Job *job, const FastNoiseNode *node)
{
    const int dims = job->noise.dims;
    NoiseGrid grid = {.origin = {0.3, 1.7, -2.2, 5.1}};
    for (int axis = 0; axis < dims; axis++) {
        grid.step[axis] = job->layout->step;
        grid.shape[axis] = job->layout->shapes[dims][axis];
    }
    for (size_t calls = SAMPLES / samples_in_call(job); calls > 0; calls--) {
        if (node != NULL) {
            fastnoise_grid(node, job->noise, &grid, job->bench->out);
        } else {
            noise_grid(job->path, job->noise, &grid, job->bench->out);
        }
        grid.first[dims - 1] += (int64_t)grid.shape[dims - 1];
    }
}

static void run_job(const void *context, const FastNoiseNode *node)
{
    const Job *job = context;
    (job->layout->step == 0 ? run_points : run_grid)(job, node);
}

static void run_ours(void *job)
{
    run_job(job, NULL);
}

static void run_stb(void *context)
{
    const Bench *bench = context;
    for (size_t i = 0; i < SAMPLES; i++) {
        bench->out[i] = stb_perlin_noise3(bench->coords[0][i], bench->coords[1][i],
                                          bench->coords[2][i], 0, 0, 0);
    }
}

static void run_libnoise(void *context)
{
    const Bench *bench = context;
    libnoise_points(SEED, coords_of(bench), SAMPLES, bench->out);
}

static double rate(const TimedTask *runner)
{
    return (double)SAMPLES / runner->median * 1e-6;
}

static const Layout LAYOUTS[] = {
    {"2²⁰ points", 0, {[2] = {SAMPLES}, {SAMPLES}, {SAMPLES}}},
    {"4,096 points", 0, {[2] = {BLOCK}, {BLOCK}, {BLOCK}}},
    {"large grid", STEP, {[2] = {1024, 1024}, {128, 128, 64}, {32, 32, 32, 32}}},
    {"ragged grid", STEP, {[2] = {1000, 1000}, {100, 100, 100}, {40, 30, 30, 29}}},
    {"chunk", STEP, {[2] = {33, 33}, {33, 33, 33}, {17, 17, 17, 17}}},
    {"small grid", STEP, {[2] = {256, 16}, {256, 1, 16}, {256, 1, 1, 16}}},
    {"coarse grid", WIDE_STEP, {[2] = {256, 16}, {256, 1, 16}, {256, 1, 1, 16}}},
};

static void against_scalar_libraries(Bench *bench, const SimdPath *const paths[], int count)
{
    enum { STB, LIBNOISE, OURS };
    Job jobs[MAX_SIMD_PATHS];
    TimedTask runners[OURS + MAX_SIMD_PATHS] = {{.run = run_stb, .context = bench},
                                                {.run = run_libnoise, .context = bench}};
    for (int i = 0; i < count; i++) {
        jobs[i] = (Job){bench, &LAYOUTS[0], {TARSUS_NOISE_PERLIN, SEED, 3}, paths[i]};
        runners[OURS + i] = (TimedTask){.run = run_ours, .context = &jobs[i]};
    }
    bench_time_tasks(runners, OURS + (size_t)count, SLOW_ROUNDS, BENCH_THREAD_TIME);
    printf("| 3D Perlin points | Million a second | × stb_perlin (%.0f) | × libnoise (%.0f) |\n"
           "|---|---|---|---|\n",
           rate(&runners[STB]), rate(&runners[LIBNOISE]));
    for (int i = 0; i < count; i++) {
        const double ours = rate(&runners[OURS + i]);
        printf("| `%s` | %.0f | %.1f | %.1f |\n", simd_path_name(paths[i]), ours,
               ours / rate(&runners[STB]), ours / rate(&runners[LIBNOISE]));
    }
}

static void print_cell(const Job *job)
{
    const FastNoiseBuilds *builds = &job->bench->builds;
    const Score score = fastnoise_race(
        builds, &(Match){run_job, job, job->path, job->noise.kind, 1, .rounds = ROUNDS});
    const double millions = (double)(SAMPLES - SAMPLES % samples_in_call(job)) / 1e6;
    printf(" | %5.0f", millions / score.ours);
    if (builds->count > 0) {
        printf(" / %4.0f = %.2f", millions / score.theirs, score.theirs / score.ours);
    }
}

static void print_table(const Bench *bench, const SimdPath *path)
{
    printf("\n| `%s` | 2D | 3D | 4D |\n|---|---|---|---|\n", simd_path_name(path));
    for (NoiseKind kind = TARSUS_NOISE_PERLIN; kind <= TARSUS_NOISE_SIMPLEX; kind++) {
        for (size_t layout = 0; layout < COUNT_OF(LAYOUTS); layout++) {
            printf("| %s, %s", kind == TARSUS_NOISE_PERLIN ? "Perlin" : "Simplex",
                   LAYOUTS[layout].name);
            for (int dims = 2; dims <= NOISE_MAX_DIMS; dims++) {
                print_cell(&(Job){bench, &LAYOUTS[layout], {kind, SEED, dims}, path});
            }
            printf(" |\n");
        }
    }
}

int main(void)
{
    /* A cache line between the arrays keeps their elements out of the same cache sets. */
    const size_t stride = SAMPLES + CACHE_LINE / sizeof(float);
    Bench bench = {.out = aligned_alloc(CACHE_LINE, (1 + NOISE_MAX_DIMS) * stride * sizeof(float)),
                   .builds = fastnoise_load()};
    require(bench.out != NULL, "find the memory");
    Random random = {.seed = SEED};
    for (size_t axis = 0; axis < NOISE_MAX_DIMS; axis++) {
        bench.coords[axis] = bench.out + (1 + axis) * stride;
        for (size_t i = 0; i < SAMPLES; i++) {
            bench.coords[axis][i] = (float)random_between(&random, -EXTENT, EXTENT);
        }
    }

    const SimdPath *paths[MAX_SIMD_PATHS];
    const int count = simd_path_list(paths);
    printf("Noise on one thread, in million samples a second%s\n\n",
           bench.builds.count > 0 ? ": ours / FastNoise2's fastest build" : "");
    against_scalar_libraries(&bench, paths, count);
    for (int i = count - 1; i > 0; i--) {
        print_table(&bench, paths[i]);
    }
    fastnoise_unload(&bench.builds);
    free(bench.out);
    return EXIT_SUCCESS;
}
