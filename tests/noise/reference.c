#include "noise/reference.h"

#include "base/random.h"
#include "base/scalar.h"

static const double SCALES[][NOISE_MAX_DIMS] = {
    [TARSUS_NOISE_PERLIN] = {1.9999, 1.4380, 1.2939, 0.7984},
    [TARSUS_NOISE_SIMPLEX] = {71.51, 99.41, 107.98, 76.88},
    [TARSUS_NOISE_VALUE] = {0.9999, 0.9999, 0.9999, 0.9999}};

static const uint32_t STRIDE_A[] = {0x6ef7656a, 0xa00b29be, 0x2aee70d2, 0x8d8d6cc6};
static const uint32_t STRIDE_B[] = {0xe571e6c4, 0xa87322ec, 0x330a746c, 0xb06195dc};
static const uint32_t SCATTER[] = {0x8e8f8767, 0xe9e75165, 0x91496705, 0x6c076533};

static const double OCTAGON[] = {15, 75, 105, 165, 195, 255, 285, 345};

static const double DIRECTIONS_3D[8][3] = {
    {0.3992824, 0.9073535, 0.1314653},   {-0.7564572, 0.6399914, 0.1348460},
    {-0.9106654, -0.1797076, 0.3720131}, {0.1311470, -0.9052166, 0.4042070},
    {0.8412020, 0.2651010, 0.4712757},   {-0.1448343, 0.6424536, 0.7525134},
    {0.4640324, -0.2598416, 0.8468508},  {-0.3802340, -0.1775739, 0.9076837}};

static uint32_t hash_of(Noise noise, const double node[])
{
    const uint64_t stream = (uint64_t)(4 * (int)noise.kind + noise.dims) << 32 | noise.seed;
    uint32_t hash = 1;
    for (int axis = 0; axis < noise.dims || axis < 2; axis++) {
        const uint64_t key = random_at(stream, (uint64_t)axis);
        const uint32_t cell = (uint32_t)(int64_t)node[axis % noise.dims];
        hash *= (cell * STRIDE_A[axis] + ((uint32_t)key | 1U))
            ^ (cell * STRIDE_B[axis] + ((uint32_t)(key >> 32) & ~1U));
    }
    return hash;
}

static double as_signed_unit(uint32_t hash)
{
    return (int32_t)hash / 0x1p31;
}

int reference_gradient_count(int dims)
{
    return dims == 4 ? 64 : 16;
}

static void on_circle(double degrees, double direction[])
{
    direction[0] = cos(degrees * PI / 180);
    direction[1] = sin(degrees * PI / 180);
}

void reference_gradient(int dims, int number, double gradient[])
{
    if (dims == 2) {
        on_circle(11.25 + 22.5 * number, gradient);
    } else if (dims == 3) {
        for (int axis = 0; axis < 3; axis++) {
            gradient[axis] = DIRECTIONS_3D[number % 8][axis] * (number < 8 ? 1 : -1);
        }
    } else {
        on_circle(OCTAGON[number / 8], gradient);
        on_circle(OCTAGON[number % 8], gradient + 2);
    }
}

static double ramp_along(int dims, int number, const double offset[])
{
    double gradient[NOISE_MAX_DIMS] = {0};
    reference_gradient(dims, number, gradient);
    double sum = 0;
    for (int axis = 0; axis < dims; axis++) {
        sum += gradient[axis] * offset[axis];
    }
    return sum;
}

/* What a lattice point gives, before its weight, at `offset` from it. */
typedef double Source(Noise noise, const double node[], const double offset[]);

static double height(Noise noise, const double node[], const double offset[])
{
    (void)offset;
    return as_signed_unit(hash_of(noise, node));
}

static double ramp(Noise noise, const double node[], const double offset[])
{
    const uint32_t hash = hash_of(noise, node);
    if (noise.dims == 1) {
        return as_signed_unit(hash) * offset[0];
    }
    return ramp_along(noise.dims, (int)(noise.dims == 4 ? hash >> 25 & 63 : hash >> 28), offset);
}

static double steepest_ramp(Noise noise, const double node[], const double offset[])
{
    (void)node;
    if (noise.dims == 1) {
        return fabs(offset[0]);
    }
    double most = 0;
    for (int number = 0; number < reference_gradient_count(noise.dims); number++) {
        most = greater(most, ramp_along(noise.dims, number, offset));
    }
    return most;
}

static const NoisePeriod no_period = {{0}};

