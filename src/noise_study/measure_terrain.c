/* Builds the same four-layer terrain from each noise, and times it. */
#include "noise_study/measurements.h"

#include "base/scalar.h"

#include <stdlib.h>

#define TERRAIN_BUDGET_SHARE 0.2

/* The weights of the layers after the first. At full weight the finer ones would drown it. */
#define RIDGE_WEIGHT 0.35
#define HILL_WEIGHT 0.6
#define GRAIN_WEIGHT 0.3

enum { NOISE_LAYERS = 4, TERRAIN_PIXELS = STUDY_TERRAIN_SIDE * STUDY_TERRAIN_SIDE };

static const struct {
    double pixels_in_cell, offset;
} layers[NOISE_LAYERS] = {{253, 1400}, {67, 400}, {23, 60}, {7, 0}};

typedef struct {
    TerrainTiming *terrain;
    const SimdPath *path;
    float *noise; /* Room for every layer. */
} TerrainJob;

static double height_of(const double n[NOISE_LAYERS])
{
    const double land = n[0] - 0.3;
    const double ridges = 0.9 - fabs(n[1]);
    const double hills = greater(0, n[2] / 3) * fabs(land * ridges);
    const double grain = greater(0, 0.5 - fabs(n[3]) / 7) * land * ridges;
    return (1.02 + land + RIDGE_WEIGHT * ridges + HILL_WEIGHT * hills + GRAIN_WEIGHT * grain) / 5;
}

static void build(void *context)
{
    const TerrainJob *job = context;
    for (size_t i = 0; i < NOISE_LAYERS; i++) {
        const double step = 1 / layers[i].pixels_in_cell;
        const NoiseGrid grid = {.origin = {layers[i].offset, layers[i].offset},
                                .step = {step, step},
                                .shape = {STUDY_TERRAIN_SIDE, STUDY_TERRAIN_SIDE}};
        noise_grid(job->path, (Noise){job->terrain->kind, 0, 2}, &grid,
                   job->noise + i * TERRAIN_PIXELS);
    }
    for (size_t pixel = 0; pixel < TERRAIN_PIXELS; pixel++) {
        double n[NOISE_LAYERS];
        for (size_t i = 0; i < NOISE_LAYERS; i++) {
            n[i] = (double)job->noise[i * TERRAIN_PIXELS + pixel];
        }
        job->terrain->heights[pixel] = (float)height_of(n);
    }
}

static void time_all(Study *study, float *noise)
{
    TerrainJob jobs[NOISE_KINDS];
    TimedTask tasks[NOISE_KINDS];
    const double start = bench_now(BENCH_THREAD_TIME);
    for (size_t i = 0; i < study->terrain_count; i++) {
        jobs[i] = (TerrainJob){&study->terrains[i], study->def.path, noise};
        tasks[i] = (TimedTask){.run = build, .context = &jobs[i]};
        build(&jobs[i]);
    }
    const double affordable =
        TERRAIN_BUDGET_SHARE * study->def.budget / (bench_now(BENCH_THREAD_TIME) - start);
    const int repeats = (int)clamp(affordable, 1, MAX_TIMING_REPEATS);
    bench_time_tasks(tasks, study->terrain_count, repeats, BENCH_THREAD_TIME);
    for (size_t i = 0; i < study->terrain_count; i++) {
        TerrainTiming *terrain = &study->terrains[i];
        Moments heights = {0};
        moments_add(&heights, terrain->heights, TERRAIN_PIXELS);
        terrain->min = heights.min;
        terrain->max = heights.max;
        terrain->duration = duration_of(&tasks[i], repeats, 1);
    }
}

Status measure_terrain(Study *study, Error *error)
{
    for (NoiseKind kind = 0; kind < (NoiseKind)NOISE_KINDS; kind++) {
        if (study->def.kinds[kind]) {
            float *heights = malloc(sizeof(float) * TERRAIN_PIXELS);
            if (heights == NULL) {
                return FAIL_MEMORY(error);
            }
            study->terrains[study->terrain_count++] =
                (TerrainTiming){.kind = kind, .heights = heights};
        }
    }
    float *noise = malloc(sizeof(float) * NOISE_LAYERS * TERRAIN_PIXELS);
    if (noise == NULL) {
        return FAIL_MEMORY(error);
    }
    time_all(study, noise);
    free(noise);
    return TARSUS_OK;
}
