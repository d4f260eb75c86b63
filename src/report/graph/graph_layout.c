#include "report/graph/graph_layout.h"

#include <stdlib.h>

enum { CARD_GAP = 20, LANE_GAP = 8 }; /* Pixels. */

/* A graph that would need more gets none, and its long wires pass behind cards. */
enum { MOST_LANES = 100000 };

/* Slots that touch, and so move as one. */
typedef struct {
    int count;
    double sum; /* Of where each would like the column's first slot to be. */
} Stack;

double slot_left(const GraphLayout *layout, const Slot *slot)
{
    return (double)(layout->columns - 1 - slot->column) * (CARD_WIDTH + COLUMN_GAP);
}

double slot_outlet(const GraphLayout *layout, const Slot *slot)
{
    return slot->top + (is_lane(layout, slot) ? 0 : CARD_ROW);
}

int slot_inlets(const GraphLayout *layout, const Slot *slot)
{
    return is_lane(layout, slot) ? 1 : layout->graph->nodes[slot->node].input_count;
}

/* Several ports have a row each, under the header. */
double slot_inlet(const GraphLayout *layout, const Slot *slot, int inlet)
{
    return slot_outlet(layout, slot)
        + (slot_inlets(layout, slot) > 1 ? CARD_ROW * (inlet + 1.75) : 0);
}

Slot *slot_feeder(const GraphLayout *layout, const Slot *slot, int inlet)
{
    const int node =
        is_lane(layout, slot) ? slot->node : layout->graph->nodes[slot->node].inputs[inlet];
    Slot *card = &layout->slots[node];
    const int between = card->column - slot->column - 1;
    return between > 0 && card->first_lane > 0 ? &layout->slots[card->first_lane + between - 1]
                                               : card;
}

/* Each node stands as far right as its users let it. Returns the lanes that are needed. */
static int64_t choose_columns(GraphLayout *layout)
{
    int64_t lanes = 0;
    for (int i = layout->graph->count - 1; i >= 0; i--) {
        const Node *node = &layout->graph->nodes[i];
        const Slot *card = &layout->slots[i];
        for (int input = 0; input < node->input_count; input++) {
            Slot *feeder = &layout->slots[node->inputs[input]];
            feeder->column = clamp_int(card->column + 1, feeder->column, MAX_GRAPH_NODES);
            feeder->last_user = clamp_int(card->column, 0, feeder->last_user);
        }
        lanes += clamp_int(card->column - card->last_user - 1, 0, MAX_GRAPH_NODES);
        layout->columns = clamp_int(card->column + 1, layout->columns, MAX_GRAPH_NODES + 1);
    }
    return lanes;
}

static Status add_lanes(GraphLayout *layout, int lanes, Error *error)
{
    Slot *slots = realloc(layout->slots, (size_t)(layout->count + lanes) * sizeof *slots);
    if (slots == NULL) {
        return FAIL_MEMORY(error);
    }
    layout->slots = slots;
    for (int i = 0; i < layout->graph->count; i++) {
        slots[i].first_lane = layout->count;
        for (int column = slots[i].column - 1; column > slots[i].last_user; column--) {
            slots[layout->count++] = (Slot){.node = i, .column = column};
        }
    }
    return TARSUS_OK;
}

static double wanted_outlet(const Slot *slot)
{
    return slot->pulls > 0 ? slot->pull / slot->pulls : 0;
}

static int compare_slots(const void *first, const void *second)
{
    const Slot *a = *(Slot *const *)first;
    const Slot *b = *(Slot *const *)second;
    if (a->column != b->column) {
        return a->column - b->column;
    }
    const double gap = wanted_outlet(a) - wanted_outlet(b);
    return gap != 0 ? (gap > 0) - (gap < 0) : a->node - b->node;
}

/* In this order and without overlap, as near to where they want to be as least squares gets. */
static void stack_column(const GraphLayout *layout, Slot *column[], int count, Stack stacks[])
{
    int depth = 0;
    double top = 0;
    for (int i = 0; i < count; i++) {
        column[i]->top = top;
        const bool by_lane =
            is_lane(layout, column[i]) && i + 1 < count && is_lane(layout, column[i + 1]);
        top += column[i]->height + (by_lane ? LANE_GAP : CARD_GAP);
        Stack stack = {1, wanted_outlet(column[i]) - slot_outlet(layout, column[i])};
        for (;
             depth > 0 && stacks[depth - 1].sum / stacks[depth - 1].count > stack.sum / stack.count;
             depth--) {
            stack =
                (Stack){stack.count + stacks[depth - 1].count, stack.sum + stacks[depth - 1].sum};
        }
        stacks[depth++] = stack;
    }
    for (int i = 0, first = 0; i < depth; first += stacks[i++].count) {
        for (int member = 0; member < stacks[i].count; member++) {
            column[first + member]->top += round(stacks[i].sum / stacks[i].count);
        }
    }
}

static void pull_feeders(const GraphLayout *layout, const Slot *slot)
{
    for (int inlet = 0; inlet < slot_inlets(layout, slot); inlet++) {
        Slot *feeder = slot_feeder(layout, slot, inlet);
        feeder->pull += slot_inlet(layout, slot, inlet);
        feeder->pulls++;
    }
}

static void place_columns(GraphLayout *layout, Slot *order[], Stack stacks[])
{
    for (int i = 0; i < layout->count; i++) {
        order[i] = &layout->slots[i];
    }
    qsort(order, (size_t)layout->count, sizeof(Slot *), compare_slots);
    double highest = HUGE_VAL;
    for (int first = 0, end = 0; first < layout->count; first = end) {
        while (end < layout->count && order[end]->column == order[first]->column) {
            end++;
        }
        qsort(order + first, (size_t)(end - first), sizeof(Slot *), compare_slots);
        stack_column(layout, order + first, end - first, stacks);
        highest = lesser(highest, order[first]->top);
        for (int i = first; i < end; i++) {
            pull_feeders(layout, order[i]);
        }
    }
    for (Slot *slot = layout->slots; slot < layout->slots + layout->count; slot++) {
        slot->top -= highest;
        layout->height = greater(layout->height, slot->top + slot->height);
    }
}

Status graph_lay_out(const Graph *graph, const double heights[], GraphLayout *layout, Error *error)
{
    *layout =
        (GraphLayout){graph, calloc((size_t)graph->count, sizeof(Slot)), .count = graph->count};
    if (layout->slots == NULL) {
        return FAIL_MEMORY(error);
    }
    for (int i = 0; i < graph->count; i++) {
        layout->slots[i] = (Slot){.node = i, .height = heights[i], .last_user = MAX_GRAPH_NODES};
    }
    const int64_t lanes = choose_columns(layout);
    if (lanes <= MOST_LANES) {
        TRY(add_lanes(layout, (int)lanes, error));
    }
    Slot **order = calloc((size_t)layout->count, sizeof(Slot *));
    Stack *stacks = calloc((size_t)layout->count, sizeof *stacks);
    const bool has_room = order != NULL && stacks != NULL;
    if (has_room) {
        place_columns(layout, order, stacks);
    }
    free(order);
    free(stacks);
    return has_room ? TARSUS_OK : FAIL_MEMORY(error);
}
