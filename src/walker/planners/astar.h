/* The bookkeeping of an A* search over a lattice: the cells reached, and the moves yet to try. */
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

/* A move is looked at only once it is the most promising, since looking is what takes the time. */
typedef struct {
    double priority; /* The cost so far and a guess at the rest. Lower is better. */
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

bool astar_has(const AStar *search, AStarCell cell);

/* The node's index, or −1 if there is no room for it. */
int astar_add(AStar *search, const AStarNode *node);

void astar_push(AStar *search, AStarMove move);

/* False when there is none left. */
bool astar_pop(AStar *search, AStarMove *move);

/* Turns the links from `last` round, to lead from the start to it. Gives the start. */
int astar_reverse(AStar *search, int last);

#endif
