/*
 * The loops over pixels that paint the ground of a top view. They are plain C that compilers
 * vectorise, built once for each instruction set, and every build gives the same bits.
 */
#ifndef RENDER_MAP_GROUND_KERNELS_H
#define RENDER_MAP_GROUND_KERNELS_H

#include "noise/noise.h"

/* The pixels of a row are worked on this many at a time. */
enum { GROUND_SPAN = 256 };

/* Turns heights and their differences into colours. */
typedef struct {
    float lowest;
    float per_colour_range;         /* 1 over the rise from the first colour to the last. */
    float per_pixel_x, per_pixel_z; /* 1 over a pixel's size in the world. */
    float per_contour;              /* 1 over the height between contour lines. */
    /* Line 0 is the one at or below `lowest`. Lines 1 to `last_contour` are drawn. */
    float lowest_in_contours, last_contour;
} GroundStyle;

/* A row of pixels. Its slopes are differences of the heights round each. */
typedef struct {
    const float *heights, *above, *below;
    float per_y; /* 1 over the rows from `above` to `below`. */
    int width;
    int reach; /* Slopes along the row are measured across this many pixels to each side. */
} GroundRow;

typedef struct {
    /* Interpolates between two rows of heights. `share` is 0 at `above` and 1 at `below`. */
    void (*blend)(const double *above, const double *below, double share, int count,
                  float *heights);
    /* Writes three bytes for each pixel. */
    void (*paint)(GroundStyle style, GroundRow row, uint8_t *pixels);
} GroundKernels;

const GroundKernels *ground_kernels_for(const SimdPath *path);

/* The last two are only built for x86-64. */
extern const GroundKernels ground_kernels_portable, ground_kernels_avx2, ground_kernels_avx512;

#endif
