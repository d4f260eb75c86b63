/* The last stage of a top view: shadows, found in one sweep over the pixels' heights. */
#include "render/map/top_view.h"

#include "render/map/hillshade.h"

#define SHADOW_STRENGTH 0.3 /* How far a shadow blends a pixel towards shade_colour. */
#define SUN_SLOPE 1.4       /* The tangent of the sun's elevation. */

enum { SHADOW_SPAN = 64 }; /* Pixels that are tested for shadow together. */

/*
 * The sun lies along the pixels' diagonal, so a pixel's shadow follows from that of the one before.
 * Each height is raised to the top of the shadow over it, for the next row to read.
 */
static void shade_span(Canvas *canvas, size_t first, float *heights, const float *sunward,
                       int count, double fall)
{
    for (int i = 0; i < count; i++) {
        const double top = (double)sunward[i] - fall;
        const double depth = top - (double)heights[i];
        if (depth > 0 && isfinite(depth)) { /* No shadow falls where there is no surface. */
            canvas_blend(canvas, first + (size_t)i, shade_colour,
                         SHADOW_STRENGTH * lesser(depth / fall, 1));
            heights[i] = (float)top;
        }
    }
}

/* A test that compilers vectorise. Rounding can make it pass, but never fail. */
static bool may_be_shaded(const float *heights, const float *sunward, int count, float fall)
{
    int shaded = 0;
    for (int i = 0; i < count; i++) {
        shaded += sunward[i] - heights[i] >= fall;
    }
    return shaded > 0;
}

void top_view_paint_shadows(TopView *top_view, int y)
{
    Canvas *canvas = &top_view->canvas;
    const double fall = SUN_SLOPE * sqrt(square(top_view->pixel_x) + square(top_view->pixel_z));
    float *row = top_view_heights(top_view, y);
    const float *above = top_view_heights(top_view, y - 1);
    for (int x = 1; x < canvas->width; x += SHADOW_SPAN) {
        const int count = clamp_int(canvas->width - x, 1, SHADOW_SPAN);
        if (may_be_shaded(row + x, above + x - 1, count, (float)fall)) {
            shade_span(canvas, top_view_row_index(top_view, y) + (size_t)x, row + x, above + x - 1,
                       count, fall);
        }
    }
}
