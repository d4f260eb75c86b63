/*
 * Level of detail (LOD) for a planet. It decides which patches of the quadtree split and merge as a
 * viewer moves, and queues those changes in an order that keeps the tree balanced.
 */
#ifndef PLANET_LOD_H
#define PLANET_LOD_H

#include "planet/quadtree.h"

typedef struct {
    Quadtree tree;
    bool never_merges;
    Vec3 viewer;
    QuadNode **queue; /* Merges, which free memory, and then splits, nearest first. */
    size_t queue_length, queue_capacity;
    int64_t splits, merges; /* Totals since it was created. */
} Lod;

/* Starts with the six faces. Free it whatever the status. */
Status lod_create(const ColourGraphs *graphs, Lod *lod, Error *error);

/*
 * Makes a keys-only tree (see quadtree.h) with all the detail that any of the viewers needs. Free
 * it whatever the status.
 */
Status lod_create_keys_only(const Planet *planet, const Vec3 viewers[], size_t count, Lod *lod,
                            Error *error);

void lod_free(Lod *lod);

/* Fails if a viewer that stays here would call for more patches than the limit. */
Status lod_check_limit(const Planet *planet, Vec3 viewer, Error *error);

/* Replaces the queue with the changes that a viewer at this position needs next. */
Status lod_plan(Lod *lod, Vec3 viewer, Error *error);

/* Makes up to `max_changes` changes from the front of the queue, and then plans again. */
Status lod_apply(Lod *lod, size_t max_changes, Error *error);

/* Plans and applies changes until none is left. */
Status lod_settle(Lod *lod, Vec3 viewer, Error *error);

#endif
