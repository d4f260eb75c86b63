/* FastNoise2 1.1, loaded at run time through its C API, so that nothing here needs it to build. */
#ifndef SUPPORT_FASTNOISE_H
#define SUPPORT_FASTNOISE_H

#include "noise/noise.h"

enum { FASTNOISE_MAX_BUILDS = 4 };

/* One build of the shared library. */
typedef struct FastNoise FastNoise;

typedef struct {
    FastNoise *at[FASTNOISE_MAX_BUILDS];
    int count;
} FastNoiseBuilds;

/* Those that the environment variable FASTNOISE2 lists, with colons between them. If there are
 * none, it says how to give some. */
FastNoiseBuilds fastnoise_load(void);
void fastnoise_unload(FastNoiseBuilds *builds);

typedef struct {
    const FastNoise *library;
    void *handle;
} FastNoiseNode;

/* A job that we and FastNoise2 can both do, on the instruction set of `path`. */
typedef struct {
    void (*run)(const void *job, const FastNoiseNode *node); /* With no node, it is our turn. */
    const void *job;
    const SimdPath *path;
    NoiseKind kind; /* With cells of size 1. */
    int octaves;    /* More than one make a FractalFBm node, with gain 0.5 and lacunarity 2. */
    int rounds;
    tarsus_worley_output output; /* Of Worley noise. */
} Match;

/* The median seconds of a run. `theirs` is that of the fastest build, or HUGE_VAL with none. */
typedef struct {
    double ours, theirs;
} Score;

Score fastnoise_race(const FastNoiseBuilds *builds, const Match *match);

/* As noise_points and noise_grid, in 2 to 4 dimensions. The node decides the kind. */
void fastnoise_points(const FastNoiseNode *node, Noise noise, const float *const coords[],
                      size_t count, float *out);
void fastnoise_grid(const FastNoiseNode *node, Noise noise, const NoiseGrid *grid, float *out);

/* A square of 2D noise that tiles, `side` samples wide. */
void fastnoise_tile(const FastNoiseNode *node, int seed, int side, double step, float *out);

#endif
