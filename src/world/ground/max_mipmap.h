/*
 * A maximum mipmap of a heightfield: the highest ground in ever larger blocks of cells. A long ray
 * skips every block that it passes above.
 */
#ifndef WORLD_GROUND_MAX_MIPMAP_H
#define WORLD_GROUND_MAX_MIPMAP_H

#include "world/ground/heightfield.h"

enum { MAX_MIPMAP_LEVELS = 4 };

typedef struct {
    int side; /* Of a block, in cells. */
    int columns, rows;
    float *tops;
} MaxMipmapLevel;

typedef struct {
    MaxMipmapLevel levels[MAX_MIPMAP_LEVELS]; /* The finest first. */
    int count;                                /* 0 on a small lattice. */
} MaxMipmap;

Status max_mipmap_build(const Lattice *lattice, MaxMipmap *max_mipmap, Error *error);
void max_mipmap_free(MaxMipmap *max_mipmap);

/* The same result as heightfield_ray(), but quicker for a long ray. */
bool max_mipmap_ray(const MaxMipmap *max_mipmap, const Heightfield *field, const Ray *ray,
                    Hit *hit);

#endif
