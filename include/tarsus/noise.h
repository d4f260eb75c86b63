/* Perlin, simplex, value and Worley noise in 1 to 4 dimensions, and wavelet noise in 2 or 3, on a
 * lattice of unit cells.
 *
 * Values lie within [-1, 1], and have the same bits on every machine and in every release. A NaN or
 * infinite coordinate gives NaN, and so may one beyond 1e30.
 *
 * The functions run on the calling thread, allocate nothing, and may be called from several
 * threads at once. Arrays may have any length and any alignment that a float may have. They use the
 * widest vectors that the CPU has, unless the environment variable TARSUS_SIMD is scalar, avx2,
 * avx512 or neon.
 *
 * They return TARSUS_ERROR_ARGUMENT for an unknown kind, `dims` that it lacks, a null array or
 * more samples than memory could hold, and TARSUS_ERROR_INPUT if TARSUS_SIMD names no code path of
 * this CPU. They then write nothing. With no samples to write, the float arrays may be null. */
#ifndef TARSUS_NOISE_H
#define TARSUS_NOISE_H

#include <tarsus/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Later releases may add kinds. */
typedef enum {
    TARSUS_NOISE_PERLIN,
    TARSUS_NOISE_SIMPLEX,
    TARSUS_NOISE_VALUE,
    TARSUS_NOISE_WORLEY, /* 2 min(d, 1) - 1, with d the distance to the nearest feature point. */
    TARSUS_NOISE_WAVELET /* One octave of frequencies. It has 2 or 3 dimensions, never 1 or 4. */
} tarsus_noise_kind;

/* What Worley noise returns, with r1 and r2 the distances to the two nearest feature points. */
typedef enum {
    TARSUS_WORLEY_NEAREST,    /* 2 min(r1, 1) - 1 */
    TARSUS_WORLEY_SECOND,     /* r2 - 1 */
    TARSUS_WORLEY_DIFFERENCE, /* r2 - r1 - 1, which is -1 on the borders between cells. */
    TARSUS_WORLEY_CELL        /* A random value that belongs to the nearest feature point. */
} tarsus_worley_output;

/* Sets out[i] to the noise at (coords[0][i], coords[1][i], ...), for each i below `count`. `coords`
 * holds one array for each dimension. `out` may be one of them, but must not overlap otherwise. */
TARSUS_API tarsus_status tarsus_noise_points(tarsus_noise_kind kind, uint32_t seed, int dims,
                                             const float *const coords[], size_t count, float *out);

/* As tarsus_noise_points, with the same bits in `out`, and also sets gradient[k][i] to the analytic
 * derivative of the noise along axis k. `gradient` holds one array for each dimension. Like `out`,
 * each may be one of `coords`. Only Perlin, simplex, value and wavelet noise have a gradient: any
 * other kind gives TARSUS_ERROR_ARGUMENT. */
TARSUS_API tarsus_status tarsus_noise_gradient_points(tarsus_noise_kind kind, uint32_t seed,
                                                      int dims, const float *const coords[],
                                                      size_t count, float *out,
                                                      float *const gradient[]);

/* The same at one point. `point` and `gradient` each hold `dims` numbers. */
TARSUS_API tarsus_status tarsus_noise_gradient(tarsus_noise_kind kind, uint32_t seed, int dims,
                                               const float point[], float *out, float gradient[]);

/* Fills `out` with shape[0] * shape[1] * ... samples, the first axis varying fastest. Sample
 * (i, j, ...) lies at (origin[0] + i * step[0], origin[1] + j * step[1], ...). A step may be
 * negative or zero. Positions are worked out in doubles, so a grid stays smooth far from the
 * origin. Within 100,000 cells of the origin it agrees with tarsus_noise_points at the same
 * positions to 1e-4, though not bit for bit; further out, the grid is the more exact. */
TARSUS_API tarsus_status tarsus_noise_grid(tarsus_noise_kind kind, uint32_t seed, int dims,
                                           const double origin[], const double step[],
                                           const size_t shape[], float *out);

/*
 * Periodic noise, in 2 or 3 dimensions. It repeats every period[k] along axis k, with no seam. A
 * period is from 1 to 262,144, or 0 for an axis along which the noise should not repeat. The
 * lattice is stretched so that a whole number of its cells fits, so a period need not be whole.
 *
 * The noise repeats out to 1,000,000 from the origin for points. A grid may start up to 1e12 from
 * the origin, and be up to 500,000 long on an axis that repeats. Otherwise these are as
 * tarsus_noise_points and tarsus_noise_grid, and `error` says which argument is wrong.
 */
TARSUS_API tarsus_status tarsus_noise_periodic_points(tarsus_noise_kind kind, uint32_t seed,
                                                      int dims, const double period[],
                                                      const float *const coords[], size_t count,
                                                      float *out, tarsus_error *error);
TARSUS_API tarsus_status tarsus_noise_periodic_grid(tarsus_noise_kind kind, uint32_t seed, int dims,
                                                    const double period[], const double origin[],
                                                    const double step[], const size_t shape[],
                                                    float *out, tarsus_error *error);

/*
 * Worley noise with a choice of output. With a `jitter` of 0 each feature point is at the centre of
 * its cell, and with 1 it is anywhere in the cell, as in TARSUS_NOISE_WORLEY. `period` is NULL for
 * noise in 1 to 4 dimensions that does not repeat, or as for tarsus_noise_periodic_points.
 */
TARSUS_API tarsus_status tarsus_noise_worley_points(tarsus_worley_output output, double jitter,
                                                    uint32_t seed, int dims, const double period[],
                                                    const float *const coords[], size_t count,
                                                    float *out, tarsus_error *error);
TARSUS_API tarsus_status tarsus_noise_worley_grid(tarsus_worley_output output, double jitter,
                                                  uint32_t seed, int dims, const double period[],
                                                  const double origin[], const double step[],
                                                  const size_t shape[], float *out,
                                                  tarsus_error *error);

#ifdef __cplusplus
}
#endif

#endif
