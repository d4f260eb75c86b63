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

#ifdef __cplusplus
}
#endif

#endif
