#include "world/ground/planet_ray.h"

#include "base/invariant.h"
#include "world/ground/planet_trace.h"

#include <float.h>

#define OVERLAP 1e-9 /* The share by which triangles are grown, so that no ray slips between. */

/* Where the ray's line enters the triangle from outside, if that is within `span`. */
static bool enters(const Vec3 corners[3], const Ray *ray, Span *span, Hit *hit)
{
    const Vec3 first = vec_sub(corners[1], corners[0]);
    const Vec3 second = vec_sub(corners[2], corners[0]);
    const Vec3 normal = vec_cross(first, second);
    const Vec3 offset = vec_sub(ray->origin, corners[0]);
    const double closing = -vec_dot(normal, ray->direction);
    const double gap = vec_dot(normal, offset);
    if (closing <= 0 || gap < closing * span->enter || gap > closing * span->leave) {
        return false;
    }
    const Vec3 turn = vec_cross(offset, ray->direction);
    const double u = vec_dot(second, turn);
    const double v = -vec_dot(first, turn);
    const double slack = OVERLAP * closing;
    if (u < -slack || v < -slack || u + v > closing + slack) {
        return false;
    }
    hit->distance = span->leave = gap / closing;
    hit->normal = vec_scale(normal, 1 / vec_length(normal));
    return true;
}

static bool enters_cell(const Tile *tile, int column, int row, const Ray *ray, Span *span, Hit *hit)
{
    Vec3 triangles[2][3];
    tile_triangles(tile, column, row, triangles);
    const bool met = enters(triangles[0], ray, span, hit);
    return enters(triangles[1], ray, span, hit) || met;
}

Hit planet_surface_under(const Planet *planet, CacheShard *shard, int level,
                         const CubeDirection *direction)
{
    ASSERT(level >= 0 && level < planet->def.levels);
    const Vec3 up = direction->up;
    const Ray down = {vec_scale(up, planet->def.radius), vec_negate(up), 0};
    Hit hit = {.normal = up};
    Span span = {-HUGE_VAL, planet->def.radius};
    TileCursor cursor;
    tile_cursor_start(&cursor, shard, planet_cells(&planet->def, level), zone_around(direction, 0));
    while (tile_cursor_next(&cursor)) {
        for (int row = cursor.part.bottom; row <= cursor.part.top; row++) {
            for (int column = cursor.part.left; column <= cursor.part.right; column++) {
                enters_cell(cursor.tile, column, row, &down, &span, &hit);
            }
        }
    }
    hit.point = vec_along(down.origin, down.direction, hit.distance);
    return hit;
}

Hit planet_surface_at(const Planet *planet, CacheShard *shard, int level, Vec3 point)
{
    const CubeDirection direction = cube_direction_of(point);
    return planet_surface_under(planet, shard, level, &direction);
}

/* Whether the ray's line, laid over the tile's grid, may cross a cell. */
typedef struct {
    double per_column, per_row, start, reach;
} CellsOnLine;

static CellsOnLine cells_on_line(const Tile *tile, const Ray *ray, Vec3 point, TileReach reach)
{
    const TileAxis *columns = &tile->columns;
    const TileAxis *rows = &tile->rows;
    const double column_rate = vec_dot(columns->across, ray->direction);
    const double row_rate = vec_dot(rows->across, ray->direction);
    const double column = (columns->low + columns->high + 1) / 2 - vec_dot(columns->across, point);
    const double row = (rows->low + rows->high + 1) / 2 - vec_dot(rows->across, point);
    return (CellsOnLine){row_rate, -column_rate, column * row_rate - row * column_rate,
                         fabs(row_rate) * ((columns->high - columns->low + 1) / 2 + reach.columns)
                             + fabs(column_rate) * ((rows->high - rows->low + 1) / 2 + reach.rows)};
}

static bool hit_in_part(const PlanetTrace *trace, const TileCursor *cursor, Vec3 from, Vec3 to,
                        Span *span, Hit *hit)
{
    const Tile *tile = cursor->tile;
    const TileReach reach = tile_reach_of_radius(tile, slack_of(trace));
    CellRange cells = cursor->part;
    if (!narrow_cells(tile, from, to, reach, &cells)) {
        return false;
    }
    const CellsOnLine line = cells_on_line(tile, trace->ray, from, reach);
    bool met = false;
    for (int row = cells.bottom; row <= cells.top; row++) {
        const double start = line.start + line.per_row * (row - tile->first.row);
        for (int column = cells.left; column <= cells.right; column++) {
            if (fabs(start + line.per_column * (column - tile->first.column)) <= line.reach) {
                met = enters_cell(tile, column, row, trace->ray, span, hit) || met;
            }
        }
    }
    return met;
}

static bool hit_in_segment(const PlanetTrace *trace, const RayPoint *from, const RayPoint *to,
                           Hit *hit)
{
    const double seam = planet_epsilon(trace->planet);
    Span span = {from->distance - seam, to->distance + seam};
    bool met = false;
    TileCursor cursor;
    for (start_under(&cursor, trace, from, to, 0); tile_cursor_next(&cursor);) {
        if (!clears_cap(cursor.tile, from->point, to->point, slack_of(trace))) {
            met = hit_in_part(trace, &cursor, from->point, to->point, &span, hit) || met;
        }
    }
    return met;
}

/* A ray that is underground when it comes to a coarser level has hit that. */
static bool is_buried(const PlanetTrace *trace, double distance, Hit *hit)
{
    const Vec3 point = point_at(trace, distance);
    const Hit under = planet_surface_at(trace->planet, trace->shard, trace->level, point);
    if (vec_length2(under.point) <= vec_length2(point)) {
        return false;
    }
    hit->distance = distance;
    hit->normal = under.normal;
    return true;
}

/* If the span starts after the ray's origin, the ray is known to be above the ground there. */
static bool march(PlanetTrace *trace, Span span, Hit *hit)
{
    if (coarsen(trace, span.enter) && span.enter == 0 && is_buried(trace, 0, hit)) {
        return true;
    }
    for (RayPoint from = ray_point_at(trace, span.enter);;) {
        const RayPoint to = ray_point_at(trace, end_of_segment(trace, from.distance, span.leave));
        if (hit_in_segment(trace, &from, &to, hit)) {
            hit->distance = greater(hit->distance, 0);
            return true;
        }
        if (to.distance >= span.leave || to.distance <= from.distance) {
            return false;
        }
        if (coarsen(trace, to.distance) && is_buried(trace, to.distance, hit)) {
            return true;
        }
        from = to;
    }
}

bool planet_ground_ray(const PlanetGround *ground, const Ray *ray, RayFootprint footprint,
                       Span span, Hit *hit)
{
    span.leave = lesser(span.leave, ray->length);
    if (span.enter > span.leave) {
        return false;
    }
    PlanetTrace trace = trace_of(ground, ray, footprint);
    /*
     * The outer radius is only an estimate, so a ray over few cells, such as a foot's, is not
     * clipped to it.
     */
    const double across =
        ray->length * greater(trace.miss / ground->planet->def.radius, DBL_EPSILON);
    if (across > square(SEGMENT_CELLS) * cell_size(&trace)) {
        span = within_radius(&trace, planet_ground_outer_radius(ground), span);
        if (span.enter >= span.leave) {
            return false;
        }
    }
    trace.shard = cache_shard_borrow(ground->tiles);
    const bool met = march(&trace, span, hit);
    cache_shard_release(trace.shard);
    return met;
}
