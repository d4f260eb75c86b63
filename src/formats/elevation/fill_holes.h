/*
 * Fills the holes in a grid of heights with the surface that a membrane would take if it were
 * stretched across each from its edge: every filled sample is the mean of its neighbours.
 */
#ifndef FORMATS_ELEVATION_FILL_HOLES_H
#define FORMATS_ELEVATION_FILL_HOLES_H

#include "base/error.h"

/*
 * Replaces each NaN, and changes no other sample. At least one sample must be a number. Time and
 * memory are linear in the grid's size. It fails only if memory runs out.
 */
Status fill_holes(int columns, int rows, float *samples, Error *error);

#endif
