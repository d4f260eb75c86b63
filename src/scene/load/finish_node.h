/* Checks the keys of one terrain node, and works out the defaults that follow from its scene. */
#ifndef SCENE_LOAD_FINISH_NODE_H
#define SCENE_LOAD_FINISH_NODE_H

#include "scene/schema/nodes.h"

typedef struct {
    Reader *reader;
    const SceneDraft *scene;
    Arena *arena;      /* For all that the node points to. */
    const Node *nodes; /* Of its graph so far, which include its inputs. */
} NodeContext;

/* Refuses a node with too few inputs or too many. */
Status node_check_inputs(Reader *reader, const NodeDraft *draft);

/*
 * Completes `node`, a copy of the draft's whose inputs are linked. `finest` is the resolution of
 * the baked nodes that its inputs come from, or 0 for none. A baked node replaces it with its own.
 */
Status node_finish(const NodeContext *context, const NodeDraft *draft, Node *node, int finest[2]);

#endif
