/*
 * Iterates over the cells of a planet that lie near a direction, an arc or a ball, one cached tile
 * at a time. It is the broad phase of the queries on a planet.
 */
#ifndef PLANET_TILE_CURSOR_H
#define PLANET_TILE_CURSOR_H

#include "planet/tile_cache.h"

/* Cells of one face, with both ends included. */
typedef struct {
    int left, right, bottom, top;
} CellRange;

typedef struct {
    CacheShard *shard;
    int cells;
    Vec3 middle; /* The centre of the box on the cube that is searched. */
    Vec3 reach;  /* Half of that box's extent along each axis. */
    int face;
    CellRange whole; /* The cells to visit on the current face. */
    const Tile *tile;
    CellRange part; /* Those of them in the current tile. */
} TileCursor;

/* Visits every triangle within `angle` radians of `direction`, and some more. */
TileCursor tiles_around(CacheShard *shard, int cells, Vec3 direction, double angle);

/* A direction, and where it meets the cube. */
typedef struct {
    Vec3 up; /* A unit vector. */
    Vec3 on_cube;
    int face;
} CubeDirection;

CubeDirection cube_direction_of(Vec3 direction);

/* The tangent of half the angle between them. */
static inline double cube_directions_apart(const CubeDirection *a, const CubeDirection *b)
{
    return sqrt(vec_distance2(a->up, b->up) / vec_length2(vec_add(a->up, b->up)));
}

/* Visits every triangle within `angle` radians of the arc between two directions. */
TileCursor tiles_along(CacheShard *shard, int cells, const CubeDirection *from,
                       const CubeDirection *to, double angle);

/* Visits every triangle that lies over, under or within a ball. */
TileCursor tiles_of_ball(CacheShard *shard, int cells, Vec3 center, double radius);

/* The same for all that is within `radius` of a segment. */
TileCursor tiles_of_capsule(CacheShard *shard, int cells, Vec3 from, Vec3 to, double radius);

/* Moves on to the first or the next `tile` and `part`. False after the last. */
bool tile_cursor_next(TileCursor *cursor);

#endif
