/*
 * A cache of a planet's triangles for collision queries and rays. A whole planet would not fit in
 * memory, so small square tiles are built on demand and the least recently used are dropped.
 */
#ifndef PLANET_TILE_CACHE_H
#define PLANET_TILE_CACHE_H

#include "base/invariant.h"
#include "planet/planet.h"

#include <stdatomic.h>
#include <stdint.h>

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
    uint64_t last_used; /* By its shard's clock. */
    double top;         /* No vertex is further from the centre. */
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

/* The tiles of a square this wide all have different places among a shard's recent ones. */
enum { RECENT_SIDE = 32, RECENT_TILES = RECENT_SIDE * RECENT_SIDE };

/* A part of the cache. A thread borrows one for a query, so tiles need no locks. */
typedef struct {
    atomic_bool is_borrowed;
    TileCache *cache;
    VertexGrid grid;
    Tile *tiles;                   /* NULL until it is first borrowed. */
    uint64_t clock;                /* It counts the loans, and the tiles that are built. */
    uint16_t recent[RECENT_TILES]; /* Where a tile was last found. It may have been replaced. */
} CacheShard;

Status tile_cache_create(const Planet *planet, TileCache **cache, Error *error);
void tile_cache_free(TileCache *cache);

/* Fails if the graph has failed in some tile. Such a tile is level ground at the radius. */
Status tile_cache_check(const TileCache *cache, Error *error);

CacheShard *cache_shard_borrow(TileCache *cache);

static inline void cache_shard_release(CacheShard *shard)
{
    ASSERT(atomic_load(&shard->is_borrowed));
    atomic_store_explicit(&shard->is_borrowed, false, memory_order_release);
}

/* The index of the tile whose first vertex is `first`. It is built if the shard lacks it. */
uint16_t cache_shard_find(CacheShard *shard, FaceVertex first);

static inline bool tile_starts_at(const Tile *tile, FaceVertex first)
{
    return ((tile->first.column ^ first.column) | (tile->first.row ^ first.row)
            | (tile->first.face ^ first.face) | (tile->first.cells ^ first.cells))
        == 0;
}

/*
 * The tile that holds the cell whose first vertex is `cell`. It is valid until the next call on
 * this shard.
 */
static inline const Tile *cache_shard_tile(CacheShard *shard, FaceVertex cell)
{
    ASSERT(atomic_load(&shard->is_borrowed));
    ASSERT(cell.column >= 0 && cell.column < cell.cells && cell.row >= 0 && cell.row < cell.cells);
    const unsigned column = (unsigned)cell.column / TILE_CELLS;
    const unsigned row = (unsigned)cell.row / TILE_CELLS;
    const FaceVertex first = {cell.face, cell.cells, (int)column * TILE_CELLS,
                              (int)row * TILE_CELLS};
    const unsigned shift = (unsigned)(cell.cells * CUBE_FACES + cell.face) * 0x9E3779B1U >> 16U;
    uint16_t *recent = &shard->recent[(shift + row * RECENT_SIDE + column) % RECENT_TILES];
    if (!tile_starts_at(&shard->tiles[*recent], first)) {
        *recent = cache_shard_find(shard, first);
    }
    Tile *tile = &shard->tiles[*recent];
    tile->last_used = shard->clock;
    return tile;
}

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

/*
 * A bound on the tile's slope against another `up`: the tangent of its steepest angle plus the
 * angle between the two ups.
 */
static inline double tile_slope_against(const Tile *tile, Vec3 up)
{
    const double round_up = 1.00001;
    const double sine = vec_length(vec_cross(tile->up, up));
    const double cosine = vec_dot(tile->up, up);
    const double run = tile->slope < HUGE_VAL ? cosine - tile->slope * sine : 0;
    return run > 0 ? round_up * (sine + tile->slope * cosine) / run : HUGE_VAL;
}

#endif
