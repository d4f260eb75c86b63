/* The 8-bit pictures of a terrain, with a pixel for each vertex. */
#ifndef RENDER_MAP_MAP_STYLE_H
#define RENDER_MAP_MAP_STYLE_H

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
    MAP_STYLES
} MapStyle;

typedef struct {
    const char *name;
    int channels;
    int margin;      /* How far around a pixel it reads heights. */
    bool uses_range; /* Whether its pixels depend on the range of heights. */
} StyleTraits;

extern const StyleTraits style_traits[MAP_STYLES];

/* What is the same over the whole map. */
typedef struct {
    MapStyle style;
    const Surface *surface;
    HeightRange range;
    double size[2]; /* Along X and Z. */
} MapLook;

/* A part of the map. Its heights run on for the style's margin, as far as the map does. */
typedef struct {
    Window window;
    const float *heights; /* At the window's first vertex. */
    size_t stride;
    /* For each of map_look_layers(): the window's values without padding, or NULL with no graph. */
    const float *masks[MAX_LAYERS], *nodes[MAX_LAYERS];
    /* On a planet, whose heights have no margin, these two are given in the same way. */
    const Rise *rises;
    const double *polarities;
} MapBlock;

/* The layers that the style is made from, which may be none. */
const Layers *map_look_layers(const MapLook *look);

/* A pixel is the same in whatever patch it falls. Rows of `pixels` are `stride` bytes apart. */
void style_paint(const MapLook *look, const MapBlock *block, uint8_t *pixels, size_t stride);

#endif
