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

Hit planet_surface_at(const Planet *planet, CacheShard *shard, int level, Vec3 point)
{
    ASSERT(level >= 0 && level < planet->def.levels);
    const Vec3 up = vec_unit_or(point, vec(0, 1, 0));
    const Ray down = {vec_scale(up, planet->def.radius), vec_negate(up), 0};
    Hit hit = {.normal = up};
    Span span = {-HUGE_VAL, planet->def.radius};
    TileCursor cursor = tiles_around(shard, planet_cells(&planet->def, level), up, 0);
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

/* A bit for each of the four sides of the ray that a vertex is clearly on. */
static unsigned sides_of(const PlanetTrace *trace, Vec3 vertex, double slack)
{
    const Vec3 offset = vec_sub(vertex, trace->ray->origin);
    const double x = vec_dot(offset, trace->across[0]);
    const double y = vec_dot(offset, trace->across[1]);
    return (unsigned)(x > slack) | (unsigned)(x < -slack) << 1U | (unsigned)(y > slack) << 2U
        | (unsigned)(y < -slack) << 3U;
}

/* A cell whose corners all lie on one side of the ray is skipped. */
static bool hit_in_part(const PlanetTrace *trace, const TileCursor *cursor, Span *span, Hit *hit)
{
    const Tile *tile = cursor->tile;
    const CellRange part = cursor->part;
    const double slack = slack_of(trace);
    ASSERT(part.right - part.left < TILE_CELLS && part.top - part.bottom < TILE_CELLS);
    unsigned below[TILE_CELLS] = {0};
    bool met = false;
    for (int row = part.bottom; row <= part.top + 1; row++) {
        const Vec3 *vertices = tile_vertex(tile, part.left, row);
        unsigned left = sides_of(trace, vertices[0], slack);
        for (int i = 0; i <= part.right - part.left; i++) {
            const unsigned right = sides_of(trace, vertices[i + 1], slack);
            if (row > part.bottom && (below[i] & left & right) == 0) {
                met = enters_cell(tile, part.left + i, row - 1, trace->ray, span, hit) || met;
            }
            below[i] = left & right;
            left = right;
        }
    }
    return met;
}

static bool hit_in_segment(const PlanetTrace *trace, const RayPoint *from, const RayPoint *to,
                           Hit *hit)
{
    if (cells_between(trace, from, to)
        > (trace->footprint.spread > 0 ? MIN_COARSE_SEGMENT_CELLS : MIN_SEGMENT_CELLS)) {
        if (passes_over(trace, from, to, 0)) {
            return false;
        }
        const RayPoint half = ray_point_at(trace, (from->distance + to->distance) / 2);
        return hit_in_segment(trace, from, &half, hit) || hit_in_segment(trace, &half, to, hit);
    }
    const double seam = planet_epsilon(trace->planet);
    Span span = {from->distance - seam, to->distance + seam};
    bool met = false;
    for (TileCursor cursor = tiles_under(trace, from, to, 0); tile_cursor_next(&cursor);) {
        if (!clears_cap(cursor.tile, from, to, slack_of(trace))) {
            met = hit_in_part(trace, &cursor, &span, hit) || met;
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
    trace.across[0] = vec_perpendicular(ray->direction);
    trace.across[1] = vec_cross(trace.across[0], ray->direction);
    trace.shard = cache_shard_borrow(ground->tiles);
    const bool met = march(&trace, span, hit);
    cache_shard_release(trace.shard);
    return met;
}
