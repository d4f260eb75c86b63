/* scene_keys.c explains the layout of a row. */
#include "scene/schema/surface_keys.h"

#include "scene/schema/nodes.h"

#include <stdio.h>

#define MAX_SURFACE_VALUE 1e9

static const char *measure_name(int index)
{
    static const char *const names[] = {
        [MEASURE_ELEVATION] = "elevation", [MEASURE_HEIGHT] = "height", [MEASURE_SLOPE] = "slope",
        [MEASURE_POLARITY] = "polarity",   [MEASURE_NODE] = "node",     NULL};
    return names[index];
}

// clang-format off

#define SEA "[[-1, \"#12305e\"], [-0.45, \"#1b5590\"], [-0.12, \"#2f8fb8f0\"], [0, \"#63c3cdb0\"]]"

#define WATER "[[-1, \"#1a4a73\"], [-0.4, \"#2a6f99\"], [-0.15, \"#3784abf8\"], [0, \"#56a5b8d0\"]]"

#define CLIFFS "\"slope\": {\"min\": 48, \"fade\": 30}"
#define SNOW "\"elevation\": {\"min\": 0.8, \"fade\": 0.16}, \"slope\": {\"max\": 65, \"fade\": 30}"

#define COLOURS                                                                                    \
    "[{\"colour\": [[0, \"#d6cb9c\"], [0.02, \"#c6c48f\"], [0.08, \"#8aae62\"], "                  \
    "[0.3, \"#5c8c4b\"], [0.55, \"#8d9760\"], [0.75, \"#9f8e72\"], [1, \"#c4beb6\"]]}, "           \
    "{\"colour\": \"#8c8073a0\", " CLIFFS "}, {\"colour\": \"#f0f2f5\", " SNOW "}]"

#define SPLAT "[{\"elevation\": {\"max\": 0.04, \"fade\": 0.04}}, {" CLIFFS "}, {" SNOW "}]"

static const Field band[] = {
    {KEY(min, Band, min), &limit_type, NULL, {-MAX_SURFACE_VALUE, MAX_SURFACE_VALUE},
     "The lower end of the range. Without it there is no lower limit."},
    {KEY(max, Band, max), &limit_type, NULL, {-MAX_SURFACE_VALUE, MAX_SURFACE_VALUE},
     "The upper end of the range. Without it there is no upper limit."},
    {KEY(fade, Band, fade), &number_type, "0", {0, MAX_SURFACE_VALUE},
     "The width of the fade at each end, centred on that end."},
};
const FieldTable band_table = {band, COUNT_OF(band), .has_variants = false};

#define BAND(key, measure) KEY(key, LayerDraft, layer.bands[measure]), &band_type, .table = &band_table

#define COVER_FIELDS                                                                               \
    {BAND(elevation, MEASURE_ELEVATION),                                                           \
     .help = "The range of elevation that the layer covers: 0 is the lowest land, 1 the "          \
             "highest, and -1 the deepest sea."},                                                  \
    {BAND(height, MEASURE_HEIGHT),                                                                 \
     .help = "The range of ground height that the layer covers, in units."},                       \
    {BAND(slope, MEASURE_SLOPE),                                                                   \
     .help = "The range of slope that the layer covers, in degrees."},                             \
    {BAND(polarity, MEASURE_POLARITY),                                                             \
     .help = "The range of polarity that the layer covers: 0 is the equator and 1 a pole."},       \
    {KEY(mask, LayerDraft, mask), &node_type, "1",                                                 \
     .help = "Multiplies the layer's coverage: none at 0 or less, and full at 1 or more."}

static const Field colour_layer[] = {
    {KEY(by, LayerDraft, layer.by), &keyword_type, "\"elevation\"", .keywords = measure_name,
     .help = "The quantity that picks a colour from the gradient. The positions of the stops are "
             "values of it."},
    {KEY(colour, LayerDraft, layer.colour), &gradient_type, .required = true, .alias = "color",
     .help = "One colour, or a gradient."},
    {KEY(node, LayerDraft, node), &node_type, "0", .only = ONLY(MEASURE_NODE),
     .help = "The node whose value picks a colour from the gradient."},
    {KEY(over_sea, LayerDraft, layer.over_sea), &flag_type, "false",
     .help = "If true, the layer is drawn on top of the water, as ice is. Otherwise it is under "
             "the water."},
    COVER_FIELDS,
};
TABLE(colour_layer, .has_variants = true);

static const Field splat_layer[] = {COVER_FIELDS};
TABLE(splat_layer, .has_variants = false);

const Field colour_item = {.type = &object_type, .table = &colour_layer_table};
static const Field splat_item = {.type = &object_type, .table = &splat_layer_table};

