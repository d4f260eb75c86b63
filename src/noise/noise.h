/*
 * Perlin, simplex, value, Worley and wavelet noise in up to 4 dimensions, at lists of points or on
 * grids. The caller chooses a SIMD path (an instruction set), and every path gives the same bits,
 * which docs/noise.md defines.
 */
#ifndef NOISE_NOISE_H
#define NOISE_NOISE_H

#include "base/error.h"

#include <stdbool.h>
#include <tarsus/noise.h>

enum { NOISE_KINDS = TARSUS_NOISE_WAVELET + 1, NOISE_MAX_DIMS = 4, MAX_SIMD_PATHS = 3 };

typedef tarsus_noise_kind NoiseKind;

typedef struct {
    NoiseKind kind;
    uint32_t seed;
    int dims; /* 1 to NOISE_MAX_DIMS. */
} Noise;

/* A window on an endless grid. On each axis, sample i lies at origin + i * step, and the window
 * holds `shape` samples from i = `first` on. A sample's bits do not depend on the window. */
typedef struct {
    double origin[NOISE_MAX_DIMS], step[NOISE_MAX_DIMS];
    int64_t first[NOISE_MAX_DIMS]; /* Within 2^52 of zero. */
    size_t shape[NOISE_MAX_DIMS];
} NoiseGrid;

/* The kernels built for one instruction set. Paths are constants: there is nothing to free. */
typedef struct SimdPath SimdPath;

/* The path that TARSUS_SIMD names or, if that is unset or empty, the fastest on this CPU. */
Status simd_path_choose(const SimdPath **path, Error *error);

/* Fails with TARSUS_ERROR_INPUT if `name` is unknown or this CPU lacks that path. */
Status simd_path_find(const char *name, const SimdPath **path, Error *error);

/* Lists the paths that this CPU can run, from scalar to the fastest, and returns their count. */
int simd_path_list(const SimdPath *paths[MAX_SIMD_PATHS]);

/* "scalar", "avx2", "avx512" or "neon". */
const char *simd_path_name(const SimdPath *path);

/* "perlin", "simplex", "value", "worley" or "wavelet". */
const char *noise_kind_name(NoiseKind kind);

/* Whether there is such a kind in so many dimensions. Wavelet noise has only 2 or 3. */
bool noise_exists(Noise noise);

/* Whether tarsus_noise_points accepts these arguments. */
bool noise_takes_points(Noise noise, const float *const coords[], size_t count, const float *out);

/* The same as tarsus_noise_points and tarsus_noise_grid, without checking the arguments. */
void noise_points(const SimdPath *path, Noise noise, const float *const coords[], size_t count,
                  float *out);
void noise_grid(const SimdPath *path, Noise noise, const NoiseGrid *grid, float *out);

/* A lattice point that serves as a local origin, so that float coordinates stay precise far out. */
typedef struct {
    uint32_t cell[NOISE_MAX_DIMS];
    double position[NOISE_MAX_DIMS];
} NoiseAnchor;

/* An anchor within a few tens of cells of `position`, which must be within 2^52 of zero. */
NoiseAnchor noise_anchor(Noise noise, const double position[]);

/* As noise_points, with `coords` measured from the anchor's position. */
void noise_points_from(const SimdPath *path, Noise noise, const NoiseAnchor *anchor,
                       const float *const coords[], size_t count, float *out);

/*
 * Adds `gain` times a grid of finite samples to `sum` in one pass, with the same bits as sampling
 * first and adding afterwards. Only 2D Perlin noise has such a kernel. For any other noise this
 * does nothing and returns false.
 */
bool noise_grid_add(const SimdPath *path, Noise noise, const NoiseGrid *grid, float gain,
                    float *sum);

#endif
