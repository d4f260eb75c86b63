#include "planet/tile_cache.h"

#include "base/invariant.h"
#include "base/random.h"
#include "base/triangle.h"

#include <float.h>
#include <sched.h>
#include <stdlib.h>

/*
 * A shard is a set-associative cache of 2 MB, which is touched only as it fills. The tiles of a
 * square CACHE_SETS_SIDE wide all fall in different sets. Each set has several ways, since a long
 * ray needs tiles of several levels at once.
 */
enum {
    CACHE_SETS_SIDE = 16,
    CACHE_SETS = CACHE_SETS_SIDE * CACHE_SETS_SIDE,
    CACHE_WAYS = 4,
    SHARD_TILES = CACHE_SETS * CACHE_WAYS,
    SHARDS = 64
};

struct TileCache {
    const Planet *planet;
    CacheShard shards[SHARDS];
    atomic_bool has_failed; /* The thread that sets this writes `error`, and then `status`. */
    _Atomic Status status;
    Error error;
};

static bool allocate_shard(CacheShard *shard)
{
    if (shard->tiles == NULL) {
        vertex_grid_free(&shard->grid);
        if (vertex_grid_create(shard->cache->planet, TILE_SIDE, &shard->grid, NULL) == TARSUS_OK) {
            shard->tiles = calloc(SHARD_TILES, sizeof *shard->tiles);
        }
    }
    return shard->tiles != NULL;
}

/* Each thread tries the same shard first every time, and so finds the tiles that it left there. */
static size_t preferred_shard(void)
{
    static _Thread_local const char thread_mark = 1;
    return (size_t)(random_mix((uintptr_t)&thread_mark) % SHARDS);
}

Status tile_cache_create(const Planet *planet, TileCache **cache, Error *error)
{
    TileCache *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->planet = planet;
    for (int i = 0; i < SHARDS; i++) {
        made->shards[i].cache = made;
    }
    /* One shard is allocated now, so that borrowing can never fail. */
    if (!allocate_shard(&made->shards[preferred_shard()])) {
        tile_cache_free(made);
        return FAIL_MEMORY(error);
    }
    *cache = made;
    return TARSUS_OK;
}

void tile_cache_free(TileCache *cache)
{
    for (int i = 0; cache != NULL && i < SHARDS; i++) {
        vertex_grid_free(&cache->shards[i].grid);
        free(cache->shards[i].tiles);
    }
    free(cache);
}

Status tile_cache_check(const TileCache *cache, Error *error)
{
    if (!atomic_load(&cache->has_failed)) {
        return TARSUS_OK;
    }
    while (atomic_load(&cache->status) == TARSUS_OK) {
        sched_yield();
    }
    return FAIL(error, atomic_load(&cache->status), "%s", cache->error.message);
}

CacheShard *cache_shard_borrow(TileCache *cache)
{
    for (size_t i = preferred_shard();; i++) {
        CacheShard *shard = &cache->shards[i % SHARDS];
        if (!atomic_exchange_explicit(&shard->is_borrowed, true, memory_order_acquire)) {
            if (allocate_shard(shard)) {
                shard->clock++;
                return shard;
            }
            cache_shard_release(shard);
        }
        if (i % SHARDS == SHARDS - 1) {
            sched_yield();
        }
    }
}

static double steepest_slope(const Tile *tile)
{
    const FaceVertex first = tile->first;
    double steepest2 = 0;
    for (int row = first.row; row < first.row + TILE_CELLS && row < first.cells; row++) {
        for (int i = first.column; i < first.column + TILE_CELLS && i < first.cells; i++) {
            Vec3 triangles[2][3];
            tile_triangles(tile, i, row, triangles);
            for (int half = 0; half < 2; half++) {
                const Vec3 normal = triangle_normal(triangles[half]);
                const double upright = vec_dot(normal, tile->up);
                const double slope2 = vec_length2(vec_flatten(normal, tile->up)) / square(upright);
                steepest2 = upright > 0 ? greater(steepest2, slope2) : HUGE_VAL;
            }
        }
    }
    return sqrt(steepest2);
}

