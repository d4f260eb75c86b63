#include "walker/planners/astar.h"

#include "base/invariant.h"
#include "base/random.h"

#include <stdlib.h>
#include <string.h>

enum { ASTAR_FIRST_CAPACITY = 1024 };

void astar_clear(AStar *search)
{
    search->node_count = 0;
    search->move_count = 0;
    if (search->slots != NULL) {
        memset(search->slots, 0, 2 * (size_t)search->node_capacity * sizeof *search->slots);
    }
}

void astar_free(AStar *search)
{
    free(search->nodes);
    free(search->slots);
    free(search->moves);
    *search = (AStar){0};
}

/* The slot that holds `cell`, or the empty one where it belongs. */
static int *find_slot(const AStar *search, AStarCell cell)
{
    const size_t mask = 2 * (size_t)search->node_capacity - 1;
    const uint64_t key =
        (uint64_t)(uint32_t)cell.x << 40 ^ (uint64_t)(uint32_t)cell.y << 20 ^ (uint32_t)cell.z;
    for (size_t i = random_mix(key) & mask;; i = (i + 1) & mask) {
        if (search->slots[i] == 0) {
            return &search->slots[i];
        }
        const AStarCell other = search->nodes[search->slots[i] - 1].cell;
        if (other.x == cell.x && other.y == cell.y && other.z == cell.z) {
            return &search->slots[i];
        }
    }
}

const AStarNode *astar_find(const AStar *search, AStarCell cell)
{
    const int slot = search->node_count > 0 ? *find_slot(search, cell) : 0;
    return slot > 0 ? &search->nodes[slot - 1] : NULL;
}

static bool grow_nodes(AStar *search)
{
    const size_t capacity =
        search->node_capacity > 0 ? 2 * (size_t)search->node_capacity : ASTAR_FIRST_CAPACITY;
    AStarNode *nodes = realloc(search->nodes, capacity * sizeof *nodes);
    search->nodes = nodes != NULL ? nodes : search->nodes;
    int *slots = nodes != NULL ? calloc(2 * capacity, sizeof *slots) : NULL;
    if (slots == NULL) {
        search->out_of_memory = true;
        return false;
    }
    free(search->slots);
    search->slots = slots;
    search->node_capacity = (int)capacity;
    for (int i = 0; i < search->node_count; i++) {
        *find_slot(search, nodes[i].cell) = i + 1;
    }
    return true;
}

int astar_add(AStar *search, const AStarNode *node)
{
    if (search->node_count == ASTAR_MAX_NODES
        || (search->node_count == search->node_capacity && !grow_nodes(search))) {
        search->move_count = 0;
        return -1;
    }
    search->nodes[search->node_count++] = *node;
    *find_slot(search, node->cell) = search->node_count;
    return search->node_count - 1;
}

void astar_push(AStar *search, AStarMove move)
{
    ASSERT(move.parent >= 0 && move.parent < search->node_count);
    if (search->move_count == search->move_capacity) {
        const int capacity = 2 * search->move_capacity + ASTAR_FIRST_CAPACITY;
        AStarMove *moves = realloc(search->moves, (size_t)capacity * sizeof *moves);
        if (moves == NULL) {
            search->out_of_memory = true;
            return;
        }
        search->moves = moves;
        search->move_capacity = capacity;
    }
    int place = search->move_count++;
    for (; place > 0 && search->moves[(place - 1) / 2].priority > move.priority;
         place = (place - 1) / 2) {
        search->moves[place] = search->moves[(place - 1) / 2];
    }
    search->moves[place] = move;
    ASSERT(search->moves[0].priority <= move.priority);
}

bool astar_pop(AStar *search, AStarMove *move)
{
    if (search->move_count == 0 || search->out_of_memory) {
        return false;
    }
    AStarMove *moves = search->moves;
    *move = moves[0];
    const AStarMove last = moves[--search->move_count];
    int place = 0;
    for (int child = 1; child < search->move_count; child = 2 * place + 1) {
        child +=
            child + 1 < search->move_count && moves[child + 1].priority < moves[child].priority;
        if (moves[child].priority >= last.priority) {
            break;
        }
        moves[place] = moves[child];
        place = child;
    }
    moves[place] = last;
    ASSERT(search->move_count == 0 || moves[0].priority >= move->priority);
    return true;
}

int astar_reverse(AStar *search, int last)
{
    ASSERT(last >= 0 && last < search->node_count);
    int next = -1;
    while (last >= 0) {
        const int parent = search->nodes[last].parent;
        search->nodes[last].parent = next;
        next = last;
        last = parent;
    }
    return next;
}
