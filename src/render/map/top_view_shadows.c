/* The last stage of a top view: shadows, found in one sweep over the pixels' heights. */
#include "render/map/top_view.h"

#include "render/map/hillshade.h"

#define SHADOW_STRENGTH 0.3 /* How far a shadow blends a pixel towards shade_colour. */
#define SUN_SLOPE 1.4       /* The tangent of the sun's elevation. */

/*
 * The sun lies along the pixels' diagonal, so a pixel's shadow follows from that of the one before.
 * Each height is raised to the top of the shadow over it, for the next row to read.
 */
void top_view_paint_shadows(TopView *top_view)
{
    Canvas *canvas = &top_view->canvas;
    const double fall = SUN_SLOPE * sqrt(square(top_view->pixel_x) + square(top_view->pixel_z));
    for (int y = 1; y < canvas->height; y++) {
        for (int x = 1; x < canvas->width; x++) {
            const size_t index = canvas_index(canvas, x, y);
            const double top = (double)top_view->heights[canvas_index(canvas, x - 1, y - 1)] - fall;
            const double depth = top - (double)top_view->heights[index];
            if (depth > 0 && isfinite(depth)) { /* No shadow falls where there is no surface. */
                canvas_blend(canvas, index, shade_colour,
                             SHADOW_STRENGTH * lesser(depth / fall, 1));
                top_view->heights[index] = (float)top;
            }
        }
    }
}
