/* One card in the picture of a graph: a header, rows of ports and keys, a preview and its range. */
#ifndef REPORT_GRAPH_GRAPH_CARD_H
#define REPORT_GRAPH_GRAPH_CARD_H

#include "render/canvas.h"
#include "report/html/axis.h"
#include "scene/schema/node_summary.h"

typedef struct {
    const Node *node; /* NULL on the card of the terrain itself. */
    NodeKeys keys;
    double aspect; /* Of the map, over its width. */
} Card;

/* The style sheet and the gradient that cards use. */
void card_put_styles(Writer *writer);

double card_height(const Card *card);

/* An empty `range` says that the values were not finite, and there is then no preview. */
Status card_put(Writer *writer, const Card *card, Point corner, const Canvas *preview,
                Interval range, Error *error);

#endif