static void wrap_node(int dims, const double node[], const NoisePeriod *period, int per_unit,
                      double wrapped[])
{
    for (int axis = 0; axis < dims; axis++) {
        const double count = (double)per_unit * period->units[axis];
        wrapped[axis] = count > 0 ? node[axis] - count * floor(node[axis] / count) : node[axis];
    }
}

static double over_cube(Noise noise, const NoisePeriod *period, const double point[],
                        Source *source)
{
    double sum = 0;
    for (int corner = 0; corner < 1 << noise.dims; corner++) {
        double node[NOISE_MAX_DIMS] = {0};
        double offset[NOISE_MAX_DIMS] = {0};
        double weight = 1;
        for (int axis = 0; axis < noise.dims; axis++) {
            node[axis] = floor(point[axis]) + (corner >> axis & 1);
            offset[axis] = point[axis] - node[axis];
            const double t = 1 - fabs(offset[axis]);
            weight *= t * t * t * (6 * t * t - 15 * t + 10);
        }
        wrap_node(noise.dims, node, period, 1, node);
        sum += weight * source(noise, node, offset);
    }
    return sum;
}

/* Number `number` of the side^dims lattice points around the cell that holds `point`. */
static void node_near(int dims, const double point[], int side, int number, double node[])
{
    const int before = (side - 1) / 2;
    for (int axis = 0; axis < dims; axis++, number /= side) {
        node[axis] = floor(point[axis]) + number % side - before;
    }
}

static double sum_of(int dims, const double parts[])
{
    double sum = 0;
    for (int axis = 0; axis < dims; axis++) {
        sum += parts[axis];
    }
    return sum;
}

/* Over every lattice point nearby, so it does not depend on finding the right simplex. */
static double over_simplices(Noise noise, const double point[], Source *source)
{
    const int dims = noise.dims;
    double skewed[NOISE_MAX_DIMS] = {0};
    for (int axis = 0; axis < dims; axis++) {
        skewed[axis] = point[axis] + sum_of(dims, point) * (sqrt(dims + 1) - 1) / dims;
    }
    double sum = 0;
    for (int number = 0; number < 1 << 2 * dims; number++) {
        double node[NOISE_MAX_DIMS] = {0};
        double offset[NOISE_MAX_DIMS] = {0};
        node_near(dims, skewed, 4, number, node);
        const double unskew = sum_of(dims, node) * (1 - 1 / sqrt(dims + 1)) / dims;
        double falloff = 0.5;
        for (int axis = 0; axis < dims; axis++) {
            offset[axis] = point[axis] - (node[axis] - unskew);
            falloff -= square(offset[axis]);
        }
        if (falloff > 0) {
            sum += square(square(falloff)) * source(noise, node, offset);
        }
    }
    return sum;
}

WorleyPoints reference_worley(const Cellular *cellular, const double point[], int width)
{
    const Noise noise = cellular->noise;
    WorleyPoints found = {HUGE_VAL, HUGE_VAL, 0};
    const int cells = (int)pow(width, noise.dims);
    for (int number = 0; number < cells; number++) {
        double node[NOISE_MAX_DIMS] = {0};
        node_near(noise.dims, point, width, number, node);
        double wrapped[NOISE_MAX_DIMS] = {0};
        wrap_node(noise.dims, node, cellular->period ? cellular->period : &no_period, 1, wrapped);
        uint32_t hash = hash_of(noise, wrapped);
        hash ^= hash >> 16;
        double squared = 0;
        for (int axis = 0; axis < noise.dims; axis++) {
            const double stray = (double)cellular->jitter * as_signed_unit(hash * SCATTER[axis]);
            squared += square(node[axis] - point[axis] + (stray + 1) / 2);
        }
        const double distance = sqrt(squared);
        if (distance < found.first) {
            found = (WorleyPoints){distance, found.first, as_signed_unit(hash * 0xc2b2ae3dU)};
        } else if (distance < found.second) {
            found.second = distance;
        }
    }
    return found;
}

/* Two cells each way: one more than can matter. */
static double worley(Noise noise, const NoisePeriod *period, const double point[])
{
    const Cellular plain = {noise, TARSUS_WORLEY_NEAREST, 1, period};
    return 2 * lesser(reference_worley(&plain, point, 5).first, 1) - 1;
}

