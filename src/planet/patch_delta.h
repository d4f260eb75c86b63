/* Patches that have come and gone, gathered for a collector. */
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

/* Keeps its lists' room. */
void patch_delta_clear(PatchDelta *delta);
void patch_delta_free(PatchDelta *delta);

/* The ids of the leaves that have been packed, in rising order. It starts zeroed. */
typedef struct {
    uint64_t *ids;
    size_t count;
    uint64_t last_id;
    size_t triangles;
    int finest_level;
} PublishedPatches;

/* Fills an empty parcel with what has changed in the tree since the manifest, and updates that. */
Status patch_delta_collect(Quadtree *tree, PublishedPatches *published, PatchDelta *delta,
                           Error *error);

/* Moves `later` into `delta`. A patch that came in one and went in the other is in neither. */
Status patch_delta_merge(PatchDelta *delta, PatchDelta *later, Error *error);

#endif
