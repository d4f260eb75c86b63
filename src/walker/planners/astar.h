/*
 * The data structures of an A* search over a 3D grid: a hash table of the cells reached (the closed
 * set), and a binary heap of the moves yet to try (the open set).
 */
#ifndef WALKER_PLANNERS_ASTAR_H
#define WALKER_PLANNERS_ASTAR_H

#include "base/vec.h"

typedef struct {
    int x, y, z;
} AStarCell;

typedef struct {
    AStarCell cell;
    int parent; /* −1 for the start. */
    double cost;
    Vec3 point;                  /* Of the body. */
    Vec3 normal;                 /* Of the ground under it. */
    double height, below, above; /* Over that ground; and how far down and up the body is free. */
} AStarNode;

/*
 * Moves are evaluated lazily: the collision tests take most of the time, so they wait until a move
 * is popped.
 */
typedef struct {
    double priority; /* The cost so far plus the heuristic. The lowest is popped first. */
    int parent, move;
} AStarMove;

typedef struct {
    AStarNode *nodes;
    int node_count, node_capacity;
    int *slots; /* A hash table of node indices, plus 1. It has twice `node_capacity` of them. */
    AStarMove *moves; /* A binary heap. */
    int move_count, move_capacity;
    bool out_of_memory; /* The search then ends as if it had run out of moves. */
} AStar;

/* A search gives up after this many cells. */
enum { ASTAR_MAX_NODES = 1 << 18 };

void astar_clear(AStar *search);
void astar_free(AStar *search);

/* The node that has reached `cell`, or NULL. */
const AStarNode *astar_find(const AStar *search, AStarCell cell);

static inline bool astar_has(const AStar *search, AStarCell cell)
{
    return astar_find(search, cell) != NULL;
}

/* The node's index, or −1 if there is no room for it. */
int astar_add(AStar *search, const AStarNode *node);

void astar_push(AStar *search, AStarMove move);

/* False when there is none left. */
bool astar_pop(AStar *search, AStarMove *move);

/*
 * Reverses the parent links from `last`, so that they lead from the start to it. Returns the start.
 */
int astar_reverse(AStar *search, int last);

#endif
