/*
 * The public calls for noise with options: a period, or Worley's output and jitter. The caller
 * measures in cells, so coordinates are scaled here to the units in which a lattice repeats.
 */
#include "noise/arguments.h"
#include "noise/cellular.h"

#include <math.h>

enum { MAX_PERIOD = MAX_NOISE_PERIOD / 2, CHUNK = 512 };

/* Further out, the kernels' floats no longer find the right period. */
static const double MAX_GRID_LENGTH = 5e5;
static const double MAX_GRID_ORIGIN = 1e12;

typedef struct {
    Noise noise;
    WorleyOutput output;
    float jitter;
    bool is_periodic;
    NoisePeriod period;
    double scale[NOISE_MAX_DIMS]; /* Units for each of the caller's cells, if it is periodic. */
} Request;

static Status set_period(Request *request, const double period[], Error *error)
{
    const Noise noise = request->noise;
    if (noise.dims < MIN_PERIODIC_DIMS || noise.dims > MAX_PERIODIC_DIMS) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "dims is %d; periodic noise has 2 or 3",
                    noise.dims);
    }
    for (int axis = 0; axis < noise.dims; axis++) {
        const double length = period[axis];
        if (length != 0 && !(length >= 1 && length <= (double)MAX_PERIOD)) {
            return FAIL(error, TARSUS_ERROR_ARGUMENT,
                        "period[%d] is %g; use 1 to %d, or 0 for an axis that does not repeat",
                        axis, length, MAX_PERIOD);
        }
        const double unit = noise_period_unit(noise, axis);
        const double units = length > 0 ? noise_nearest_period(noise, length / unit) : 0;
        request->period.units[axis] = (uint32_t)units;
        request->scale[axis] = length > 0 ? units / length : 1 / unit;
    }
    request->is_periodic = true;
    return TARSUS_OK;
}

static Status periodic_request(Noise noise, const double period[], Request *request, Error *error)
{
    if ((unsigned)noise.kind >= NOISE_KINDS) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "kind is %d, which is no tarsus_noise_kind",
                    (int)noise.kind);
    }
    if (period == NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "period is null; give one for each dimension");
    }
    *request = (Request){noise, TARSUS_WORLEY_NEAREST, .jitter = 1};
    return set_period(request, period, error);
}

static Status worley_request(WorleyOutput output, double jitter, uint32_t seed, int dims,
                             const double period[], Request *request, Error *error)
{
    if ((unsigned)output >= WORLEY_OUTPUTS) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "output is %d, which is no tarsus_worley_output",
                    (int)output);
    }
    if (!(jitter >= 0 && jitter <= 1)) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "jitter is %g; use 0 to 1", jitter);
    }
    if (dims < 1 || dims > NOISE_MAX_DIMS) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "dims is %d; use 1 to %d", dims, NOISE_MAX_DIMS);
    }
    *request = (Request){{TARSUS_NOISE_WORLEY, seed, dims}, output, .jitter = (float)jitter};
    return period != NULL ? set_period(request, period, error) : TARSUS_OK;
}

static Cellular cellular_of(const Request *request)
{
    return (Cellular){request->noise, request->output, request->jitter,
                      request->is_periodic ? &request->period : NULL};
}

static void sample_units(const SimdPath *path, const Request *request, const float *const coords[],
                         size_t count, float *out)
{
    const NoiseAnchor origin = {.cell = {0}};
    if (request->noise.kind == TARSUS_NOISE_WORLEY) {
        const Cellular cellular = cellular_of(request);
        cellular_points(path, &cellular, &origin, coords, count, out);
    } else {
        noise_periodic_points(path, request->noise, &request->period, &origin, coords, count, out);
    }
}

static bool is_scaled(const Request *request)
{
    for (int axis = 0; request->is_periodic && axis < request->noise.dims; axis++) {
        if (request->scale[axis] != 1) {
            return true;
        }
    }
    return false;
}

/* A whole chunk has a loop of its own, which compilers vectorise because its length is known. */
static void scale_chunk(const float *restrict from, size_t count, double scale, float *restrict to)
{
    if (count == CHUNK) {
        for (size_t i = 0; i < CHUNK; i++) {
            to[i] = (float)((double)from[i] * scale);
        }
        return;
    }
    for (size_t i = 0; i < count; i++) {
        to[i] = (float)((double)from[i] * scale);
    }
}

