#include "formats/image/huffman.h"

#include <stdbool.h>
#include <stdlib.h>

typedef struct {
    uint64_t weight;
    int symbol;
} HuffmanLeaf;

static int rarest_first(const void *first, const void *second)
{
    const HuffmanLeaf *a = first;
    const HuffmanLeaf *b = second;
    if (a->weight != b->weight) {
        return a->weight < b->weight ? -1 : 1;
    }
    return b->symbol - a->symbol;
}

/*
 * Sets the lengths from Huffman's tree, and returns the greatest. The leaves are sorted, and
 * branches are made in order of weight, so the lightest node heads one of those two queues.
 */
static int set_lengths(const HuffmanLeaf leaves[], int count, HuffmanCode codes[])
{
    struct {
        uint64_t weight;
        int parent, depth;
    } nodes[2 * HUFFMAN_MAX_SYMBOLS] = {{0}};
    for (int i = 0; i < count; i++) {
        nodes[i].weight = leaves[i].weight;
    }
    const int root = 2 * count - 2;
    for (int made = count, leaf = 0, branch = count; made <= root; made++) {
        for (int side = 0; side < 2; side++) {
            const bool takes_leaf =
                leaf < count && (branch == made || nodes[leaf].weight <= nodes[branch].weight);
            const int child = takes_leaf ? leaf++ : branch++;
            nodes[child].parent = made;
            nodes[made].weight += nodes[child].weight;
        }
    }
    for (int i = root - 1; i >= 0; i--) {
        nodes[i].depth = nodes[nodes[i].parent].depth + 1;
    }
    for (int i = 0; i < count; i++) {
        codes[leaves[i].symbol].length = (uint16_t)nodes[i].depth;
    }
    return nodes[0].depth;
}

static void set_bits(int symbols, HuffmanCode codes[])
{
    unsigned next = 0;
    for (int length = 1; length <= HUFFMAN_MAX_LENGTH; length++, next *= 2) {
        for (int i = 0; i < symbols; i++) {
            if (codes[i].length == length) {
                codes[i].bits = (uint16_t)next++;
            }
        }
    }
}

void huffman_build(const uint32_t counts[], int symbols, int max_length, HuffmanCode codes[])
{
    HuffmanLeaf leaves[HUFFMAN_MAX_SYMBOLS];
    int count = 0;
    for (int i = 0; i < symbols; i++) {
        codes[i] = (HuffmanCode){0, 0};
        if (counts[i] > 0) {
            leaves[count++] = (HuffmanLeaf){counts[i], i};
        }
    }
    qsort(leaves, (size_t)count, sizeof *leaves, rarest_first);
    /* Halving the weights, rounded up, keeps their order and makes the tree shallower. */
    while (set_lengths(leaves, count, codes) > max_length) {
        for (int i = 0; i < count; i++) {
            leaves[i].weight = (leaves[i].weight + 1) / 2;
        }
    }
    set_bits(symbols, codes);
}