static void fit_cap(Tile *tile)
{
    const Vec3 *near = tile->vertices;
    const Vec3 *far = near + (ptrdiff_t)TILE_CELLS * TILE_SIDE;
    const Vec3 normal =
        vec_cross(vec_sub(far[TILE_CELLS], near[0]), vec_sub(far[0], near[TILE_CELLS]));
    tile->cap_normal = vec_dot(normal, tile->up) > 0 ? vec_unit_or(normal, tile->up) : tile->up;
    tile->cap_distance = -HUGE_VAL;
    tile->floor_distance = HUGE_VAL;
    for (int i = 0; i < TILE_SIDE * TILE_SIDE; i++) {
        const double level = vec_dot(tile->cap_normal, tile->vertices[i]);
        tile->cap_distance = greater(tile->cap_distance, level);
        tile->floor_distance = lesser(tile->floor_distance, level);
    }
}

/* A tile's vertices along one axis: how many cells they span, and their step in the array. */
typedef struct {
    ptrdiff_t cells, stride;
} TileRun;

static TileAxis fit_axis(const Tile *tile, TileRun own, TileRun other)
{
    const Vec3 *first = tile->vertices;
    const Vec3 diagonal =
        vec_sub(first[own.cells * own.stride + other.cells * other.stride], *first);
    const Vec3 counter = vec_sub(first[own.cells * own.stride], first[other.cells * other.stride]);
    const Vec3 normal = vec_cross(vec_sub(diagonal, counter), tile->up);
    const double width = vec_dot(vec_add(diagonal, counter), normal) / 2;
    TileAxis axis = {vec_scale(normal, fabs(width) > DBL_MIN ? (double)own.cells / width : 0),
                     .low = HUGE_VAL, .high = -HUGE_VAL};
    axis.per_length = vec_length(axis.across);
    for (ptrdiff_t i = 0; i <= own.cells; i++) {
        for (ptrdiff_t j = 0; j <= other.cells; j++) {
            const double off =
                vec_dot(axis.across, first[i * own.stride + j * other.stride]) - (double)i;
            axis.low = lesser(axis.low, off);
            axis.high = greater(axis.high, off);
        }
    }
    return axis;
}

static void fit_axes(Tile *tile)
{
    const FaceVertex first = tile->first;
    const TileRun columns = {clamp_int(first.cells - first.column, 1, TILE_CELLS), 1};
    const TileRun rows = {clamp_int(first.cells - first.row, 1, TILE_CELLS), TILE_SIDE};
    tile->columns = fit_axis(tile, columns, rows);
    tile->rows = fit_axis(tile, rows, columns);
}

static void build(CacheShard *shard, FaceVertex first, Tile *tile)
{
    enum { COUNT = TILE_SIDE * TILE_SIDE };
    TileCache *cache = shard->cache;
    VertexGrid *grid = &shard->grid;
    Error error;
    const Status status = vertex_grid_fill(cache->planet, first, grid, &error);
    if (status != TARSUS_OK && !atomic_exchange(&cache->has_failed, true)) {
        cache->error = error;
        atomic_store(&cache->status, status);
    }
    tile->first = first;
    shard->clock++;
    tile->top = 0;
    for (int i = 0; i < COUNT; i++) {
        grid->heights[i] = status == TARSUS_OK ? grid->heights[i] : 0;
        tile->vertices[i] = vertex_grid_position(cache->planet, grid, i);
        tile->top = greater(tile->top, cache->planet->def.radius + (double)grid->heights[i]);
    }
    tile->up = vec_unit_or(tile->vertices[COUNT / 2], cube_axes(first.face)->z);
    tile->slope = steepest_slope(tile);
    fit_cap(tile);
    fit_axes(tile);
}

uint16_t cache_shard_find(CacheShard *shard, FaceVertex first)
{
    const uint64_t shift = random_mix((uint64_t)first.cells * CUBE_FACES + (uint64_t)first.face);
    const uint64_t place =
        ((uint64_t)first.row * CACHE_SETS_SIDE + (uint64_t)first.column) / TILE_CELLS;
    const size_t set = (size_t)((shift + place) % CACHE_SETS) * CACHE_WAYS;
    const Tile *tiles = shard->tiles;
    size_t oldest = set;
    for (size_t i = set; i < set + CACHE_WAYS; i++) {
        if (tile_starts_at(&tiles[i], first)) {
            return (uint16_t)i;
        }
        oldest = tiles[i].last_used < tiles[oldest].last_used ? i : oldest;
    }
    build(shard, first, &shard->tiles[oldest]);
    return (uint16_t)oldest;
}