static const Field water[] = {
    {KEY(visible, WaterStyle, visible), &flag_type, "true",
     .help = "If false, no lakes or rivers are drawn, and plants may grow in them."},
    {KEY(colour, WaterStyle, colour), &gradient_type, WATER, .alias = "color",
     .help = "The colour of the water: -1 is the deepest lake, -0.25 the middle of a river and 0 "
             "a shore."},
    {KEY(min_discharge, WaterStyle, min_discharge), &number_type, "0.001", {1e-5, 1000},
     "The least flow that is a river, as a share of the rain on the whole map, or on a sixth of "
     "a planet."},
    {KEY(river_width, WaterStyle, river_width), &number_type, "0.02", {1e-4, 0.1},
     "The width of a river that drains the whole map, as a share of the map's side. Widths go "
     "with the square root of the flow."},
};
TABLE(water, .has_variants = false);

static const Field surface_fields[] = {
    {KEY(sea_level, SurfaceDraft, sea_level), &number_type, "0",
     {-MAX_SURFACE_VALUE, MAX_SURFACE_VALUE},
     "The height of the sea, in units. Lower ground is drawn under water."},
    {KEY(sea_colour, SurfaceDraft, sea_colour), &gradient_type, SEA, .alias = "sea_color",
     .help = "The colour of the water, by elevation: -1 is the deepest sea and 0 the shore."},
    {KEY(water, SurfaceDraft, water), &object_type, .table = &water_table,
     .help = "The lakes and rivers of a terrain whose height draws on a `rivers` node."},
    {KEY(atmosphere, SurfaceDraft, atmosphere), &flag_type, "true",
     .help = "If true, pictures of a planet have a blue sky and haze. Otherwise they show stars."},
    {KEY(colours, SurfaceDraft, colours), &list_type, COLOURS, {0, MAX_LISTED_LAYERS},
     "The layers that colour the ground. Each is painted over those before it.", "colors",
     .item = &colour_item, sizeof(LayerDraft)},
    {KEY(splat, SurfaceDraft, splat), &list_type, SPLAT, {0, SPLAT_CHANNELS - 1},
     "The layers that fill the green, blue and alpha channels of a splat map (texture weights). "
     "Each covers those before it, and red gets the weight that is left.",
     .item = &splat_item, sizeof(LayerDraft)},
};

// clang-format on

const FieldTable surface_table = {surface_fields, COUNT_OF(surface_fields), .has_variants = false};

static const char *key_of(char key[MAX_KEY_BYTES], const char *list, int index, const char *member)
{
    snprintf(key, MAX_KEY_BYTES, "%s.%d.%s", list, index, member);
    return key;
}

Status bands_check(Reader *reader, const char *list, int index, const Band bands[GROUND_MEASURES])
{
    for (int measure = 0; measure < GROUND_MEASURES; measure++) {
        const Band *ends = &bands[measure];
        if (ends->min.given && ends->max.given && ends->min.value > ends->max.value) {
            char key[MAX_KEY_BYTES];
            reader_enter(reader, key_of(key, list, index, measure_name(measure)));
            return REFUSE(reader, reader_where(reader), "min (%g) must not be over max (%g)",
                          ends->min.value, ends->max.value);
        }
    }
    return TARSUS_OK;
}

Status layer_link(Reader *reader, const SceneDraft *draft, const char *list, int index,
                  const LayerDraft *given, Layer *layer)
{
    char key[MAX_KEY_BYTES];
    *layer = given->layer;
    TRY(bands_check(reader, list, index, layer->bands));
    TRY(nodes_graph(reader, draft, key_of(key, list, index, "mask"), &given->mask, &layer->mask));
    return layer->by == MEASURE_NODE
        ? nodes_graph(reader, draft, key_of(key, list, index, "node"), &given->node, &layer->node)
        : TARSUS_OK;
}

static Status link_layers(Reader *reader, const SceneDraft *draft, const char *name,
                          const List *list, Layers *layers)
{
    layers->count = list->count;
    for (int i = 0; i < list->count; i++) {
        TRY(layer_link(reader, draft, name, i, (const LayerDraft *)list->items + i,
                       &layers->at[i]));
    }
    return TARSUS_OK;
}

Status surface_link(Reader *reader, const SceneDraft *draft, Surface *surface)
{
    surface->sea_level = draft->surface.sea_level;
    surface->sea_colour = draft->surface.sea_colour;
    surface->water = draft->surface.water;
    surface->atmosphere = draft->surface.atmosphere;
    TRY(link_layers(reader, draft, "surface.colours", &draft->surface.colours, &surface->colours));
    return link_layers(reader, draft, "surface.splat", &draft->surface.splat, &surface->splat);
}
