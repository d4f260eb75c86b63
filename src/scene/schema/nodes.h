/* The terrain's nodes, from the scene's keys to a graph. */
#ifndef SCENE_SCHEMA_NODES_H
#define SCENE_SCHEMA_NODES_H

#include "scene/schema/field.h"

/* NULL if there is none of exactly that name. */
NamedNode *nodes_find(const List *nodes, const char *name);

/* For the key that the reader has entered. It suggests the nearest name. */
Status refuse_unknown_node(Reader *reader, const List *nodes, const char *name,
                           SourceLocation where);

/* The draft's terrain with a graph of its own, which later changes to the draft leave alone. */
Status nodes_link(Reader *reader, const SceneDraft *draft, TerrainDef *terrain);

/*
 * The graph of any other key of node_type, whose dotted name is `key`. It lasts as long as the
 * scene. Call it after nodes_link.
 */
Status nodes_graph(Reader *reader, const SceneDraft *draft, const char *key, const NodeDraft *node,
                   const Graph **graph);

/* The schema that node_type refers to. */
void node_definition(Buffer *out);

#endif
