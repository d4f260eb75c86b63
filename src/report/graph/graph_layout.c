#include "report/graph/graph_layout.h"

#include <stdlib.h>

enum { CARD_GAP = 20, LANE_GAP = 8 }; /* Pixels. */

/* A graph that would need more gets none, and its long wires pass behind cards. */
enum { MAX_WIRE_LANES = 100000 };

/* Slots of a column that touch, and so move as one. */
typedef struct {
    int count;
    double sum; /* Of the shifts that its slots want. The block moves by their mean. */
} SlotBlock;

double slot_left(const GraphLayout *layout, const LayoutSlot *slot)
{
    return (double)(layout->columns - 1 - slot->column) * (CARD_WIDTH + COLUMN_GAP);
}

double slot_outlet(const GraphLayout *layout, const LayoutSlot *slot)
{
    return slot->top + (is_lane(layout, slot) ? 0 : CARD_ROW);
}

int slot_inlets(const GraphLayout *layout, const LayoutSlot *slot)
{
    return is_lane(layout, slot) ? 1 : layout->graph->nodes[slot->node].input_count;
}

/* Several ports have a row each, under the header. */
double slot_inlet(const GraphLayout *layout, const LayoutSlot *slot, int inlet)
{
    return slot_outlet(layout, slot)
        + (slot_inlets(layout, slot) > 1 ? CARD_ROW * (inlet + 1.75) : 0);
}

LayoutSlot *slot_source(const GraphLayout *layout, const LayoutSlot *slot, int inlet)
{
    const int node =
        is_lane(layout, slot) ? slot->node : layout->graph->nodes[slot->node].inputs[inlet];
    LayoutSlot *card = &layout->slots[node];
    const int between = card->column - slot->column - 1;
    return between > 0 && card->first_lane > 0 ? &layout->slots[card->first_lane + between - 1]
                                               : card;
}

/*
 * Puts each node as far right as the nodes that use it allow. Returns the number of lanes needed.
 */
static int64_t choose_columns(GraphLayout *layout)
{
    int64_t lanes = 0;
    for (int i = layout->graph->count - 1; i >= 0; i--) {
        const Node *node = &layout->graph->nodes[i];
        const LayoutSlot *card = &layout->slots[i];
        for (int input = 0; input < node->input_count; input++) {
            LayoutSlot *source = &layout->slots[node->inputs[input]];
            source->column = clamp_int(card->column + 1, source->column, MAX_GRAPH_NODES);
            source->last_user = clamp_int(card->column, 0, source->last_user);
        }
        lanes += clamp_int(card->column - card->last_user - 1, 0, MAX_GRAPH_NODES);
        layout->columns = clamp_int(card->column + 1, layout->columns, MAX_GRAPH_NODES + 1);
    }
    return lanes;
}

static Status add_lanes(GraphLayout *layout, int lanes, Error *error)
{
    LayoutSlot *slots = realloc(layout->slots, (size_t)(layout->count + lanes) * sizeof *slots);
    if (slots == NULL) {
        return FAIL_MEMORY(error);
    }
    layout->slots = slots;
    for (int i = 0; i < layout->graph->count; i++) {
        slots[i].first_lane = layout->count;
        for (int column = slots[i].column - 1; column > slots[i].last_user; column--) {
            slots[layout->count++] = (LayoutSlot){.node = i, .column = column};
        }
    }
    return TARSUS_OK;
}

static double wanted_outlet(const LayoutSlot *slot)
{
    return slot->pulls > 0 ? slot->pull / slot->pulls : 0;
}

static int compare_slots(const void *first, const void *second)
{
    const LayoutSlot *a = *(LayoutSlot *const *)first;
    const LayoutSlot *b = *(LayoutSlot *const *)second;
    if (a->column != b->column) {
        return a->column - b->column;
    }
    const double gap = wanted_outlet(a) - wanted_outlet(b);
    return gap != 0 ? (gap > 0) - (gap < 0) : a->node - b->node;
}

/*
 * Places a column's slots in order and without overlap, as near as possible (by least squares) to
 * where their wires would be level. This is the pool-adjacent-violators algorithm.
 */
static void stack_column(const GraphLayout *layout, LayoutSlot *column[], int count,
                         SlotBlock blocks[])
{
    int depth = 0;
    double top = 0;
    for (int i = 0; i < count; i++) {
        column[i]->top = top;
        const bool by_lane =
            is_lane(layout, column[i]) && i + 1 < count && is_lane(layout, column[i + 1]);
        top += column[i]->height + (by_lane ? LANE_GAP : CARD_GAP);
        SlotBlock block = {1, wanted_outlet(column[i]) - slot_outlet(layout, column[i])};
        for (;
             depth > 0 && blocks[depth - 1].sum / blocks[depth - 1].count > block.sum / block.count;
             depth--) {
            block = (SlotBlock){block.count + blocks[depth - 1].count,
                                block.sum + blocks[depth - 1].sum};
        }
        blocks[depth++] = block;
    }
    for (int i = 0, first = 0; i < depth; first += blocks[i++].count) {
        for (int member = 0; member < blocks[i].count; member++) {
            column[first + member]->top += round(blocks[i].sum / blocks[i].count);
        }
    }
}

static void pull_sources(const GraphLayout *layout, const LayoutSlot *slot)
{
    for (int inlet = 0; inlet < slot_inlets(layout, slot); inlet++) {
        LayoutSlot *source = slot_source(layout, slot, inlet);
        source->pull += slot_inlet(layout, slot, inlet);
        source->pulls++;
    }
}

static void place_columns(GraphLayout *layout, LayoutSlot *order[], SlotBlock blocks[])
{
    for (int i = 0; i < layout->count; i++) {
        order[i] = &layout->slots[i];
    }
    qsort(order, (size_t)layout->count, sizeof(LayoutSlot *), compare_slots);
    double highest = HUGE_VAL;
    for (int first = 0, end = 0; first < layout->count; first = end) {
        while (end < layout->count && order[end]->column == order[first]->column) {
            end++;
        }
        qsort(order + first, (size_t)(end - first), sizeof(LayoutSlot *), compare_slots);
        stack_column(layout, order + first, end - first, blocks);
        highest = lesser(highest, order[first]->top);
        for (int i = first; i < end; i++) {
            pull_sources(layout, order[i]);
        }
    }
    for (LayoutSlot *slot = layout->slots; slot < layout->slots + layout->count; slot++) {
        slot->top -= highest;
        layout->height = greater(layout->height, slot->top + slot->height);
    }
}

Status graph_lay_out(const Graph *graph, const double heights[], GraphLayout *layout, Error *error)
{
    *layout = (GraphLayout){graph, calloc((size_t)graph->count, sizeof(LayoutSlot)),
                            .count = graph->count};
    if (layout->slots == NULL) {
        return FAIL_MEMORY(error);
    }
    for (int i = 0; i < graph->count; i++) {
        layout->slots[i] =
            (LayoutSlot){.node = i, .height = heights[i], .last_user = MAX_GRAPH_NODES};
    }
    const int64_t lanes = choose_columns(layout);
    if (lanes <= MAX_WIRE_LANES) {
        TRY(add_lanes(layout, (int)lanes, error));
    }
    LayoutSlot **order = calloc((size_t)layout->count, sizeof(LayoutSlot *));
    SlotBlock *blocks = calloc((size_t)layout->count, sizeof *blocks);
    const bool has_room = order != NULL && blocks != NULL;
    if (has_room) {
        place_columns(layout, order, blocks);
    }
    free(order);
    free(blocks);
    return has_room ? TARSUS_OK : FAIL_MEMORY(error);
}
