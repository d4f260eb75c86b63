/* The keys of a scene's `biomes`: its climate, and the kinds of land that the climate chooses. */
#ifndef SCENE_SCHEMA_BIOME_KEYS_H
#define SCENE_SCHEMA_BIOME_KEYS_H

#include "scene/schema/field.h"

/* One of `kinds`. Each member is the key of the same name. */
typedef struct {
    const char *name;
    SourceLocation where;
    Band ranges[CLIMATE_AXES]; /* Their fades are unused. */
    Gradient colour, map_colour;
    List colours; /* Of LayerDraft. */
    List plants;  /* Of SpeciesDraft. */
    NodeDraft relief;
} BiomeDraft;

extern const FieldType biomes_type; /* BiomesDraft */
extern const FieldTable biomes_table;

/* "temperature" or "moisture". */
const char *climate_axis_name(ClimateAxis axis);

#endif
