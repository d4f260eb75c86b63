/* The entry points to Worley noise with a choice of output and jitter. */
#include "noise/cellular.h"

#include "noise/simd_path.h"

const char *worley_output_name(WorleyOutput output)
{
    static const char *const names[WORLEY_OUTPUTS] = {"nearest", "second", "difference", "cell"};
    return names[output];
}

/* Plain Worley noise has kernels of its own, which give the same bits sooner. */
static const NoiseKernel *kernel_for(const SimdPath *path, const Cellular *cellular)
{
    const bool is_plain = cellular->output == TARSUS_WORLEY_NEAREST && cellular->jitter == 1;
    const int dims = cellular->noise.dims;
    if (cellular->period != NULL) {
        const NoiseKernel *row =
            is_plain ? path->periodic[TARSUS_NOISE_WORLEY] : path->periodic_cellular;
        return &row[dims - MIN_PERIODIC_DIMS];
    }
    return &(is_plain ? path->kernels[TARSUS_NOISE_WORLEY] : path->cellular)[dims - 1];
}

static NoiseKey key_for(const Cellular *cellular, const NoiseAnchor *anchor)
{
    NoiseKey key = cellular->period != NULL
        ? noise_periodic_key(cellular->noise, cellular->period, anchor)
        : noise_anchored_key(cellular->noise, anchor);
    key.output = cellular->output;
    key.jitter = cellular->jitter;
    return key;
}

void cellular_points(const SimdPath *path, const Cellular *cellular, const NoiseAnchor *anchor,
                     const float *const coords[], size_t count, float *out)
{
    if (count > 0) {
        kernel_for(path, cellular)->points(key_for(cellular, anchor), coords, count, out);
    }
}

void cellular_grid(const SimdPath *path, const Cellular *cellular, const NoiseGrid *grid,
                   float *out)
{
    const NoiseAnchor anchor = cellular->period != NULL
        ? noise_periodic_anchor(cellular->noise, cellular->period, grid->origin)
        : (NoiseAnchor){.cell = {0}};
    NoiseGrid near = *grid;
    for (int axis = 0; axis < cellular->noise.dims; axis++) {
        if (grid->shape[axis] == 0) {
            return;
        }
        near.origin[axis] -= anchor.position[axis];
    }
    kernel_for(path, cellular)->grid(key_for(cellular, &anchor), near, out);
}
