/* The highest ground in ever larger blocks of a lattice, so that a long ray can pass over them. */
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
    int count;                                /* None on a small lattice. */
} MaxMipmap;

Status max_mipmap_build(const Lattice *lattice, MaxMipmap *max_mipmap, Error *error);
void max_mipmap_free(MaxMipmap *max_mipmap);

/* Gives what heightfield_ray() does. */
bool max_mipmap_ray(const MaxMipmap *max_mipmap, const Heightfield *field, const Ray *ray,
                    Hit *hit);

#endif
