#include "scene/biomes/biome_cover.h"

#include "scene/biomes/biome_nodes.h"
#include "scene/schema/nodes.h"
#include "scene/schema/plant_keys.h"
#include "scene/schema/surface_keys.h"

#include <stdio.h>
#include <string.h>

#define SEA_BED_AND_CLIFFS                                                                         \
    "[{\"colour\": \"#d6cb9c\", \"elevation\": {\"max\": 0, \"fade\": 0.01}}, "                    \
    "{\"colour\": \"#8c8073a0\", \"slope\": {\"min\": 48, \"fade\": 30}}]"

Status biomes_choose_default_layers(Reader *reader, SceneDraft *draft)
{
    static const Field layers = {.type = &list_type,
                                 .initial = SEA_BED_AND_CLIFFS,
                                 .range = {0, MAX_LISTED_LAYERS},
                                 .item = &colour_item,
                                 .item_size = sizeof(LayerDraft)};
    return draft->biomes.kinds.count > 0 && !reader_was_given(reader, "surface.colours")
        ? field_initialise(reader, &layers, &draft->surface.colours)
        : TARSUS_OK;
}

static NodeDraft reference_to(const BiomeDraft *kind, const char *name)
{
    return (NodeDraft){.reference = name, .where = kind->where};
}

static Status link_name(Reader *reader, const SceneDraft *draft, const BiomeDraft *kind,
                        const char *name, const Graph **graph)
{
    const NodeDraft reference = reference_to(kind, name);
    return nodes_graph(reader, draft, name, &reference, graph);
}

static Status link_ground_colour(Reader *reader, const SceneDraft *draft, const BiomeDraft *kind,
                                 Layer *layer)
{
    const bool varies = kind->colour.count > 1;
    *layer = (Layer){.colour = kind->colour, .by = varies ? MEASURE_NODE : MEASURE_HEIGHT};
    TRY(link_name(reader, draft, kind, biome_key(kind, MIX_PART).text, &layer->mask));
    return varies ? link_name(reader, draft, kind, "biomes.noise", &layer->node) : TARSUS_OK;
}

static Status link_further_layers(Reader *reader, const SceneDraft *draft, const BiomeDraft *kind,
                                  Layers *layers)
{
    for (int i = 0; i < kind->colours.count; i++) {
        const BiomeKey mask = biome_key(kind, MASK_PART, i);
        LayerDraft given = ((const LayerDraft *)kind->colours.items)[i];
        given.mask = reference_to(kind, mask.text);
        TRY(layer_link(reader, draft, biome_key(kind, "colours").text, i, &given,
                       &layers->at[layers->count++]));
    }
    return TARSUS_OK;
}

static bool hides_all_ground(const Layer *layer)
{
    bool hides = graph_is_constant(layer->mask) && layer->mask->nodes[0].value >= 1;
    for (int i = 0; i < GROUND_MEASURES; i++) {
        hides = hides && !layer->bands[i].min.given && !layer->bands[i].max.given;
    }
    for (int i = 0; i < layer->colour.count; i++) {
        hides = hides && layer->colour.stops[i].alpha == UINT8_MAX;
    }
    return hides;
}

/* The biomes go under the surface's own layers, in place of any that would hide them. */
static Status link_colours(Reader *reader, const SceneDraft *draft, Layers *layers)
{
    const BiomeDraft *kinds = draft->biomes.kinds.items;
    Layer own[MAX_LISTED_LAYERS];
    int own_count = 0;
    for (int i = 0; i < layers->count; i++) {
        own[own_count] = layers->at[i];
        own_count = hides_all_ground(&layers->at[i]) ? 0 : own_count + 1;
    }
    layers->count = 0;
    for (int i = 0; i < draft->biomes.kinds.count; i++) {
        TRY(link_ground_colour(reader, draft, &kinds[i], &layers->at[layers->count++]));
    }
    for (int i = 0; i < draft->biomes.kinds.count; i++) {
        TRY(link_further_layers(reader, draft, &kinds[i], layers));
    }
    memcpy(layers->at + layers->count, own, (size_t)own_count * sizeof *own);
    layers->count += own_count;
    return TARSUS_OK;
}

static Status link_legend(Reader *reader, const SceneDraft *draft, Surface *surface)
{
    BiomeLegend *legend = arena_zeroed(reader->kept, sizeof *legend);
    if (legend == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    surface->biomes = legend;
    legend->shares.count = draft->biomes.kinds.count;
    for (int i = 0; i < legend->shares.count; i++) {
        const BiomeDraft *kind = (const BiomeDraft *)draft->biomes.kinds.items + i;
        const Gradient *colour = kind->map_colour.count > 0 ? &kind->map_colour : &kind->colour;
        legend->entries[i] = (LegendEntry){kind->name, colour->stops[colour->count / 2].colour};
        TRY(link_name(reader, draft, kind, biome_key(kind, SHARE_PART).text,
                      &legend->shares.at[i].mask));
    }
    legend->entries[legend->shares.count] = (LegendEntry){SEA_IN_LEGEND, {27, 85, 144}};
    return TARSUS_OK;
}

static Status link_plants(Reader *reader, const SceneDraft *draft, const BiomeDraft *kind,
                          SpeciesList *species_list)
{
    for (int i = 0; i < kind->plants.count; i++) {
        const BiomeKey density = biome_key(kind, DENSITY_PART, i);
        SpeciesDraft given = ((const SpeciesDraft *)kind->plants.items)[i];
        given.density = reference_to(kind, density.text);
        TRY(species_link(reader, draft, biome_key(kind, "plants").text, i, &given, species_list));
    }
    return TARSUS_OK;
}

Status biomes_link_cover(Reader *reader, const SceneDraft *draft, Surface *surface,
                         SpeciesList *species_list)
{
    if (draft->biomes.kinds.count == 0) {
        return TARSUS_OK;
    }
    TRY(link_legend(reader, draft, surface));
    TRY(link_colours(reader, draft, &surface->colours));
    for (int i = 0; i < draft->biomes.kinds.count; i++) {
        TRY(link_plants(reader, draft, (const BiomeDraft *)draft->biomes.kinds.items + i,
                        species_list));
    }
    return TARSUS_OK;
}
