/* The bookkeeping of an A* search over a lattice: the cells reached, and the moves yet to try. */
#ifndef WALKER_PLANNERS_ASTAR_H
#define WALKER_PLANNERS_ASTAR_H

#include "base/vec.h"

typedef struct {
    int x, y, z;
} SearchCell;

typedef struct {
    SearchCell cell;
    int parent; /* −1 for the start. */
    double cost;
    Vec3 point;                  /* Of the body. */
    Vec3 normal;                 /* Of the ground under it. */
    double height, below, above; /* Over that ground; and how far down and up the body is free. */
} SearchNode;

/* A move is looked at only once it is the most promising, since looking is what takes the time. */
typedef struct {
    double promise; /* The cost so far and a guess at the rest. Lower is better. */
    int parent, move;
} SearchMove;

typedef struct {
    SearchNode *nodes;
    int node_count, node_capacity;
    int *slots; /* A hash table of node indices, plus 1. It has twice `node_capacity` of them. */
    SearchMove *moves; /* A binary heap. */
    int move_count, move_capacity;
    bool out_of_memory; /* The search then ends as if it had run out of moves. */
} Search;

/* A search gives up after this many cells. */
enum { MOST_SEARCH_NODES = 1 << 18 };

void search_clear(Search *search);
void search_free(Search *search);

bool search_has(const Search *search, SearchCell cell);

/* The node's index, or −1 if there is no room for it. */
int search_add(Search *search, const SearchNode *node);

void search_offer(Search *search, SearchMove move);

/* False when there is none left. */
bool search_take(Search *search, SearchMove *move);

/* Turns the links from `last` round, to lead from the start to it. Gives the start. */
int search_reverse(Search *search, int last);

#endif
