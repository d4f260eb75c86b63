/*
 * Draws one node of a terrain graph as an SVG card: a header, a row for each input and each key, a
 * thumbnail of its values, and their range.
 */
#ifndef REPORT_GRAPH_GRAPH_CARD_H
#define REPORT_GRAPH_GRAPH_CARD_H

#include "render/canvas.h"
#include "report/html/axis.h"
#include "scene/schema/node_summary.h"

typedef struct {
    const Node *node; /* NULL on the card of the terrain itself. */
    NodeKeys keys;
    double aspect; /* The map's size along Z over its size along X. */
} Card;

/* Writes the style sheet and the gradient that cards use. */
void card_put_styles(Writer *writer);

double card_height(const Card *card);

/* An empty `range` says that the values were not finite, and there is then no preview. */
Status card_put(Writer *writer, const Card *card, Point corner, const Canvas *preview,
                Interval range, Error *error);

#endif
