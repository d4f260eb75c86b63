/* scene_keys.c explains the layout of a row. */
#include "scene/schema/plant_keys.h"

#include "scene/schema/nodes.h"
#include "scene/schema/surface_keys.h"

#include <stdio.h>

#define MIN_PLANT_LENGTH 0.001
#define MAX_PLANT_LENGTH 1e6
#define MAX_PLANT_DISTANCE 1e9

static const char *model_name(int index)
{
    static const char *const names[] = {
        [PLANT_TREE] = "tree",     [PLANT_CONIFER] = "conifer", [PLANT_BUSH] = "bush",
        [PLANT_CACTUS] = "cactus", [PLANT_ROCK] = "rock",       NULL};
    return names[index];
}

// clang-format off

#define SPECIES(key) KEY(key, SpeciesDraft, species.key)
#define BAND(key, measure) KEY(key, SpeciesDraft, species.bands[measure]), &band_type, .table = &band_table

static const Field species_fields[] = {
    {SPECIES(name), &text_type,
     .help = "The species' name in the output files. By default, the name of its model."},
    {SPECIES(model), &keyword_type, "\"tree\"", .keywords = model_name,
     .help = "The built-in model that is drawn for it."},
    {SPECIES(colour), &colour_type, .alias = "color",
     .help = "The colour of its leaves, or of a rock. By default, the model's own."},
    {SPECIES(size), &number_type, "8", {MIN_PLANT_LENGTH, MAX_PLANT_LENGTH},
     "The height of a plant, in units."},
    {SPECIES(size_variation), &number_type, "0.3", {0, 0.95},
     "The fraction of `size` by which a plant may be taller or shorter."},
    {SPECIES(spacing), &number_type, "10", {MIN_PLANT_LENGTH, MAX_PLANT_LENGTH},
     "The distance between plants, in units. At a density of 1, each square of this side holds "
     "one plant."},
    {KEY(density, SpeciesDraft, density), &node_type, "1",
     .help = "The fraction of the possible plants that grow: none at 0 or less, and all at 1 or "
             "more."},
    {BAND(elevation, MEASURE_ELEVATION),
     .help = "The range of elevation where it grows: 0 is the lowest land and 1 the highest."},
    {BAND(height, MEASURE_HEIGHT),
     .help = "The range of ground height where it grows, in units."},
    {BAND(slope, MEASURE_SLOPE),
     .help = "The range of slope where it grows, in degrees."},
    {BAND(polarity, MEASURE_POLARITY),
     .help = "The range of polarity where it grows: 0 is the equator and 1 a pole."},
    {SPECIES(under_water), &flag_type, "false",
     .help = "Whether it also grows below `surface.sea_level`, and in lakes and rivers."},
    {SPECIES(seed), &seed_type, "0", {0, UINT32_MAX},
     "A seed for this species. Changing it moves the plants."},
    {SPECIES(detail_distance), &number_type, "100", {0, MAX_PLANT_DISTANCE},
     "Plants within this distance of the viewer, in units, get the full model. The others get a "
     "simpler one."},
    {SPECIES(view_distance), &automatic_number_type, "null", {MIN_PLANT_LENGTH, MAX_PLANT_DISTANCE},
     "Plants further from the viewer than this, in units along the ground, are left out. With "
     "null, all are kept."},
};
TABLE(species_fields, .has_variants = false);

// clang-format on

const Field species_item = {.type = &object_type, .table = &species_fields_table};

static Status check_sites(Reader *reader, const TerrainDef *terrain,
                          const SpeciesList *species_list)
{
    double sites = 0;
    for (int i = 0; i < species_list->count; i++) {
        sites += species_sites(terrain, &species_list->species[i]);
    }
    if (sites > (double)MAX_PLANT_SITES) {
        return BLAME(reader, KEYS(species_list->species[species_list->count - 1].key),
                     "brings the places to try to %.3g, past the limit of %d; widen its "
                     "spacing, or give it a shorter view_distance",
                     sites, MAX_PLANT_SITES);
    }
    return TARSUS_OK;
}

Status species_link(Reader *reader, const SceneDraft *draft, const char *list, int index,
                    const SpeciesDraft *given, SpeciesList *species_list)
{
    Species *species = &species_list->species[species_list->count++];
    char key[MAX_KEY_BYTES];
    *species = given->species;
    species->name = species->name != NULL ? species->name : model_name((int)species->model);
    TRY(bands_check(reader, list, index, species->bands));
    snprintf(key, sizeof key, "%s.%d", list, index);
    TRY(reader_keep(reader, key, &species->key));
    snprintf(key, sizeof key, "%s.%d.density", list, index);
    TRY(nodes_graph(reader, draft, key, &given->density, &species->density));
    return check_sites(reader, &draft->terrain, species_list);
}

Status plants_link(Reader *reader, const SceneDraft *draft, SpeciesList *species_list)
{
    const int room = draft->biomes.kinds.count > 0 ? MAX_SPECIES : draft->plants.count;
    Species *species = arena_zeroed(reader->kept, (size_t)room * sizeof *species);
    if (species == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    *species_list = (SpeciesList){species, 0, draft->surface.sea_level, draft->surface.water};
    for (int i = 0; i < draft->plants.count; i++) {
        TRY(species_link(reader, draft, "plants", i, (const SpeciesDraft *)draft->plants.items + i,
                         species_list));
    }
    return TARSUS_OK;
}
