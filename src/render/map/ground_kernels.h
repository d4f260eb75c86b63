/*
 * The loops over pixels that paint the ground of a top view. They are plain C that compilers
 * vectorise, built once for each instruction set, and every build gives the same bits.
 */
#ifndef RENDER_MAP_GROUND_KERNELS_H
#define RENDER_MAP_GROUND_KERNELS_H

#include "noise/noise.h"

/* The most pixels in one call. */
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

/* Pixels that lie side by side. Their slopes are differences of the heights round them. */
typedef struct {
    const float *heights;
    const float *left, *right, *above, *below;
    float per_x, per_y; /* 1 over the pixels from `left` to `right`, and from `above` to `below`. */
    int count;
} GroundSpan;

typedef struct {
    /* Interpolates between two rows of heights. `share` is 0 at `above` and 1 at `below`. */
    void (*blend)(const double *above, const double *below, double share, int count,
                  float *heights);
    /* Writes three bytes for each pixel. */
    void (*paint)(GroundStyle style, GroundSpan span, uint8_t *pixels);
} GroundKernels;

const GroundKernels *ground_kernels_for(const SimdPath *path);

/* The last two are only built for x86-64. */
extern const GroundKernels ground_kernels_portable, ground_kernels_avx2, ground_kernels_avx512;

#endif
