/* A six-octave 2D Perlin graph against FastNoise2's fractal node, on one thread. */
#include "base/scalar.h"
#include "scene/scene.h"
#include "support/fastnoise.h"
#include "support/require.h"
#include "terrain/graph/sampler.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OCTAVES = 6, ROUNDS = 15, LARGEST_SIDE = 2049 };

/* The finer the last octave, the less neighbouring samples have in common. */
static const struct {
    int side;
    double frequency;
} MAPS[] = {{LARGEST_SIDE, 4}, {1025, 4}, {513, 4}, {257, 8}};

typedef struct {
    int side;
    double frequency;
    float *out;
    Sampler *sampler;
} Job;

static void fill_map(const void *context, const FastNoiseNode *node)
{
    const Job *job = context;
    if (node == NULL) {
        Error error;
        require_ok(
            sampler_fill_map(job->sampler, (int[]){job->side, job->side}, 1, job->out, &error),
            &error);
        return;
    }
    const double step = job->frequency / (job->side - 1);
    const NoiseGrid grid = {.step = {step, step}, .shape = {(size_t)job->side, (size_t)job->side}};
    fastnoise_grid(node, (Noise){TARSUS_NOISE_PERLIN, 0, 2}, &grid, job->out);
}

static void print_row(const FastNoiseBuilds *builds, const SimdPath *path, Job job)
{
    char text[256];
    snprintf(text, sizeof text,
             "{\"terrain\": {\"height\": {\"type\": \"fbm\", \"noise\": \"perlin\", "
             "\"frequency\": %g, \"octaves\": %d}}}",
             job.frequency, OCTAVES);
    Scene *scene = NULL;
    Error error;
    require_ok(scene_parse(text, strlen(text), NULL, 0, &scene, &error), &error);
    require_ok(sampler_of_heights(&scene_sim(scene)->terrain, 1, &job.sampler, &error), &error);
    const Score score = fastnoise_race(
        builds, &(Match){fill_map, &job, path, TARSUS_NOISE_PERLIN, OCTAVES, .rounds = ROUNDS});
    sampler_free(job.sampler);
    scene_free(scene);

    const double millions = square(job.side) / 1e6;
    printf("  %4d by %4d, frequency %g: %6.0f", job.side, job.side, job.frequency,
           millions / score.ours);
    if (builds->count > 0) {
        printf(" /%5.0f =%5.2fx", millions / score.theirs, score.theirs / score.ours);
    }
    printf("\n");
}

int main(void)
{
    float *out = malloc((size_t)LARGEST_SIDE * LARGEST_SIDE * sizeof *out);
    require(out != NULL, "find the memory");
    FastNoiseBuilds builds = fastnoise_load();
    printf("A graph of %d octaves of 2D Perlin noise on one thread, in million heights a second\n",
           OCTAVES);
    const SimdPath *paths[MAX_SIMD_PATHS];
    for (int i = simd_path_list(paths) - 1; i > 0; i--) {
        setenv("TARSUS_SIMD", simd_path_name(paths[i]), 1);
        printf("%s%s\n", simd_path_name(paths[i]),
               builds.count > 0 ? ": ours / FractalFBm in FastNoise2's fastest build" : "");
        for (size_t map = 0; map < COUNT_OF(MAPS); map++) {
            print_row(&builds, paths[i], (Job){MAPS[map].side, MAPS[map].frequency, .out = out});
        }
    }
    fastnoise_unload(&builds);
    free(out);
    return EXIT_SUCCESS;
}
