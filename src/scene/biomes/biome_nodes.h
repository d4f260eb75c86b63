/*
 * Lowers a scene's biomes to ordinary terrain nodes, so that whatever samples a graph gets them.
 * The nodes have dotted names, which those of terrain.nodes cannot have:
 *
 *   biomes.temperature, biomes.moisture, biomes.noise   The keys of those names.
 *   biomes.NAME                                         A biome's weight. The weights sum to 1.
 *   biomes.kinds.NAME.PART, biomes.all.PART             The steps on the way.
 */
#ifndef SCENE_BIOMES_BIOME_NODES_H
#define SCENE_BIOMES_BIOME_NODES_H

#include "scene/schema/biome_keys.h"

/* Checks the biomes, and fills draft->biomes.nodes. Call it before nodes_link(). */
Status biomes_lower(Reader *reader, SceneDraft *draft);

/* The start of the names of the steps that all the biomes share. */
#define SHARED_STEPS "biomes.all."

/* Whether the name is one for scenes to use, such as "biomes.noise", and not that of a step. */
bool biome_node_is_public(const char *name);

/* Reports that the biomes' `nodes` lack `name`, and suggests a public one. */
Status refuse_unknown_biome_node(Reader *reader, const List *nodes, const char *name,
                                 SourceLocation where);

typedef struct {
    char text[MAX_KEY_BYTES];
} BiomeKey;

/* "biomes.kinds.NAME." and then the formatted part. */
__attribute__((format(printf, 2, 3))) BiomeKey biome_key(const BiomeDraft *kind, const char *format,
                                                         ...);

/*
 * The parts that other code links. Painting each biome in turn at the opacity MIX_PART gives the
 * weighted mean of their colours. The others are a layer's mask and a species' density, by its
 * index, times the biome's weight.
 */
#define SHARE_PART "share"
#define MIX_PART "mix"
#define MASK_PART "mask%d"
#define DENSITY_PART "density%d"

#endif
