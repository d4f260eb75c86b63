/* The rows are as in fields.c. */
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
     .help = "What the files call it. By default, its model."},
    {SPECIES(model), &keyword_type, "\"tree\"", .keywords = model_name,
     .help = "Its shape."},
    {SPECIES(colour), &colour_type, .alias = "color",
     .help = "Of its leaves, or of a rock. By default, the model's own."},
    {SPECIES(size), &number_type, "8", {MIN_PLANT_LENGTH, MAX_PLANT_LENGTH},
     "How tall it is."},
    {SPECIES(size_variation), &number_type, "0.3", {0, 0.95},
     "The share of that by which a plant may be taller or shorter."},
    {SPECIES(spacing), &number_type, "10", {MIN_PLANT_LENGTH, MAX_PLANT_LENGTH},
     "At a density of 1 there is one plant to the square of this."},
    {KEY(density, SpeciesDraft, density), &node_type, "1",
     .help = "The share of those that grow, from none at 0 or less to all at 1 or more."},
    {BAND(elevation, MEASURE_ELEVATION),
     .help = "The elevations where it grows: 0 is the lowest land and 1 the highest."},
    {BAND(height, MEASURE_HEIGHT), .help = "The world heights where it grows."},
    {BAND(slope, MEASURE_SLOPE), .help = "The slopes where it grows, in degrees."},
    {BAND(polarity, MEASURE_POLARITY),
     .help = "The polarities where it grows: 0 is the equator and 1 a pole."},
    {SPECIES(under_water), &flag_type, "false",
     .help = "Whether it also grows below `surface.sea_level`."},
    {SPECIES(seed), &seed_type, "0", {0, UINT32_MAX},
     "Gives its plants other places."},
    {SPECIES(detail_distance), &number_type, "100", {0, MAX_PLANT_DISTANCE},
     "Nearer to the viewer than this it has its full model, and further a stand-in."},
    {SPECIES(view_distance), &automatic_number_type, "null", {MIN_PLANT_LENGTH, MAX_PLANT_DISTANCE},
     "Plants further than this over the ground from the viewer are left out. null leaves none out."},
};
TABLE(species_fields, .has_variants = false);

// clang-format on

const Field species_item = {.type = &object_type, .table = &species_fields_table};

static Status link_species(Reader *reader, const SceneDraft *draft, int index, Species *species)
{
    const SpeciesDraft *given = (const SpeciesDraft *)draft->plants.items + index;
    char key[MAX_KEY_BYTES];
    *species = given->species;
    species->name = species->name != NULL ? species->name : model_name((int)species->model);
    TRY(bands_check(reader, "plants", index, species->bands));
    snprintf(key, sizeof key, "plants.%d.density", index);
    return nodes_graph(reader, draft, key, &given->density, &species->density);
}

Status plants_link(Reader *reader, const SceneDraft *draft, SpeciesList *species_list)
{
    Species *species = arena_zeroed(reader->kept, (size_t)draft->plants.count * sizeof *species);
    if (species == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    *species_list = (SpeciesList){species, draft->plants.count, draft->surface.sea_level};
    double sites = 0;
    for (int i = 0; i < species_list->count; i++) {
        TRY(link_species(reader, draft, i, &species[i]));
        sites += species_sites(&draft->terrain, &species[i]);
        if (sites > MAX_PLANT_SITES) {
            char key[MAX_KEY_BYTES];
            snprintf(key, sizeof key, "plants.%d", i);
            return BLAME(reader, KEYS(key),
                         "brings the places to try to %.3g, past the limit of %d; widen its "
                         "spacing, or give it a shorter view_distance",
                         sites, MAX_PLANT_SITES);
        }
    }
    return TARSUS_OK;
}
