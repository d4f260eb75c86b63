/*
 * The thesis's simplex noise. It skews the point to find its cube, sorts the axes to find the
 * simplex within that, and adds a bump for each of the simplex's corners.
 */
#include "noise_study/plain/plain_noise.h"

#include <math.h>

#define PLAIN_SIMPLEX_SCALE 100

/* Finds the first corner of the point's simplex, and the point's offset from it. */
static void find_cube(int dims, const double point[], double unskew, int corner[], double offset[])
{
    const double skew = (sqrt(dims + 1) - 1) / dims;
    double point_sum = 0;
    for (int axis = 0; axis < dims; axis++) {
        point_sum += point[axis];
    }
    double corner_sum = 0;
    for (int axis = 0; axis < dims; axis++) {
        corner[axis] = (int)floor(point[axis] + point_sum * skew);
        corner_sum += corner[axis];
    }
    for (int axis = 0; axis < dims; axis++) {
        offset[axis] = point[axis] - (corner[axis] - corner_sum * unskew);
    }
}

/* The greatest offset comes first. */
static void sort_axes(int dims, const double offset[], int order[])
{
    for (int axis = 0; axis < dims; axis++) {
        int place = axis;
        for (; place > 0 && offset[order[place - 1]] < offset[axis]; place--) {
            order[place] = order[place - 1];
        }
        order[place] = axis;
    }
}

static double bump(const PlainLattice *lattice, const int corner[], const double offset[])
{
    double t = 0.5;
    for (int axis = 0; axis < lattice->dims; axis++) {
        t -= offset[axis] * offset[axis];
    }
    return t > 0 ? t * t * t * t * plain_ramp(lattice, corner, offset) : 0;
}

double plain_simplex(const PlainLattice *lattice, const double point[])
{
    const int dims = lattice->dims;
    const double unskew = (dims + 1 - sqrt(dims + 1)) / (dims * (dims + 1));
    int corner[PLAIN_MAX_DIMS] = {0};
    int order[PLAIN_MAX_DIMS] = {0};
    double offset[PLAIN_MAX_DIMS] = {0};
    find_cube(dims, point, unskew, corner, offset);
    sort_axes(dims, offset, order);
    double sum = bump(lattice, corner, offset);
    for (int step = 0; step < dims; step++) {
        corner[order[step]]++;
        offset[order[step]]--;
        for (int axis = 0; axis < dims; axis++) {
            offset[axis] += unskew;
        }
        sum += bump(lattice, corner, offset);
    }
    return sum * PLAIN_SIMPLEX_SCALE;
}
