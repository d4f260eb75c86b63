/* The plain noises against sums over every lattice point nearby, which need no search for a cell.
 */
#include "base/random.h"
#include "base/scalar.h"
#include "noise_study/plain/plain_noise.h"
#include "support/suite.h"

enum { WIDTH = 4 };

static double perlin_weight(double distance2)
{
    const double t = greater(1 - sqrt(distance2), 0);
    return 6 * pow(t, 5) - 15 * pow(t, 4) + 10 * pow(t, 3);
}

static double simplex_weight(double distance2)
{
    return 100 * pow(greater(0.5 - distance2, 0), 4);
}

/* Sums the ramps around a point that is given in the lattice's own coordinates, and finds `point`.
 */
static double sum_nearby(const PlainLattice *lattice, const double skewed[], double unskew,
                         double (*weight)(double), double point[])
{
    const int dims = lattice->dims;
    double sum = 0;
    for (int index = 0; index < (int)pow(WIDTH, dims); index++) {
        int corner[PLAIN_MAX_DIMS] = {0};
        double offset[PLAIN_MAX_DIMS] = {0};
        double skewed_sum = 0;
        double corner_sum = 0;
        for (int axis = 0, digits = index; axis < dims; axis++, digits /= WIDTH) {
            corner[axis] = (int)floor(skewed[axis]) - 1 + digits % WIDTH;
            skewed_sum += skewed[axis];
            corner_sum += corner[axis];
        }
        double distance2 = 0;
        for (int axis = 0; axis < dims; axis++) {
            point[axis] = skewed[axis] - skewed_sum * unskew;
            offset[axis] = point[axis] - (corner[axis] - corner_sum * unskew);
            distance2 += square(offset[axis]);
        }
        sum += weight(distance2) * plain_ramp(lattice, corner, offset);
    }
    return sum;
}

START_TEST(each_is_the_sum_that_the_thesis_defines)
{
    const int dims = _i;
    PlainLattice lattice;
    plain_lattice_make(&lattice, dims, 7);
    Random random = {.seed = 3};
    double greatest = 0;
    for (int i = 0; i < 200; i++) {
        double at[PLAIN_MAX_DIMS], point[PLAIN_MAX_DIMS];
        for (int axis = 0; axis < PLAIN_MAX_DIMS; axis++) {
            at[axis] = random_between(&random, -500, 500);
        }
        const double perlin = sum_nearby(&lattice, at, 0, perlin_weight, point);
        ck_assert_double_eq_tol(plain_perlin(&lattice, point), perlin, 1e-9);
        ck_assert_double_eq_tol(plain_perlin_by_pow(&lattice, point), perlin, 1e-9);
        const double simplex =
            sum_nearby(&lattice, at, (1 - 1 / sqrt(dims + 1)) / dims, simplex_weight, point);
        ck_assert_double_eq_tol(plain_simplex(&lattice, point), simplex, 1e-9);
        greatest = greater(greatest, fabs(perlin));
    }
    ck_assert(greatest > 0.15 && greatest <= 0.5);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_is_the_sum_that_the_thesis_defines, 1, PLAIN_MAX_DIMS + 1);
}
