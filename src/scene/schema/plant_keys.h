/* The keys of an item of a scene's `plants`, each of which is one species to scatter. */
#ifndef SCENE_SCHEMA_PLANT_KEYS_H
#define SCENE_SCHEMA_PLANT_KEYS_H

#include "scene/schema/field.h"
#include "terrain/plants/plants.h"

typedef struct {
    Species species; /* Without its graph, which is linked from `density`. */
    NodeDraft density;
} SpeciesDraft;

extern const Field species_item;

/* Checks the draft's species and links their nodes. Call it after nodes_link. */
Status plants_link(Reader *reader, const SceneDraft *draft, SpeciesList *species_list);

/*
 * Adds one species, which is item `index` of the list whose dotted key is `list`. plants_link()
 * leaves room for those of the biomes.
 */
Status species_link(Reader *reader, const SceneDraft *draft, const char *list, int index,
                    const SpeciesDraft *given, SpeciesList *species_list);

#endif
