/* Patches that have come and gone, gathered for a collector. */
#ifndef PLANET_PATCH_DELTA_H
#define PLANET_PATCH_DELTA_H

#include "planet/quadtree.h"

#include <tarsus/planet.h>

/* It starts zeroed, and owns its patches, which are in order of id. */
typedef struct {
    tarsus_patch *came;
    uint64_t *went;
    size_t came_count, went_count;
    size_t came_capacity, went_capacity;
} Parcel;

/* Keeps its lists' room. */
void parcel_empty(Parcel *parcel);
void parcel_free(Parcel *parcel);

/* The ids of the leaves that have been packed, in rising order. It starts zeroed. */
typedef struct {
    uint64_t *ids;
    size_t count;
    uint64_t last_id;
    size_t triangles;
    int finest_level;
} Manifest;

/* Fills an empty parcel with what has changed in the tree since the manifest, and updates that. */
Status parcel_pack(Quadtree *tree, Manifest *manifest, Parcel *parcel, Error *error);

/* Moves `later` into `parcel`. A patch that came in one and went in the other is in neither. */
Status parcel_join(Parcel *parcel, Parcel *later, Error *error);

#endif
