/* Worley's outputs against FastNoise2's cellular nodes, and periodic noise against its tileable 2D
 * noise, if FASTNOISE2 lists its builds. It prints the tables of docs/performance.md. */
#include "noise/cellular.h"
#include "base/random.h"
#include "support/fastnoise.h"
#include "support/require.h"

#include <stdlib.h>

enum { SAMPLES = 1 << 16, ROUNDS = 21, SEED = 1, TILE_SIDE = 256, CACHE_LINE = 64 };

static const double EXTENT = 100; /* Points lie within this many cells of the origin. */
static const double STEP = 0.125;
static const size_t SHAPES[][NOISE_MAX_DIMS] = {[2] = {256, 256}, {64, 32, 32}, {32, 16, 16, 8}};

typedef struct {
    Cellular cellular; /* For a tile, only its noise counts. */
    bool is_grid;
    double period; /* Of a tile. */
    const float *coords[NOISE_MAX_DIMS];
    float *out;
} Job;

/* Ours is timed through the C API, which takes its path from the environment. */
static void run_worley(const void *context, const FastNoiseNode *node)
{
    const Job *job = context;
    const Cellular *cellular = &job->cellular;
    const int dims = cellular->noise.dims;
    NoiseGrid grid = {.origin = {0.3, 1.7, -2.2, 5.1}, .step = {STEP, STEP, STEP, STEP}};
    for (int axis = 0; axis < dims; axis++) {
        grid.shape[axis] = SHAPES[dims][axis];
    }
    Error error;
    if (node != NULL && job->is_grid) {
        fastnoise_grid(node, cellular->noise, &grid, job->out);
    } else if (node != NULL) {
        fastnoise_points(node, cellular->noise, job->coords, SAMPLES, job->out);
    } else if (job->is_grid) {
        require_ok(tarsus_noise_worley_grid(cellular->output, (double)cellular->jitter, SEED, dims,
                                            NULL, grid.origin, grid.step, grid.shape, job->out,
                                            &error),
                   &error);
    } else {
        require_ok(tarsus_noise_worley_points(cellular->output, (double)cellular->jitter, SEED,
                                              dims, NULL, job->coords, SAMPLES, job->out, &error),
                   &error);
    }
}

static void run_tile(const void *context, const FastNoiseNode *node)
{
    const Job *job = context;
    const NoiseKind kind = job->cellular.noise.kind;
    const double period[] = {job->period, job->period};
    const double step[] = {job->period / (double)TILE_SIDE, job->period / (double)TILE_SIDE};
    Error error;
    if (node != NULL) {
        fastnoise_tile(node, SEED, TILE_SIDE, step[0], job->out);
    } else if (job->is_grid) {
        require_ok(tarsus_noise_periodic_grid(kind, SEED, 2, period, (double[]){0, 0}, step,
                                              (size_t[]){TILE_SIDE, TILE_SIDE}, job->out, &error),
                   &error);
    } else {
        require_ok(tarsus_noise_periodic_points(kind, SEED, 2, period, job->coords, SAMPLES,
                                                job->out, &error),
                   &error);
    }
}

static void print_cell(const FastNoiseBuilds *builds, const SimdPath *path, const Job *job)
{
    const Score score =
        fastnoise_race(builds,
                       &(Match){job->period > 0 ? run_tile : run_worley, job, path,
                                job->cellular.noise.kind, 1, ROUNDS, job->cellular.output});
    const double millions = (double)SAMPLES / 1e6;
    printf(" | %.0f", millions / score.ours);
    if (builds->count > 0) {
        printf(" / %.0f = %.2f", millions / score.theirs, score.theirs / score.ours);
    }
}

static void print_worley(const FastNoiseBuilds *builds, const SimdPath *path, Job job)
{
    printf("\n| `%s` | 2D | 3D | 4D |\n|---|---|---|---|\n", simd_path_name(path));
    for (int row = 0; row < 2 * WORLEY_OUTPUTS; row++) {
        const WorleyOutput output = (WorleyOutput)(row / 2);
        job.is_grid = row % 2 == 1;
        printf("| `%s`, %s", worley_output_name(output), job.is_grid ? "grid" : "points");
        for (int dims = 2; dims <= NOISE_MAX_DIMS; dims++) {
            /* Full jitter is the slowest, but would give `nearest` the kernel of plain noise. */
            const float jitter = output == TARSUS_WORLEY_NEAREST ? 0.9F : 1;
            job.cellular = (Cellular){{TARSUS_NOISE_WORLEY, SEED, dims}, output, jitter, NULL};
            print_cell(builds, path, &job);
        }
        printf(" |\n");
    }
}

static void print_tiles(const FastNoiseBuilds *builds, const SimdPath *path, Job job)
{
    printf("\n| `%s` | Tile of 8 cells | Tile of 128 cells | Points |\n|---|---|---|---|\n",
           simd_path_name(path));
    for (NoiseKind kind = TARSUS_NOISE_PERLIN; kind <= TARSUS_NOISE_WORLEY; kind++) {
        job.cellular = (Cellular){.noise = {kind, SEED, 2}};
        printf("| `%s`", noise_kind_name(kind));
        for (int column = 0; column < 3; column++) {
            job.period = column == 1 ? 128 : 8;
            job.is_grid = column < 2;
            print_cell(builds, path, &job);
        }
        printf(" |\n");
    }
}

int main(void)
{
    /* A cache line between the arrays keeps their elements out of the same cache sets. */
    const size_t stride = SAMPLES + CACHE_LINE / sizeof(float);
    Job job = {.out = aligned_alloc(CACHE_LINE, (1 + NOISE_MAX_DIMS) * stride * sizeof(float))};
    require(job.out != NULL, "find the memory");
    Random random = {.seed = SEED};
    for (size_t i = stride; i < (1 + NOISE_MAX_DIMS) * stride; i++) {
        job.out[i] = (float)random_between(&random, -EXTENT, EXTENT);
        job.coords[i / stride - 1] = job.out + i / stride * stride;
    }
    FastNoiseBuilds builds = fastnoise_load();
    printf("Worley's outputs and periodic noise on one thread, in million samples a second%s\n",
           builds.count > 0 ? ": ours / FastNoise2's fastest build" : "");
    const SimdPath *paths[MAX_SIMD_PATHS];
    for (int i = simd_path_list(paths) - 1; i > 0; i--) {
        require(setenv("TARSUS_SIMD", simd_path_name(paths[i]), 1) == 0, "choose a code path");
        print_worley(&builds, paths[i], job);
        print_tiles(&builds, paths[i], job);
    }
    fastnoise_unload(&builds);
    free(job.out);
    return EXIT_SUCCESS;
}
