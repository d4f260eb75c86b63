/*
 * A cache of a planet's triangles for collision queries and rays. A whole planet would not fit in
 * memory, so small square tiles are built on demand and the least recently used are dropped.
 */
#ifndef PLANET_TILE_CACHE_H
#define PLANET_TILE_CACHE_H

#include "base/invariant.h"
#include "planet/planet.h"

enum { TILE_CELLS = 8, TILE_SIDE = TILE_CELLS + 1 };

/*
 * A linear estimate of a tile's grid along one axis. For a vertex that is i cells from the first,
 * `across` · vertex − i lies between `low` and `high`.
 */
typedef struct {
    Vec3 across;
    double per_length; /* The length of `across`. */
    double low, high;
} TileAxis;

typedef struct {
    FaceVertex first;
    double top; /* No vertex is further from the centre. */
    /* The cap is a plane that leans as the tile does, with no vertex above it. */
    Vec3 cap_normal;
    double cap_distance;   /* From the planet's centre to the cap. */
    double floor_distance; /* To the parallel plane that has no vertex below it. */
    TileAxis columns, rows;
    Vec3 up; /* The unit vertical at its middle vertex. */
    /* No triangle is steeper than this, measured against `up`. It may be HUGE_VAL. */
    double slope;
    Vec3 vertices[TILE_SIDE * TILE_SIDE]; /* Those past the face's edge mean nothing. */
} Tile;

/* Threads may share one. Results never depend on which tiles it happens to hold. */
typedef struct TileCache TileCache;

/* A part of the cache. A thread borrows one for a query, so tiles need no locks. */
typedef struct CacheShard CacheShard;

Status tile_cache_create(const Planet *planet, TileCache **cache, Error *error);
void tile_cache_free(TileCache *cache);

/* Fails if the graph has failed in some tile. Such a tile is level ground at the radius. */
Status tile_cache_check(const TileCache *cache, Error *error);

CacheShard *cache_shard_borrow(TileCache *cache);
void cache_shard_release(CacheShard *shard);

/*
 * The tile that holds the cell whose first vertex is `cell`. It is valid until the next call on
 * this shard.
 */
const Tile *cache_shard_tile(CacheShard *shard, FaceVertex cell);

static inline const Vec3 *tile_vertex(const Tile *tile, int column, int row)
{
    ASSERT(column >= tile->first.column && column < tile->first.column + TILE_SIDE);
    ASSERT(row >= tile->first.row && row < tile->first.row + TILE_SIDE);
    return &tile->vertices[(row - tile->first.row) * TILE_SIDE + column - tile->first.column];
}

/* The two triangles of a cell within the tile, anticlockwise as seen from outside. */
static inline void tile_triangles(const Tile *tile, int column, int row, Vec3 triangles[2][3])
{
    const FaceVertex cell = {tile->first.face, tile->first.cells, column, row};
    cell_triangles(tile_vertex(tile, column, row), TILE_SIDE, cube_cell_rises(cell), triangles);
}

#endif
