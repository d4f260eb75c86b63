#include "planet/tile_cache.h"

#include "base/random.h"
#include "base/triangle.h"

#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

/*
 * A shelf holds a square of tiles with no clash, in 2 MB that are touched only as it fills. A tile
 * may lie in any of the ways of its set, since a long ray needs tiles of several levels at once.
 */
enum {
    SETS_SIDE = 16,
    SETS = SETS_SIDE * SETS_SIDE,
    WAYS = 4,
    SHELF_TILES = SETS * WAYS,
    SHELVES = 64
};

struct Shelf {
    atomic_bool is_borrowed;
    TileCache *cache;
    Swatch swatch;
    Tile *tiles;                    /* NULL until it is first borrowed. */
    FaceVertex firsts[SHELF_TILES]; /* Those of the tiles, close together for the search. */
    size_t latest;                  /* The tile that was last asked for. */
    uint64_t clock, last_used[SHELF_TILES];
};

struct TileCache {
    const Planet *planet;
    Shelf shelves[SHELVES];
    atomic_bool has_failed;
    Status status;
    Error error;
};

static bool stock(Shelf *shelf)
{
    if (shelf->tiles == NULL) {
        swatch_free(&shelf->swatch);
        if (swatch_create(shelf->cache->planet, TILE_SIDE, &shelf->swatch, NULL) == TARSUS_OK) {
            shelf->tiles = calloc(SHELF_TILES, sizeof *shelf->tiles);
        }
    }
    return shelf->tiles != NULL;
}

/* Each thread looks first at a shelf of its own, where it finds the tiles that it left. */
static size_t usual_shelf(void)
{
    static _Thread_local const char thread_mark = 1;
    return (size_t)(random_mix((uintptr_t)&thread_mark) % SHELVES);
}

Status tile_cache_create(const Planet *planet, TileCache **cache, Error *error)
{
    TileCache *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->planet = planet;
    for (int i = 0; i < SHELVES; i++) {
        made->shelves[i].cache = made;
    }
    /* With one shelf there for certain, borrowing cannot fail. */
    if (!stock(&made->shelves[usual_shelf()])) {
        tile_cache_free(made);
        return FAIL_MEMORY(error);
    }
    *cache = made;
    return TARSUS_OK;
}

void tile_cache_free(TileCache *cache)
{
    for (int i = 0; cache != NULL && i < SHELVES; i++) {
        swatch_free(&cache->shelves[i].swatch);
        free(cache->shelves[i].tiles);
    }
    free(cache);
}

Status tile_cache_check(const TileCache *cache, Error *error)
{
    return cache->status == TARSUS_OK ? TARSUS_OK
                                      : FAIL(error, cache->status, "%s", cache->error.message);
}

Shelf *shelf_borrow(TileCache *cache)
{
    for (size_t i = usual_shelf();; i++) {
        Shelf *shelf = &cache->shelves[i % SHELVES];
        if (!atomic_exchange_explicit(&shelf->is_borrowed, true, memory_order_acquire)) {
            if (stock(shelf)) {
                return shelf;
            }
            shelf_give_back(shelf);
        }
        if (i % SHELVES == SHELVES - 1) {
            sched_yield();
        }
    }
}

void shelf_give_back(Shelf *shelf)
{
    atomic_store_explicit(&shelf->is_borrowed, false, memory_order_release);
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

static void fit_lid(Tile *tile)
{
    const Vec3 *near = tile->vertices;
    const Vec3 *far = near + (ptrdiff_t)TILE_CELLS * TILE_SIDE;
    const Vec3 normal =
        vec_cross(vec_sub(far[TILE_CELLS], near[0]), vec_sub(far[0], near[TILE_CELLS]));
    tile->lid = vec_dot(normal, tile->up) > 0 ? vec_unit_or(normal, tile->up) : tile->up;
    tile->lid_level = -HUGE_VAL;
    for (int i = 0; i < TILE_SIDE * TILE_SIDE; i++) {
        tile->lid_level = greater(tile->lid_level, vec_dot(tile->lid, tile->vertices[i]));
    }
}

static void build(Shelf *shelf, FaceVertex first, Tile *tile)
{
    enum { COUNT = TILE_SIDE * TILE_SIDE };
    TileCache *cache = shelf->cache;
    Swatch *swatch = &shelf->swatch;
    Error error;
    const Status status = swatch_fill(cache->planet, first, swatch, &error);
    if (status != TARSUS_OK && !atomic_exchange(&cache->has_failed, true)) {
        cache->error = error;
        cache->status = status;
    }
    tile->first = first;
    tile->top = 0;
    for (int i = 0; i < COUNT; i++) {
        swatch->heights[i] = status == TARSUS_OK ? swatch->heights[i] : 0;
        tile->vertices[i] = swatch_position(cache->planet, swatch, i);
        tile->top = greater(tile->top, cache->planet->def.radius + (double)swatch->heights[i]);
    }
    tile->up = vec_unit_or(tile->vertices[COUNT / 2], cube_axes(first.face)->z);
    tile->slope = steepest_slope(tile);
    fit_lid(tile);
}

static bool holds(const Shelf *shelf, size_t index, FaceVertex first)
{
    const FaceVertex *held = &shelf->firsts[index];
    return held->column == first.column && held->row == first.row && held->face == first.face
        && held->cells == first.cells;
}

static size_t find_or_build(Shelf *shelf, FaceVertex first)
{
    const uint64_t shift = random_mix((uint64_t)first.cells * CUBE_FACES + (uint64_t)first.face);
    const uint64_t place = ((uint64_t)first.row * SETS_SIDE + (uint64_t)first.column) / TILE_CELLS;
    const size_t set = (size_t)((shift + place) % SETS) * WAYS;
    size_t oldest = set;
    for (size_t i = set; i < set + WAYS; i++) {
        if (holds(shelf, i, first)) {
            return i;
        }
        oldest = shelf->last_used[i] < shelf->last_used[oldest] ? i : oldest;
    }
    build(shelf, first, &shelf->tiles[oldest]);
    shelf->firsts[oldest] = first;
    return oldest;
}

const Tile *shelf_tile(Shelf *shelf, FaceVertex cell)
{
    const FaceVertex first = {cell.face, cell.cells, cell.column / TILE_CELLS * TILE_CELLS,
                              cell.row / TILE_CELLS * TILE_CELLS};
    if (!holds(shelf, shelf->latest, first)) {
        shelf->latest = find_or_build(shelf, first);
        shelf->last_used[shelf->latest] = ++shelf->clock;
    }
    return &shelf->tiles[shelf->latest];
}
