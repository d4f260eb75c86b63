/*
 * Vectors side by side, one component after another, so that the compiler turns a plain loop over
 * the lanes into SIMD instructions. Such a loop gives the same bits as it would one lane at a time.
 */
#ifndef BASE_VEC_LANES_H
#define BASE_VEC_LANES_H

#include "base/vec.h"

enum { VEC_LANES = 8 };

typedef struct {
    _Alignas(16) double x[VEC_LANES];
    double y[VEC_LANES], z[VEC_LANES];
} VecLanes;

static inline Vec3 lane_get(const VecLanes *lanes, int lane)
{
    return vec(lanes->x[lane], lanes->y[lane], lanes->z[lane]);
}

static inline void lane_set(VecLanes *lanes, int lane, Vec3 value)
{
    lanes->x[lane] = value.x;
    lanes->y[lane] = value.y;
    lanes->z[lane] = value.z;
}

/*
 * A function marked FOR_WIDE_LANES is compiled for AVX2, with all that it calls in its own file. It
 * may be called only if cpu_has_wide_lanes().
 */
#ifdef __x86_64__
#define FOR_WIDE_LANES __attribute__((target("avx2"), flatten))
static inline bool cpu_has_wide_lanes(void)
{
    return __builtin_cpu_supports("avx2");
}
#else
#define FOR_WIDE_LANES
static inline bool cpu_has_wide_lanes(void)
{
    return false;
}
#endif

#endif
