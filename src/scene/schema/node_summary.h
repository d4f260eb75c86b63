/* Lists a terrain node's parameters and their values as text, for reports that show the graph. */
#ifndef SCENE_SCHEMA_NODE_SUMMARY_H
#define SCENE_SCHEMA_NODE_SUMMARY_H

#include "base/error.h"
#include "terrain/graph/graph.h"

enum { MAX_NODE_KEYS = 24, KEY_VALUE_SIZE = 256 };

typedef struct {
    const char *name;
    char value[KEY_VALUE_SIZE]; /* Cut short if need be. */
    bool is_default;
} NodeKey;

typedef struct {
    NodeKey at[MAX_NODE_KEYS];
    int count;
} NodeKeys;

/* Lists every key of the node except its type and its inputs. */
Status node_keys(const Node *node, NodeKeys *keys, Error *error);

/* Its name in terrain.nodes, or NULL. */
const char *node_name(const Node *node);

#endif
