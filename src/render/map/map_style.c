#include "render/map/map_style.h"

#include "render/map/hillshade.h"

#define RIGHT_ANGLE 90.0

/* Ground that rises by less than this share of the map's width is shaded as if it rose that far. */
#define MIN_RELIEF 0.06

/* The share of the sea bed's slopes that shows in the relief. */
#define MAP_SEA_BED_RELIEF 0.15

const StyleTraits style_traits[MAP_STYLES] = {
    [MAP_HEIGHT] = {"height", 1, 0, true},
    [MAP_GREY] = {"grey", 1, 0, true},
    [MAP_RELIEF] = {"relief", 3, 1, true},
    [MAP_COLOUR] = {"colour", 3, 1, true},
    [MAP_NORMAL] = {"normal", 3, 1, false},
    [MAP_SLOPE] = {"slope", 1, 1, false},
    [MAP_SPLAT] = {"splat", SPLAT_CHANNELS, 1, true},
    [MAP_BIOMES] = {"biomes", 3, 0, false},
};

typedef struct {
    const MapLook *look;
    const MapBlock *block;
    double cells[2]; /* Cells per unit of length, along X and along Z. */
    double exaggeration;
} Painter;

typedef struct {
    int column, row; /* Within the block. */
    const float *height;
} BlockVertex;

const Layers *map_look_layers(const MapLook *look)
{
    static const Layers none = {.count = 0};
    return look->style == MAP_BIOMES                             ? &look->surface->biomes->shares
        : look->style == MAP_SPLAT                               ? &look->surface->splat
        : look->style == MAP_RELIEF || look->style == MAP_COLOUR ? &look->surface->colours
                                                                 : &none;
}

static GroundSlope rise_at(const Painter *painter, BlockVertex vertex)
{
    const Window *window = &painter->block->window;
    if (painter->block->rises != NULL) {
        return painter->block->rises[vertex.row * window->columns + vertex.column];
    }
    /* A map that wraps is as if it had one more vertex beyond each edge. */
    const int beyond = painter->look->wraps;
    const int column = window->first_column + vertex.column + beyond;
    const int row = window->first_row + vertex.row + beyond;
    const ptrdiff_t stride = (ptrdiff_t)painter->block->stride;
    return (GroundSlope){
        central_difference(vertex.height, column, window->resolution[0] + 2 * beyond, 1, 1)
            * painter->cells[0],
        central_difference(vertex.height, row, window->resolution[1] + 2 * beyond, 1, stride)
            * painter->cells[1]};
}

static void find_spot(const Painter *painter, BlockVertex vertex, GroundSlope rise,
                      SurfaceSample *spot)
{
    const MapLook *look = painter->look;
    const MapBlock *block = painter->block;
    const double height = (double)*vertex.height;
    spot->measures[MEASURE_ELEVATION] = surface_elevation(look->surface, look->range, height);
    spot->measures[MEASURE_HEIGHT] = height;
    spot->measures[MEASURE_SLOPE] = surface_slope(rise);
    const int index = vertex.row * block->window.columns + vertex.column;
    const int last_row = block->window.resolution[1] - 1;
    spot->measures[MEASURE_POLARITY] = block->polarities != NULL
        ? block->polarities[index]
        : flat_polarity(block->window.first_row + vertex.row - last_row / 2.0, last_row);
    for (int i = 0; i < map_look_layers(look)->count; i++) {
        spot->masks[i] = block->masks[i][index];
        spot->nodes[i] = block->nodes[i] != NULL ? block->nodes[i][index] : 0;
    }
}

static void paint_grey(const Painter *painter, BlockVertex vertex, uint8_t *pixel)
{
    const HeightRange range = painter->look->range;
    const double span = range.highest - range.lowest;
    *pixel = span > 0 ? to_byte(((double)*vertex.height - range.lowest) / span * UINT8_MAX) : 0;
}

static void paint_colour(const Painter *painter, BlockVertex vertex, uint8_t *pixel)
{
    const GroundSlope rise = rise_at(painter, vertex);
    SurfaceSample spot;
    find_spot(painter, vertex, rise, &spot);
    Colour colour = surface_colour(painter->look->surface, &spot);
    const MapBlock *block = painter->block;
    const WaterSample water = block->water != NULL
        ? block->water[vertex.row * block->window.columns + vertex.column]
        : (WaterSample){0};
    colour = water_paint(block->water_map, water, colour);
    if (painter->look->style == MAP_RELIEF) {
        const bool at_sea = spot.measures[MEASURE_ELEVATION] < 0;
        const double scale =
            painter->exaggeration * (at_sea ? MAP_SEA_BED_RELIEF : 1) * (1 - water.cover);
        colour = hillshade_colour(colour, hillshade_normal(rise.x * scale, rise.z * scale));
    }
    store_colour(pixel, colour);
}

/* Red points to the picture's right, green to its top, and blue out of it. */
static void paint_normal(const Painter *painter, BlockVertex vertex, uint8_t *pixel)
{
    const GroundSlope rise = rise_at(painter, vertex);
    const Vec3 normal = hillshade_normal(rise.x, rise.z);
    store_colour(pixel, vec_scale(vec(1 + normal.x, 1 - normal.z, 1 + normal.y), UINT8_MAX / 2.0));
}

static void paint_slope(const Painter *painter, BlockVertex vertex, uint8_t *pixel)
{
    *pixel = to_byte(surface_slope(rise_at(painter, vertex)) / RIGHT_ANGLE * UINT8_MAX);
}

static void paint_splat(const Painter *painter, BlockVertex vertex, uint8_t *pixel)
{
    SurfaceSample spot;
    find_spot(painter, vertex, rise_at(painter, vertex), &spot);
    surface_splat(painter->look->surface, &spot, pixel);
}

static void paint_biomes(const Painter *painter, BlockVertex vertex, uint8_t *pixel)
{
    const Surface *surface = painter->look->surface;
    const float *const *shares = painter->block->masks;
    const int index = vertex.row * painter->block->window.columns + vertex.column;
    const int count = surface->biomes->shares.count;
    int best = 0;
    for (int i = 1; i < count; i++) {
        best = shares[i][index] >= shares[best][index] ? i : best;
    }
    const bool is_sea = (double)*vertex.height < surface->sea_level;
    store_colour(pixel, surface->biomes->entries[is_sea ? count : best].colour);
}

void style_paint(const MapLook *look, const MapBlock *block, uint8_t *pixels, size_t stride)
{
    static void (*const paints[MAP_STYLES])(const Painter *, BlockVertex, uint8_t *) = {
        [MAP_GREY] = paint_grey,     [MAP_RELIEF] = paint_colour, [MAP_COLOUR] = paint_colour,
        [MAP_NORMAL] = paint_normal, [MAP_SLOPE] = paint_slope,   [MAP_SPLAT] = paint_splat,
        [MAP_BIOMES] = paint_biomes};
    const Window *window = &block->window;
    const double span = look->range.highest - look->range.lowest;
    const double min_span = MIN_RELIEF * greater(look->size[0], look->size[1]);
    const Painter painter = {
        look,
        block,
        {(window->resolution[0] - 1) / look->size[0], (window->resolution[1] - 1) / look->size[1]},
        span > 0 ? greater(min_span / span, 1) : 1};
    for (int row = 0; row < window->rows; row++) {
        const float *heights = block->heights + (size_t)row * block->stride;
        uint8_t *pixel = pixels + (size_t)row * stride;
        for (int column = 0; column < window->columns; column++) {
            paints[look->style](&painter, (BlockVertex){column, row, heights + column}, pixel);
            pixel += style_traits[look->style].channels;
        }
    }
}
