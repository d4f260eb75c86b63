/* The highest ground in ever larger blocks of a lattice, so that a long ray can pass over them. */
#ifndef WORLD_GROUND_MAX_MIPMAP_H
#define WORLD_GROUND_MAX_MIPMAP_H

#include "world/ground/heightfield.h"

enum { SKYLINE_LEVELS = 4 };

typedef struct {
    int side; /* Of a block, in cells. */
    int columns, rows;
    float *tops;
} SkylineLevel;

typedef struct {
    SkylineLevel levels[SKYLINE_LEVELS]; /* The finest first. */
    int count;                           /* None on a small lattice. */
} Skyline;

Status skyline_build(const Lattice *lattice, Skyline *skyline, Error *error);
void skyline_free(Skyline *skyline);

/* Gives what heightfield_ray() does. */
bool skyline_ray(const Skyline *skyline, const Heightfield *field, const Ray *ray, Hit *hit);

#endif
