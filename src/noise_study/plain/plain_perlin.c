/*
 * The thesis's Perlin noise. Unlike Perlin's own, which blends along one axis after another, it
 * weights each corner of the cell by its distance from the point.
 */
#include "noise_study/plain/plain_noise.h"

#include <math.h>

typedef double Length(const double vector[], int dims);

static double length_by_sqrt(const double vector[], int dims)
{
    double sum = 0;
    for (int axis = 0; axis < dims; axis++) {
        sum += vector[axis] * vector[axis];
    }
    return sqrt(sum);
}

static double length_by_pow(const double vector[], int dims)
{
    /* Volatile, or the compiler would replace the calls that are to be timed. */
    static const volatile double two = 2;
    double sum = 0;
    for (int axis = 0; axis < dims; axis++) {
        sum += pow(vector[axis], two);
    }
    return pow(sum, 1 / two);
}

static inline double sum_cube(const PlainLattice *lattice, const double point[], Length *length)
{
    const int dims = lattice->dims;
    int cell[PLAIN_MAX_DIMS];
    for (int axis = 0; axis < dims; axis++) {
        cell[axis] = (int)floor(point[axis]);
    }
    double sum = 0;
    for (int sides = 0; sides < 1 << dims; sides++) {
        int corner[PLAIN_MAX_DIMS] = {0};
        double offset[PLAIN_MAX_DIMS] = {0};
        for (int axis = 0; axis < dims; axis++) {
            corner[axis] = cell[axis] + (sides >> axis & 1);
            offset[axis] = point[axis] - corner[axis];
        }
        const double ramp = plain_ramp(lattice, corner, offset);
        const double t = 1 - length(offset, dims);
        if (t > 0) {
            sum += ramp * t * t * t * (t * (6 * t - 15) + 10);
        }
    }
    return sum;
}

double plain_perlin(const PlainLattice *lattice, const double point[])
{
    return sum_cube(lattice, point, length_by_sqrt);
}

double plain_perlin_by_pow(const PlainLattice *lattice, const double point[])
{
    return sum_cube(lattice, point, length_by_pow);
}
