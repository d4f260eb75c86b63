/* The cells of a planet that lie near a direction, a tile at a time. */
#ifndef PLANET_TILE_CURSOR_H
#define PLANET_TILE_CURSOR_H

#include "planet/tile_cache.h"

/* Cells of one face, with both ends included. */
typedef struct {
    int left, right, bottom, top;
} CellRange;

typedef struct {
    Shelf *shelf;
    int cells;
    Vec3 middle; /* On the cube. */
    Vec3 reach;  /* Along each of the cube's axes. */
    int face;
    CellRange whole; /* On that face. */
    const Tile *tile;
    CellRange part; /* Within that tile. */
} Zone;

/* Holds every triangle that comes within `angle` radians of `direction`, and some more. */
Zone zone_around(Shelf *shelf, int cells, Vec3 direction, double angle);

/* A direction, and where it meets the cube. */
typedef struct {
    Vec3 up; /* A unit vector. */
    Vec3 on_cube;
    int face;
} Bearing;

Bearing bearing_of(Vec3 direction);

/* The tangent of half the angle between them. */
static inline double bearings_apart(const Bearing *a, const Bearing *b)
{
    return sqrt(vec_distance2(a->up, b->up) / vec_length2(vec_add(a->up, b->up)));
}

/* Holds every triangle that comes within `angle` radians of the arc between two bearings. */
Zone zone_along(Shelf *shelf, int cells, const Bearing *from, const Bearing *to, double angle);

/* Holds every triangle that lies over, under or within a ball. */
Zone zone_of_ball(Shelf *shelf, int cells, Vec3 center, double radius);

/* Moves on to the first or the next `tile` and `part`. False after the last. */
bool zone_next(Zone *zone);

#endif
