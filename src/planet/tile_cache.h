/* A planet's triangles, built a tile at a time as they are asked for, in a cache of fixed size. */
#ifndef PLANET_TILE_CACHE_H
#define PLANET_TILE_CACHE_H

#include "planet/planet.h"

enum { TILE_CELLS = 8, TILE_SIDE = TILE_CELLS + 1 };

typedef struct {
    FaceVertex first;
    Vec3 vertices[TILE_SIDE * TILE_SIDE]; /* Those past the face's edge mean nothing. */
    double top;                           /* No vertex is further from the centre. */
    Vec3 up;                              /* At one of its vertices. */
    double slope;        /* Against that, no triangle is steeper. It may be HUGE_VAL. */
    Vec3 cap_normal;     /* The normal of a plane that leans as the tile does, */
    double cap_distance; /* and its distance from the centre. No vertex is above it. */
} Tile;

/* Threads may share one. What it gives never depends on what it holds. */
typedef struct TileCache TileCache;

/* The part of a cache that one thread has to itself for a while. */
typedef struct CacheShard CacheShard;

Status tile_cache_create(const Planet *planet, TileCache **cache, Error *error);
void tile_cache_free(TileCache *cache);

/* Fails if the graph has failed in some tile. Such a tile is level ground at the radius. */
Status tile_cache_check(const TileCache *cache, Error *error);

CacheShard *cache_shard_borrow(TileCache *cache);
void cache_shard_release(CacheShard *shard);

/* The tile that holds the cell which starts at `cell`. It lasts until the shelf's next. */
const Tile *cache_shard_tile(CacheShard *shard, FaceVertex cell);

static inline const Vec3 *tile_vertex(const Tile *tile, int column, int row)
{
    return &tile->vertices[(row - tile->first.row) * TILE_SIDE + column - tile->first.column];
}

/* Those of a cell within the tile, anticlockwise as seen from outside. */
static inline void tile_triangles(const Tile *tile, int column, int row, Vec3 triangles[2][3])
{
    const FaceVertex cell = {tile->first.face, tile->first.cells, column, row};
    cell_triangles(tile_vertex(tile, column, row), TILE_SIDE, cube_cell_rises(cell), triangles);
}

#endif
