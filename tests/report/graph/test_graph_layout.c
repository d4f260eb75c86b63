/* Lays out random graphs, and checks that wires join the right slots and nothing overlaps. */
#include "report/graph/graph_layout.h"
#include "support/suite.h"

#include <stdlib.h>

enum { MAX_TEST_NODES = 40, MAX_TEST_INPUTS = 4 };

static void check_wires(const GraphLayout *layout, const LayoutSlot *card)
{
    const Node *node = &layout->graph->nodes[card->node];
    for (int input = 0; input < node->input_count; input++) {
        const LayoutSlot *from = slot_source(layout, card, input);
        int column = card->column + 1;
        for (; is_lane(layout, from); from = slot_source(layout, from, 0)) {
            ck_assert_int_eq(from->column, column++);
        }
        ck_assert_int_eq(from->column, column);
        ck_assert_int_eq(from->node, node->inputs[input]);
    }
}

static void check_layout(const GraphLayout *layout)
{
    for (const LayoutSlot *slot = layout->slots; slot < layout->slots + layout->count; slot++) {
        ck_assert(slot->top >= 0 && slot->top + slot->height <= layout->height);
        ck_assert(slot_left(layout, slot) >= 0);
        for (const LayoutSlot *other = layout->slots; other < slot; other++) {
            if (other->column == slot->column) {
                ck_assert(other->top + other->height < slot->top
                          || slot->top + slot->height < other->top);
            }
        }
        if (!is_lane(layout, slot)) {
            check_wires(layout, slot);
        }
    }
}

START_TEST(wires_run_a_column_at_a_time_and_nothing_overlaps)
{
    unsigned short seed[3] = {7, 8, 9};
    for (int count = 1; count <= MAX_TEST_NODES; count++) {
        Node nodes[MAX_TEST_NODES] = {{0}};
        int inputs[MAX_TEST_NODES][MAX_TEST_INPUTS];
        double heights[MAX_TEST_NODES];
        for (int i = 0; i < count; i++) {
            nodes[i].inputs = inputs[i];
            nodes[i].input_count = i == 0 ? 0 : (int)(nrand48(seed) % (MAX_TEST_INPUTS + 1));
            for (int input = 0; input < nodes[i].input_count; input++) {
                inputs[i][input] = (int)(nrand48(seed) % i);
            }
            heights[i] = (double)(120 + nrand48(seed) % 300);
        }
        const Graph graph = {nodes, count};
        GraphLayout layout;
        ck_assert_int_eq(graph_lay_out(&graph, heights, &layout, NULL), TARSUS_OK);
        check_layout(&layout);
        free(layout.slots);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, wires_run_a_column_at_a_time_and_nothing_overlaps);
}
