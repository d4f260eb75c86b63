/* Places a graph's nodes in columns, with inputs to the left of what uses them. */
#ifndef REPORT_GRAPH_GRAPH_LAYOUT_H
#define REPORT_GRAPH_GRAPH_LAYOUT_H

#include "base/error.h"
#include "terrain/graph/graph.h"

/* In pixels. A card's header is two rows high, and its wire leaves from the middle of that. */
enum { CARD_WIDTH = 196, CARD_ROW = 16, COLUMN_GAP = 64 };

/* A node's card, or a lane that keeps a column's cards clear of a wire that passes through. */
typedef struct {
    int node;   /* Whose card it is, or whose value the lane carries. */
    int column; /* Counted leftwards from the last node's. */
    double top, height;
    int first_lane; /* Of a card. Its others follow, a column further right each. */
    int last_user;  /* The column of the card's furthest user. */
    double pull;    /* The sum of the heights of the ports that it feeds, and their number. */
    int pulls;
} LayoutSlot;

typedef struct {
    const Graph *graph;
    LayoutSlot *slots; /* A card for each node, and then the lanes. */
    int count;
    int columns;
    double height;
} GraphLayout;

/* `heights` are those of the nodes' cards. Free the layout's `slots` whatever the status. */
Status graph_lay_out(const Graph *graph, const double heights[], GraphLayout *layout, Error *error);

static inline bool is_lane(const GraphLayout *layout, const LayoutSlot *slot)
{
    return slot - layout->slots >= layout->graph->count;
}

double slot_left(const GraphLayout *layout, const LayoutSlot *slot);

/* The height of the port where its wire leaves. */
double slot_outlet(const GraphLayout *layout, const LayoutSlot *slot);

/* Its ports on the left: how many, the height of one, and where that one's wire comes from. */
int slot_inlets(const GraphLayout *layout, const LayoutSlot *slot);
double slot_inlet(const GraphLayout *layout, const LayoutSlot *slot, int inlet);
LayoutSlot *slot_source(const GraphLayout *layout, const LayoutSlot *slot, int inlet);

#endif
