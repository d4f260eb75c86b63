#include "terrain/surface/surface.h"

#include "base/trig.h"

static const Vec3 bare = {BARE_LEVEL, BARE_LEVEL, BARE_LEVEL};

double elevation_over(double sea_level, HeightRange range, double height)
{
    if (height < sea_level) {
        const double deepest = sea_level - lesser(range.lowest, height);
        return (height - sea_level) / deepest;
    }
    const double shore = greater(sea_level, range.lowest);
    return height > shore ? (height - shore) / (greater(range.highest, height) - shore) : 0;
}

double surface_polarity(Vec3 up)
{
    return arctan2(fabs(up.y), sqrt(square(up.x) + square(up.z))) / (PI / 2);
}

double surface_slope(GroundSlope rise)
{
    return to_degrees(arctan2(sqrt(square(rise.x) + square(rise.z)), 1));
}

static double share_above(double value, double limit, double fade)
{
    return fade > 0 ? smoothstep((value - limit) / fade + 0.5) : value >= limit;
}

double bands_cover(const Band bands[GROUND_MEASURES], const double measures[GROUND_MEASURES],
                   double cover)
{
    for (int measure = 0; measure < GROUND_MEASURES; measure++) {
        const Band *band = &bands[measure];
        if (band->min.given) {
            cover *= share_above(measures[measure], band->min.value, band->fade);
        }
        if (band->max.given) {
            cover *= 1 - share_above(measures[measure], band->max.value, band->fade);
        }
    }
    return cover;
}

static double layer_cover(const Layers *layers, int index, const SurfaceSample *spot)
{
    return bands_cover(layers->at[index].bands, spot->measures,
                       clamp((double)spot->masks[index], 0, 1));
}

Vec3 paint_over(Vec3 under, const Gradient *gradient, double at, double cover)
{
    const Stop *last = gradient->stops + gradient->count - 1;
    const Stop *from = gradient->stops;
    while (from < last && from[1].at <= at) {
        from++;
    }
    const Stop *to = from < last && at > from->at ? from + 1 : from;
    const double share = to != from ? (at - from->at) / (to->at - from->at) : 0;
    return vec_lerp(under, vec_lerp(from->colour, to->colour, share),
                    cover * lerp(from->alpha, to->alpha, share) / UINT8_MAX);
}

static Vec3 paint_layers(Vec3 colour, const Surface *surface, const SurfaceSample *spot,
                         bool is_sunk, bool afloat)
{
    for (int i = 0; i < surface->colours.count; i++) {
        const Layer *layer = &surface->colours.at[i];
        const double cover =
            (is_sunk && layer->over_sea) == afloat ? layer_cover(&surface->colours, i, spot) : 0;
        if (cover > 0) {
            const double at =
                layer->by == MEASURE_NODE ? (double)spot->nodes[i] : spot->measures[layer->by];
            colour = paint_over(colour, &layer->colour, at, cover);
        }
    }
    return colour;
}

Vec3 surface_colour(const Surface *surface, const SurfaceSample *spot)
{
    const double elevation = spot->measures[MEASURE_ELEVATION];
    const Vec3 ground = paint_layers(bare, surface, spot, elevation < 0, false);
    return elevation < 0 ? paint_layers(paint_over(ground, &surface->sea_colour, elevation, 1),
                                        surface, spot, true, true)
                         : ground;
}

/* Rounding what is left after each layer, rather than each share, keeps the sum whole. */
void surface_splat(const Surface *surface, const SurfaceSample *spot,
                   uint8_t weights[SPLAT_CHANNELS])
{
    double left = UINT8_MAX;
    uint8_t whole = UINT8_MAX;
    for (int channel = SPLAT_CHANNELS - 1; channel > 0; channel--) {
        if (channel <= surface->splat.count) {
            left *= 1 - layer_cover(&surface->splat, channel - 1, spot);
        }
        const uint8_t rest = (uint8_t)clamp(left + 0.5, 0, whole);
        weights[channel] = (uint8_t)(whole - rest);
        whole = rest;
    }
    weights[0] = whole;
}
