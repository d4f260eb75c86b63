/*
 * Marching along a line over a planet, as both rays and beams do. The line is cut into segments,
 * and each is tested against the tiles under it, at a level of detail that gets coarser with
 * distance.
 */
#ifndef WORLD_GROUND_PLANET_TRACE_H
#define WORLD_GROUND_PLANET_TRACE_H

#include "world/ground/planet_ray.h"
#include "world/ground/tile_filter.h"

#define TRACE_CORE_FRACTION                                                                        \
    0.005 /* A ray ends this near to the centre, in radii. No ground is so deep. */

#define SEGMENT_CELLS 12.0 /* The length of a segment, in cells. */

/* In cells: a ray that passes a triangle by less is tested against it in full. */
#define CELL_SLACK 1e-5

typedef struct {
    const Planet *planet;
    CacheShard *shard;
    const Ray *ray;
    RayFootprint footprint;
    double closest; /* The distance along the ray's line at which it is nearest to the centre. */
    double miss;    /* Its distance from the centre there. */
    int level;
    double cell; /* Of that level, in radians. */
} PlanetTrace;

/* A point on the ray. The stretch between two is a segment. */
typedef struct {
    double distance;
    Vec3 point;
    CubeDirection direction;
} RayPoint;

static inline Vec3 point_at(const PlanetTrace *trace, double distance)
{
    return vec_along(trace->ray->origin, trace->ray->direction, distance);
}

static inline RayPoint ray_point_at(const PlanetTrace *trace, double distance)
{
    const Vec3 point = point_at(trace, distance);
    return (RayPoint){distance, point, cube_direction_of(point)};
}

static inline double cell_size(const PlanetTrace *trace)
{
    return trace->cell * trace->planet->def.radius;
}

static inline PlanetTrace trace_of(const PlanetGround *ground, const Ray *ray,
                                   RayFootprint footprint)
{
    const PlanetDef *def = &ground->planet->def;
    PlanetTrace trace = {ground->planet,
                         .ray = ray,
                         footprint,
                         -vec_dot(ray->origin, ray->direction),
                         .level = def->levels - 1,
                         planet_cell_size(def, def->levels - 1) / def->radius};
    trace.miss = vec_length(point_at(&trace, trace.closest));
    return trace;
}

static inline Span within_radius(const PlanetTrace *trace, double radius, Span span)
{
    const double half = sqrt(greater(square(radius) - square(trace->miss), 0));
    return (Span){greater(trace->closest - half, span.enter),
                  lesser(trace->closest + half, span.leave)};
}

/*
 * Moves to the coarsest level whose cells are smaller than the footprint. Returns whether the level
 * changed.
 */
static inline bool coarsen(PlanetTrace *trace, double distance)
{
    const int before = trace->level;
    const double size = trace->footprint.min_size + trace->footprint.spread * distance;
    for (; trace->level > 0 && 2 * cell_size(trace) < size; trace->level--) {
        trace->cell *= 2;
    }
    return trace->level != before;
}

/* The end of the segment that starts `at`. Near the planet's centre the segment is empty. */
static inline double end_of_segment(const PlanetTrace *trace, double at, double limit)
{
    const double radius = vec_length(point_at(trace, at));
    /* Up turns by miss / radius² for each unit along the ray. */
    const double turn = SEGMENT_CELLS * trace->cell * radius;
    const double stride = radius * (2 * turn < trace->miss ? turn / trace->miss : 0.5);
    return radius < TRACE_CORE_FRACTION * trace->planet->def.radius ? at
                                                                    : lesser(at + stride, limit);
}

static inline double cells_between(const PlanetTrace *trace, const RayPoint *from,
                                   const RayPoint *to)
{
    return 2 * sqrt(cube_directions_apart2(&from->direction, &to->direction)) / trace->cell;
}

static inline void start_under(TileCursor *cursor, const PlanetTrace *trace, const RayPoint *from,
                               const RayPoint *to, double angle)
{
    tile_cursor_start(cursor, trace->shard, planet_cells(&trace->planet->def, trace->level),
                      zone_along(&from->direction, &to->direction, angle));
}

static inline double slack_of(const PlanetTrace *trace)
{
    return planet_epsilon(trace->planet) + CELL_SLACK * cell_size(trace);
}

/* True only if the segment certainly stays `margin` away from the ground. */
static inline bool passes_over(const PlanetTrace *trace, const RayPoint *from, const RayPoint *to,
                               double margin)
{
    const double lowest =
        vec_length(point_at(trace, clamp(trace->closest, from->distance, to->distance)));
    TileCursor cursor;
    start_under(&cursor, trace, from, to,
                margin > 0 ? margin / greater(lowest - margin, margin / PI) : 0);
    margin += slack_of(trace);
    while (tile_cursor_next(&cursor)) {
        if (cursor.tile->top + margin >= lowest
            && !clears_cap(cursor.tile, from->point, to->point, margin)) {
            return false;
        }
    }
    return true;
}

#endif
