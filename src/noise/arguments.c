#include "noise/arguments.h"

static const size_t MAX_SAMPLES = PTRDIFF_MAX / sizeof(float);

static Status check_out(const float *out, bool fits_in_memory, Error *error)
{
    if (!fits_in_memory) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "there are more samples than memory could hold");
    }
    return out != NULL ? TARSUS_OK : FAIL(error, TARSUS_ERROR_ARGUMENT, "out is null");
}

Status noise_check_points(int dims, const float *const coords[], size_t count, const float *out,
                          Error *error)
{
    if (count == 0) {
        return TARSUS_OK;
    }
    for (int axis = 0; axis < dims; axis++) {
        if (coords == NULL || coords[axis] == NULL) {
            return FAIL(error, TARSUS_ERROR_ARGUMENT,
                        "coords has no array for axis %d; give one for each of the %d dimensions",
                        axis, dims);
        }
    }
    return check_out(out, count <= MAX_SAMPLES, error);
}

Status noise_check_grid(int dims, const double origin[], const double step[], const size_t shape[],
                        const float *out, NoiseGrid *grid, Error *error)
{
    if (origin == NULL || step == NULL || shape == NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "%s is null",
                    origin == NULL ? "origin" : (step == NULL ? "step" : "shape"));
    }
    *grid = (NoiseGrid){.first = {0}};
    size_t room = MAX_SAMPLES;
    bool is_empty = false;
    for (int axis = 0; axis < dims; axis++) {
        grid->origin[axis] = origin[axis];
        grid->step[axis] = step[axis];
        grid->shape[axis] = shape[axis];
        is_empty = is_empty || shape[axis] == 0;
        room /= is_empty ? 1 : shape[axis];
    }
    return is_empty ? TARSUS_OK : check_out(out, room > 0, error);
}
