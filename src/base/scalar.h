/* Small helpers on single numbers: minimum, maximum, clamping and interpolation. */
#ifndef BASE_SCALAR_H
#define BASE_SCALAR_H

#include <math.h>

#define PI 3.14159265358979323846

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Unlike fmin and fmax, these are one instruction and treat the two zeros alike everywhere. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

static inline double clamp(double x, double low, double high)
{
    return lesser(greater(x, low), high);
}

static inline int clamp_int(int x, int low, int high)
{
    return x < low ? low : x > high ? high : x;
}

static inline double square(double x)
{
    return x * x;
}

static inline double lerp(double a, double b, double t)
{
    return a + (b - a) * t;
}

/* Rises from 0 at t <= 0 to 1 at t >= 1, level at both ends. */
static inline double smoothstep(double t)
{
    t = clamp(t, 0, 1);
    return t * t * (3 - 2 * t);
}

/* `from`, moved towards `to` by no more than `limit`. */
static inline double approach(double from, double to, double limit)
{
    return clamp(to, from - limit, from + limit);
}

#endif
