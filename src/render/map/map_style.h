/*
 * Paints a terrain's 8-bit maps (grey, relief, colour, normal, slope, splat and biomes) with one
 * pixel for each vertex. A map is painted block by block, so that it need not fit in memory.
 */
#ifndef RENDER_MAP_MAP_STYLE_H
#define RENDER_MAP_MAP_STYLE_H

#include "terrain/fresh_water/water_map.h"
#include "terrain/graph/sampler.h"
#include "terrain/surface/surface.h"

typedef enum {
    MAP_HEIGHT, /* The heights themselves, which are not painted here. */
    MAP_GREY,
    MAP_RELIEF,
    MAP_COLOUR,
    MAP_NORMAL,
    MAP_SLOPE,
    MAP_SPLAT,
    MAP_BIOMES, /* Only for a surface that has them. */
    MAP_STYLES
} MapStyle;

typedef struct {
    const char *name;
    int channels;
    int margin;      /* How many vertices to each side of a pixel it reads. */
    bool uses_range; /* Whether its pixels depend on the range of heights. */
} StyleTraits;

extern const StyleTraits style_traits[MAP_STYLES];

/* The settings that all blocks of a map share. */
typedef struct {
    MapStyle style;
    const Surface *surface;
    HeightRange range;
    double size[2]; /* Along X and Z. */
    bool wraps;     /* Whether the map is tileable. */
} MapLook;

/*
 * A rectangle of the map. `heights` must extend beyond the window by the style's margin, except at
 * the edges of a map that does not wrap.
 */
typedef struct {
    Window window;
    const float *heights; /* At the window's first vertex. */
    size_t stride;
    /* For each of map_look_layers(): the window's values without padding, or NULL with no graph. */
    const float *masks[MAX_LAYERS], *nodes[MAX_LAYERS];
    /* Only for a planet, whose heights have no margin: one value per vertex, without padding. */
    const GroundSlope *rises;
    const double *polarities;
    /* The lakes and rivers at each vertex, without padding. Both are NULL if there are none. */
    const WaterMap *water_map;
    const WaterSample *water;
} MapBlock;

/* The layers that the style is made from, which may be none. */
const Layers *map_look_layers(const MapLook *look);

/*
 * Paints a block, whose size and position do not affect a pixel's value. Rows of `pixels` are
 * `stride` bytes apart.
 */
void style_paint(const MapLook *look, const MapBlock *block, uint8_t *pixels, size_t stride);

#endif
