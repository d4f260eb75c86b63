/*
 * What can wrap on a tileable map. A node's position advances by a `span` from one edge of the map
 * to the opposite one, and the node wraps if its value repeats after that span. Generators always
 * do, as they fit their frequencies to it.
 */
#ifndef TERRAIN_GRAPH_TILING_H
#define TERRAIN_GRAPH_TILING_H

#include "base/error.h"
#include "terrain/graph/graph.h"

/*
 * Refuses a node that does not wrap, whatever its inputs do. `span` is in sides of the map, along
 * each axis, and `scale` is the node that put a fraction into it, if it has one.
 */
Status tiling_check_node(const Node *node, const double span[3], const Node *scale, Error *error);

/* Whether a span is a whole number of maps along both X and Z. */
bool tiling_is_whole(const double span[3]);

#endif
