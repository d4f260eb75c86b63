#include "render/map/node_preview.h"

#include "render/map/hillshade.h"

#define PREVIEW_RELIEF 0.05 /* The span of values is shaded as this share of the longer side. */
#define SHADING 0.6         /* The weight of the hillshade. More would hide the colours. */

const Colour preview_ramp[PREVIEW_STOPS] = {
    {30, 42, 82}, {44, 102, 134}, {84, 160, 142}, {188, 204, 142}, {250, 244, 220}};

void preview_paint(Canvas *canvas, const float values[], double lowest, double highest)
{
    const double range = highest - lowest;
    const double scale =
        range > 0 ? PREVIEW_RELIEF * greater(canvas->width, canvas->height) / range : 0;
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++) {
            const size_t index = canvas_index(canvas, x, y);
            const float *here = &values[index];
            const Colour colour = colour_on_ramp(
                preview_ramp, PREVIEW_STOPS, range > 0 ? ((double)*here - lowest) / range : 0.5);
            const Vec3 normal = hillshade_normal(
                scale * central_difference(here, x, canvas->width, 1, 1),
                scale * central_difference(here, y, canvas->height, 1, canvas->width));
            canvas_set(canvas, index, vec_lerp(colour, hillshade_colour(colour, normal), SHADING));
        }
    }
}
