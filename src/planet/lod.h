/* Which patches split and merge as a viewer moves, and in what order. */
#ifndef PLANET_LOD_H
#define PLANET_LOD_H

#include "planet/quadtree.h"

typedef struct {
    Quadtree tree;
    bool never_merges;
    Vec3 viewer;
    QuadNode **queue; /* Merges, which free memory, and then splits, nearest first. */
    size_t queue_length, queue_capacity;
    int64_t splits, merges; /* So far. */
} Lod;

/* Free it whatever the status. */
Status lod_create(const ColourGraphs *graphs, Lod *lod, Error *error);

/* Likewise, an outline with all the detail that any of the viewers calls for. */
Status lod_create_keys_only(const Planet *planet, const Vec3 viewers[], size_t count, Lod *lod,
                            Error *error);

void lod_free(Lod *lod);

/* Fails if a viewer that stays here would call for more patches than the limit. */
Status lod_check_limit(const Planet *planet, Vec3 viewer, Error *error);

/* Fills the queue anew. */
Status lod_plan(Lod *lod, Vec3 viewer, Error *error);

/* Makes the first `max_changes` changes of the queue, and fills it anew. */
Status lod_apply(Lod *lod, size_t max_changes, Error *error);

/* Looks, and works until the queue is empty. */
Status lod_settle(Lod *lod, Vec3 viewer, Error *error);

#endif
