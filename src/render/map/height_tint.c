#include "render/map/height_tint.h"

#include "render/map/hillshade.h"

/* Heights in this file run from 0 at the lowest point to 1 at the highest. */
#define SEA_LEVEL 0.3
#define TINT_RELIEF 0.17 /* Shaded as if the heights spanned this share of the map's width. */

static const struct {
    double height;
    Colour colour;
} ramp[] = {{0, {28, 66, 116}},           {SEA_LEVEL - 0.08, {50, 110, 160}},
            {SEA_LEVEL, {112, 170, 192}}, {SEA_LEVEL + 0.005, {214, 204, 160}},
            {0.35, {124, 160, 92}},       {0.55, {84, 128, 72}},
            {0.72, {146, 136, 96}},       {0.86, {140, 128, 120}},
            {0.93, {232, 232, 234}},      {1, {245, 245, 248}}};

static Colour colour_at(double height)
{
    size_t above = 1;
    while (above + 1 < COUNT_OF(ramp) && ramp[above].height < height) {
        above++;
    }
    const double low = ramp[above - 1].height;
    return vec_lerp(ramp[above - 1].colour, ramp[above].colour,
                    (height - low) / (ramp[above].height - low));
}

void height_tint_paint(Canvas *canvas, const float heights[], double lowest, double highest)
{
    const double range = highest > lowest ? highest - lowest : 1;
    const double scale = TINT_RELIEF * canvas->width / range;
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++) {
            const size_t index = canvas_index(canvas, x, y);
            const float *here = &heights[index];
            const double height = ((double)*here - lowest) / range;
            const Vec3 normal = hillshade_normal(
                scale * central_difference(here, x, canvas->width, 1, 1),
                scale * central_difference(here, y, canvas->height, 1, canvas->width));
            const Colour colour = colour_at(height);
            canvas_set(canvas, index,
                       height > SEA_LEVEL ? hillshade_colour(colour, normal) : colour);
        }
    }
}
