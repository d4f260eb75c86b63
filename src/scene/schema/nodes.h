/*
 * Terrain nodes in a scene: reading and writing them (nodes.c), and linking them into the graphs
 * that are evaluated, with references by name resolved (load/link_graph.c).
 */
#ifndef SCENE_SCHEMA_NODES_H
#define SCENE_SCHEMA_NODES_H

#include "scene/schema/field.h"

/* The names of the ground's node before the biomes add their relief, and after, if they have any.
 */
#define GROUND_NODE "terrain.height"
#define GROUND_WITH_RELIEF "biomes.all.height"

/* NULL if there is none of exactly that name. */
NamedNode *nodes_find(const List *nodes, const char *name);

/* Reports an unknown node name at the reader's current key, and suggests the closest name. */
Status refuse_unknown_node(Reader *reader, const List *nodes, const char *name,
                           SourceLocation where);

/*
 * Checks the draft's nodes, and fills `terrain` with its own copy of the height graph, which later
 * changes to the draft do not affect.
 */
Status nodes_link(Reader *reader, const SceneDraft *draft, TerrainDef *terrain);

/*
 * Links the graph of a node outside the terrain, such as a plant's density. `key` is its dotted
 * name. The graph lasts as long as the scene. Call nodes_link() first.
 */
Status nodes_graph(Reader *reader, const SceneDraft *draft, const char *key, const NodeDraft *node,
                   const Graph **graph);

/* False for a mask or a rivers node that is given no resolution. `draft` is a NodeDraft. */
bool node_has_own_resolution(const void *draft);

/* The schema that node_type refers to. */
void node_definition(Buffer *out);

#endif
