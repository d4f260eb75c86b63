/* Adds what covers the ground of a scene's biomes, their colours and plants, to the scene's own. */
#ifndef SCENE_BIOMES_BIOME_COVER_H
#define SCENE_BIOMES_BIOME_COVER_H

#include "scene/schema/field.h"
#include "terrain/plants/plants.h"

/*
 * The default layers put grass and snow by height alone, so a scene with biomes that has no
 * surface.colours gets others. Call it before surface_link().
 */
Status biomes_choose_default_layers(Reader *reader, SceneDraft *draft);

/* Call it after surface_link() and plants_link(). It also gives the surface its legend. */
Status biomes_link_cover(Reader *reader, const SceneDraft *draft, Surface *surface,
                         SpeciesList *species_list);

#endif