static Status sample_points(const Request *request, const float *const coords[], size_t count,
                            float *out, Error *error)
{
    TRY(noise_check_points(request->noise.dims, coords, count, out, error));
    const SimdPath *path;
    TRY(simd_path_choose(&path, error));
    if (!is_scaled(request)) {
        sample_units(path, request, coords, count, out);
        return TARSUS_OK;
    }
    float units[MAX_PERIODIC_DIMS][CHUNK];
    for (size_t first = 0; first < count; first += CHUNK) {
        const size_t length = count - first < CHUNK ? count - first : CHUNK;
        for (int axis = 0; axis < request->noise.dims; axis++) {
            scale_chunk(coords[axis] + first, length, request->scale[axis], units[axis]);
        }
        sample_units(path, request, (const float *[]){units[0], units[1], units[2]}, length,
                     out + first);
    }
    return TARSUS_OK;
}

static Status scale_grid(const Request *request, NoiseGrid *grid, Error *error)
{
    for (int axis = 0; axis < request->noise.dims; axis++) {
        if (!(fabs(grid->origin[axis]) <= MAX_GRID_ORIGIN)) {
            return FAIL(error, TARSUS_ERROR_ARGUMENT,
                        "origin[%d] is %g; periodic noise needs one within %g of 0", axis,
                        grid->origin[axis], MAX_GRID_ORIGIN);
        }
        const double length = fabs(grid->step[axis]) * ((double)grid->shape[axis] - 1);
        if (request->period.units[axis] > 0 && !(length <= MAX_GRID_LENGTH)) {
            return FAIL(error, TARSUS_ERROR_ARGUMENT,
                        "step[%d] makes the grid %g long, past the limit of %g on an axis that "
                        "repeats; use a smaller step, or several grids",
                        axis, length, MAX_GRID_LENGTH);
        }
        grid->origin[axis] *= request->scale[axis];
        grid->step[axis] *= request->scale[axis];
    }
    return TARSUS_OK;
}

static Status sample_grid(const Request *request, const double origin[], const double step[],
                          const size_t shape[], float *out, Error *error)
{
    NoiseGrid grid;
    TRY(noise_check_grid(request->noise.dims, origin, step, shape, out, &grid, error));
    TRY(request->is_periodic ? scale_grid(request, &grid, error) : TARSUS_OK);
    const SimdPath *path;
    TRY(simd_path_choose(&path, error));
    if (request->noise.kind == TARSUS_NOISE_WORLEY) {
        const Cellular cellular = cellular_of(request);
        cellular_grid(path, &cellular, &grid, out);
    } else {
        noise_periodic_grid(path, request->noise, &request->period, &grid, out);
    }
    return TARSUS_OK;
}

tarsus_status tarsus_noise_periodic_points(tarsus_noise_kind kind, uint32_t seed, int dims,
                                           const double period[], const float *const coords[],
                                           size_t count, float *out, tarsus_error *error)
{
    Request request;
    TRY(periodic_request((Noise){kind, seed, dims}, period, &request, error));
    return sample_points(&request, coords, count, out, error);
}

tarsus_status tarsus_noise_periodic_grid(tarsus_noise_kind kind, uint32_t seed, int dims,
                                         const double period[], const double origin[],
                                         const double step[], const size_t shape[], float *out,
                                         tarsus_error *error)
{
    Request request;
    TRY(periodic_request((Noise){kind, seed, dims}, period, &request, error));
    return sample_grid(&request, origin, step, shape, out, error);
}

tarsus_status tarsus_noise_worley_points(tarsus_worley_output output, double jitter, uint32_t seed,
                                         int dims, const double period[],
                                         const float *const coords[], size_t count, float *out,
                                         tarsus_error *error)
{
    Request request;
    TRY(worley_request(output, jitter, seed, dims, period, &request, error));
    return sample_points(&request, coords, count, out, error);
}

tarsus_status tarsus_noise_worley_grid(tarsus_worley_output output, double jitter, uint32_t seed,
                                       int dims, const double period[], const double origin[],
                                       const double step[], const size_t shape[], float *out,
                                       tarsus_error *error)
{
    Request request;
    TRY(worley_request(output, jitter, seed, dims, period, &request, error));
    return sample_grid(&request, origin, step, shape, out, error);
}
