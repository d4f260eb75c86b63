/*
 * Measures how much a grid of numbers looks like noise. A file that is read in the wrong layout is
 * far rougher than in the right one, while a map of real noise is rough in every layout.
 */
#ifndef FORMATS_ELEVATION_ROUGHNESS_H
#define FORMATS_ELEVATION_ROUGHNESS_H

#include <stdbool.h>
#include <stddef.h>

/* The number at `index`, counting row by row. */
typedef double GridValue(const void *context, size_t index);

/*
 * The mean size of the second differences over the mean deviation, which no scale or offset
 * changes. It is 0 for a plane and about 2.4 for white noise. It is NaN for a grid that is level or
 * too small to judge. At most some 16,000 places are looked at.
 */
double grid_roughness(int columns, int rows, GridValue *value, const void *context);

/* Whether a layout with roughness `other` is smooth, and far smoother than the one `as_read`. */
bool is_far_smoother(double other, double as_read);

#endif