/* A cell's random number, less the low-pass filtered numbers around it. */
static double wavelet_coefficient(Noise noise, const NoisePeriod *period, const double cell[])
{
    static const double low_pass[] = {42.0 / 64, 16.0 / 64, -5.0 / 64};
    const int cells = noise.dims == 2 ? 25 : 125;
    double sum = 0;
    for (int number = 0; number < cells; number++) {
        double node[NOISE_MAX_DIMS] = {0};
        node_near(noise.dims, cell, 5, number, node);
        double weight = 1;
        for (int axis = 0; axis < noise.dims; axis++) {
            weight *= low_pass[(int)fabs(node[axis] - cell[axis])];
        }
        wrap_node(noise.dims, node, period, 1, node);
        sum += ((number == cells / 2) - weight) * as_signed_unit(hash_of(noise, node));
    }
    return sum;
}

/* In the paper's order, which the kernels do not keep: filter first, and then blend. */
static double wavelet(Noise noise, const NoisePeriod *period, const double point[])
{
    double sum = 0;
    for (int number = 0; number < (noise.dims == 2 ? 9 : 27); number++) {
        double node[NOISE_MAX_DIMS] = {0};
        node_near(noise.dims, point, 3, number, node);
        double weight = noise.dims == 2 ? 2 : 2.2;
        for (int axis = 0; axis < noise.dims; axis++) {
            const double away = fabs(point[axis] - node[axis] - 0.5);
            weight *= away < 0.5 ? 0.75 - square(away) : square(1.5 - away) / 2;
        }
        sum += weight * wavelet_coefficient(noise, period, node);
    }
    const double excess = fabs(sum) - 0.75;
    return excess > 0 ? copysign(0.75 + excess / (1 + 4 * excess), sum) : sum;
}

static double summed(Noise noise, const NoisePeriod *period, const double point[], Source *source)
{
    const double sum = noise.kind == TARSUS_NOISE_SIMPLEX ? over_simplices(noise, point, source)
                                                          : over_cube(noise, period, point, source);
    return sum * SCALES[noise.kind][noise.dims - 1];
}

double reference_noise(Noise noise, const double point[])
{
    if (noise.kind == TARSUS_NOISE_WAVELET) {
        return wavelet(noise, &no_period, point);
    }
    if (noise.kind == TARSUS_NOISE_WORLEY) {
        return worley(noise, &no_period, point);
    }
    return summed(noise, &no_period, point, noise.kind == TARSUS_NOISE_VALUE ? height : ramp);
}

double reference_ceiling(Noise noise, const double point[])
{
    return summed(noise, &no_period, point, steepest_ramp);
}

/* The lattice points are the corners and centres of boxes. They are counted in half units. */
static double periodic_simplex(Noise noise, const NoisePeriod *period, const double point[])
{
    const int dims = noise.dims;
    const double units[] = {dims == 2 ? sqrt(2) : 1, dims == 2 ? sqrt(2.0 / 3) : 1, 1};
    const double halves[NOISE_MAX_DIMS] = {2 * point[0], 2 * point[1], 2 * point[2]};
    double sum = 0;
    for (int number = 0; number < 1 << 2 * dims; number++) {
        double node[NOISE_MAX_DIMS] = {0};
        node_near(dims, halves, 4, number, node);
        if (fmod(node[0] - node[1], 2) != 0 || fmod(node[0] - node[dims - 1], 2) != 0) {
            continue;
        }
        double away[NOISE_MAX_DIMS] = {0};
        double falloff = 0.5;
        for (int axis = 0; axis < dims; axis++) {
            away[axis] = (point[axis] - node[axis] / 2) * units[axis % 3];
            falloff -= square(away[axis]);
        }
        /* The gradients keep their places in the lattice, so the offset is turned back. */
        const double third = sum_of(dims, away) * 2 / 3;
        const double plane[NOISE_MAX_DIMS] = {(away[1] - away[0]) / sqrt(2),
                                              (away[1] + away[0]) / sqrt(2)};
        const double space[NOISE_MAX_DIMS] = {third - away[0], third - away[1], third - away[2]};
        wrap_node(dims, node, period, 2, node);
        sum += square(square(greater(falloff, 0))) * ramp(noise, node, dims == 2 ? plane : space);
    }
    return sum * SCALES[noise.kind][dims - 1];
}

double reference_periodic_noise(Noise noise, const NoisePeriod *period, const double point[])
{
    if (noise.kind == TARSUS_NOISE_WAVELET) {
        return wavelet(noise, period, point);
    }
    return noise.kind == TARSUS_NOISE_SIMPLEX ? periodic_simplex(noise, period, point)
        : noise.kind == TARSUS_NOISE_WORLEY
        ? worley(noise, period, point)
        : summed(noise, period, point, noise.kind == TARSUS_NOISE_VALUE ? height : ramp);
}
