/*
 * A layered (Sugiyama-style) layout for a terrain graph. Nodes stand in columns, with inputs to the
 * left of what uses them, and each column is ordered to keep wires level. Positions are in pixels,
 * with Y downwards.
 */
#ifndef REPORT_GRAPH_GRAPH_LAYOUT_H
#define REPORT_GRAPH_GRAPH_LAYOUT_H

#include "base/error.h"
#include "terrain/graph/graph.h"

/* In pixels. A card's header is two rows high, and its wire leaves from the middle of that. */
#define CARD_WIDTH 196
#define CARD_ROW 16
#define COLUMN_GAP 64

/* A node's card, or a lane that keeps a column's cards clear of a wire that passes through. */
typedef struct {
    int node;   /* Whose card it is, or whose value the lane carries. */
    int column; /* Counted leftwards from the last node's. */
    double top, height;
    int first_lane; /* The index of a card's first lane. Its others follow, left to right. */
    int last_user;  /* The column of the card's furthest user. */
    double pull;    /* The sum of the Ys of the ports that it feeds. `pulls` counts them. */
    int pulls;
} LayoutSlot;

typedef struct {
    const Graph *graph;
    LayoutSlot *slots; /* A card for each node, and then the lanes. */
    int count;
    int columns;
    double height;
} GraphLayout;

/* `heights` are those of the nodes' cards. Free the layout's `slots` even on failure. */
Status graph_lay_out(const Graph *graph, const double heights[], GraphLayout *layout, Error *error);

static inline bool is_lane(const GraphLayout *layout, const LayoutSlot *slot)
{
    return slot - layout->slots >= layout->graph->count;
}

double slot_left(const GraphLayout *layout, const LayoutSlot *slot);

/* The Y of the slot's output port. */
double slot_outlet(const GraphLayout *layout, const LayoutSlot *slot);

/* The number of a slot's input ports, the Y of one, and the slot that its wire comes from. */
int slot_inlets(const GraphLayout *layout, const LayoutSlot *slot);
double slot_inlet(const GraphLayout *layout, const LayoutSlot *slot, int inlet);
LayoutSlot *slot_source(const GraphLayout *layout, const LayoutSlot *slot, int inlet);

#endif
