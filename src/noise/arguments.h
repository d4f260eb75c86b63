/* Checks of the arrays that a caller gives to the public noise functions. `error` may be NULL. */
#ifndef NOISE_ARGUMENTS_H
#define NOISE_ARGUMENTS_H

#include "noise/noise.h"

/* `dims` is from 1 to NOISE_MAX_DIMS. With no samples to write, the float arrays may be null. */
Status noise_check_points(int dims, const float *const coords[], size_t count, const float *out,
                          Error *error);

/* Also copies the three arrays into `grid`. */
Status noise_check_grid(int dims, const double origin[], const double step[], const size_t shape[],
                        const float *out, NoiseGrid *grid, Error *error);

#endif
