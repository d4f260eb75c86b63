/*
 * The difference between two states of a planet's quadtree: copies of the patches that were added,
 * and the ids of those that were removed. A game uses it to update its own meshes.
 */
#ifndef PLANET_PATCH_DELTA_H
#define PLANET_PATCH_DELTA_H

#include "planet/quadtree.h"

#include <tarsus/planet.h>

/* It starts zeroed, and owns its patches, which are in order of id. */
typedef struct {
    tarsus_patch *added;
    uint64_t *removed;
    size_t added_count, removed_count;
    size_t added_capacity, removed_capacity;
} PatchDelta;

/* Empties it, but keeps the capacity of its arrays. */
void patch_delta_clear(PatchDelta *delta);
void patch_delta_free(PatchDelta *delta);

/* The leaves that have been handed out, with their ids in rising order. It starts zeroed. */
typedef struct {
    uint64_t *ids;
    size_t count;
    uint64_t last_id;
    size_t triangles;
    int finest_level;
} PublishedPatches;

/*
 * Fills an empty `delta` with the difference between `published` and the tree, and brings
 * `published` up to date.
 */
Status patch_delta_collect(Quadtree *tree, PublishedPatches *published, PatchDelta *delta,
                           Error *error);

/* Moves `later` into `delta`. A patch that `delta` added and `later` removed drops out. */
Status patch_delta_merge(PatchDelta *delta, PatchDelta *later, Error *error);

#endif
