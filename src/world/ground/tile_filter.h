/*
 * Narrows a query on a planet to the few cells of a tile that it may touch. The query is described
 * as a segment with a thickness, which is clipped to the tile's slab and then laid over its grid.
 */
#ifndef WORLD_GROUND_TILE_FILTER_H
#define WORLD_GROUND_TILE_FILTER_H

#include "planet/tile_cursor.h"
#include "world/geometry.h"

/* How far a query extends from its segment, along a tile's cap normal and its two grid axes. */
typedef struct {
    double cap, columns, rows;
} TileReach;

/* Whether the whole query is above the tile's cap. */
static inline bool clears_cap(const Tile *tile, Vec3 from, Vec3 to, double reach)
{
    return lesser(vec_dot(tile->cap_normal, from), vec_dot(tile->cap_normal, to))
        > tile->cap_distance + reach;
}

/* Narrows the cells from `first` to `last` along one axis. False if none is left. */
static inline bool narrow_axis(const TileAxis *axis, int start, Vec3 from, Vec3 to, double reach,
                               int *first, int *last)
{
    const double a = vec_dot(axis->across, from);
    const double b = vec_dot(axis->across, to);
    const double low = lesser(a, b) - reach - axis->high;
    const double high = greater(a, b) + reach - axis->low;
    if (high < *first - start || low > *last - start + 1) {
        return false;
    }
    const int lowest = start + (int)clamp(low, *first - start, *last - start);
    *last = start + (int)lesser(high, *last - start);
    *first = lowest;
    return true;
}

/* Narrows `cells`, which are in the tile, to those that the query may touch. False if none. */
static inline bool narrow_cells(const Tile *tile, Vec3 from, Vec3 to, TileReach reach,
                                CellRange *cells)
{
    const double start = vec_dot(tile->cap_normal, from);
    Span span = {0, 1};
    if (!span_clip(&span, start, vec_dot(tile->cap_normal, to) - start,
                   tile->floor_distance - reach.cap, tile->cap_distance + reach.cap)) {
        return false;
    }
    const Vec3 enter = vec_lerp(from, to, span.enter);
    const Vec3 leave = vec_lerp(from, to, span.leave);
    return narrow_axis(&tile->columns, tile->first.column, enter, leave, reach.columns,
                       &cells->left, &cells->right)
        && narrow_axis(&tile->rows, tile->first.row, enter, leave, reach.rows, &cells->bottom,
                       &cells->top);
}

/* The reach of a ball. */
static inline TileReach tile_reach_of_radius(const Tile *tile, double radius)
{
    return (TileReach){radius, radius * tile->columns.per_length, radius * tile->rows.per_length};
}

#endif
