/* Every kind of noise in every number of dimensions, and ways to sample one. */
#ifndef NOISE_CASES_H
#define NOISE_CASES_H

#include "base/random.h"
#include "noise/noise.h"

/* The first GRADIENT_CASES are Perlin and simplex noise, and the first SMOOTH_CASES all but Worley.
 */
enum {
    GRADIENT_CASES = TARSUS_NOISE_VALUE * NOISE_MAX_DIMS,
    FIRST_WAVELET_CASE = GRADIENT_CASES + NOISE_MAX_DIMS,
    SMOOTH_CASES = FIRST_WAVELET_CASE + 2,
    ALL_CASES = SMOOTH_CASES + NOISE_MAX_DIMS
};

Noise noise_case(int number, uint32_t seed);

typedef struct {
    size_t count;
    float *coords[NOISE_MAX_DIMS];
    float *values;
} Cloud;

/* Points within `extent` of `centre` on each axis. Each array is exactly `count` long. */
Cloud cloud_scatter(Random *random, size_t count, double centre, double extent);
void cloud_free(Cloud *cloud);

/* Fills cloud->values. */
void cloud_sample(const SimdPath *path, Noise noise, const Cloud *cloud);

size_t grid_count(int dims, const NoiseGrid *grid);

/* The caller frees the samples. */
float *grid_sample(const SimdPath *path, Noise noise, const NoiseGrid *grid);

/* The index in the endless grid, on each axis, of the window's sample number `sample`. */
void grid_indices(int dims, const NoiseGrid *grid, size_t sample, int64_t indices[]);

const SimdPath *fastest_path(void);

/* Those of simd_path_list, and the portable build of the scalar path if that is not among them. */
int every_path(const SimdPath *paths[MAX_SIMD_PATHS + 1]);

#endif
