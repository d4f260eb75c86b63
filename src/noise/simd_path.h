/*
 * The table of noise kernels that is built for each instruction set (a SIMD path), one in each
 * kernels_NAME.c.
 */
#ifndef NOISE_SIMD_PATH_H
#define NOISE_SIMD_PATH_H

#include "noise/derivative.h"
#include "noise/periodic.h"

/* A seed, scrambled into the starts of two counters for each axis: one odd, one even. */
typedef struct {
    uint32_t start[NOISE_MAX_DIMS][2];
    /* Each kernel sets this to a constant, so that the compiler drops the other case. */
    bool is_periodic;
    /* The number of lattice coordinates on each axis, and its reciprocal. Both are 0 for no end. */
    int32_t period[NOISE_MAX_DIMS];
    float per_period[NOISE_MAX_DIMS];
    /* For the cellular kernels alone. */
    tarsus_worley_output output;
    float jitter;
} NoiseKey;

NoiseKey noise_key(Noise noise);

/* Keys for coordinates that are measured from an anchor. */
NoiseKey noise_anchored_key(Noise noise, const NoiseAnchor *anchor);
NoiseKey noise_periodic_key(Noise noise, const NoisePeriod *period, const NoiseAnchor *anchor);

/* One kind of noise in one number of dimensions. There is at least one sample. The key and the
 * grid come by value, so that the compiler knows that no store changes them. */
typedef struct {
    void (*points)(NoiseKey key, const float *const coords[], size_t count, float *out);
    void (*grid)(NoiseKey key, NoiseGrid grid, float *out);
} NoiseKernel;

typedef void SlopeKernel(NoiseKey key, const float *const coords[], size_t count,
                         const NoiseSlopes *out);

/* One kind of noise with its gradient, in each number of dimensions. */
typedef struct {
    SlopeKernel *plain[NOISE_MAX_DIMS];
    SlopeKernel *periodic[MAX_PERIODIC_DIMS - MIN_PERIODIC_DIMS + 1];
} SlopeKernels;

struct SimdPath {
    const char *name;
    const SlopeKernels *slopes; /* For each kind that has a derivative. */
    NoiseKernel cellular[NOISE_MAX_DIMS];
    NoiseKernel periodic_cellular[MAX_PERIODIC_DIMS - MIN_PERIODIC_DIMS + 1];
    NoiseKernel kernels[NOISE_KINDS][NOISE_MAX_DIMS];
    NoiseKernel periodic[NOISE_KINDS][MAX_PERIODIC_DIMS - MIN_PERIODIC_DIMS + 1];
    void (*add_perlin_2)(NoiseKey key, NoiseGrid grid, float gain, float *sum);
};

/* The scalar path for any CPU. */
extern const SimdPath simd_path_portable;

#if defined(__x86_64__)
#define NOISE_X86
/* The scalar path again, for the x86 CPUs that have a fused multiply-add instruction. */
extern const SimdPath simd_path_fma;
extern const SimdPath simd_path_avx2;
extern const SimdPath simd_path_avx512;
#elif defined(__AARCH64EL__) && defined(__ARM_NEON)
#define NOISE_NEON
extern const SimdPath simd_path_neon;
#endif

#endif
