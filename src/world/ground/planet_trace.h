/* What rays and beams over a planet share: both follow a line in pieces, at some level. */
#ifndef WORLD_GROUND_PLANET_TRACE_H
#define WORLD_GROUND_PLANET_TRACE_H

#include "planet/tile_cursor.h"
#include "world/ground/planet_ray.h"

#define CENTRE 0.005 /* A ray ends this near to the centre, in radii. No ground is so deep. */

/* In cells: a ray is followed in pieces, and a piece that may meet the ground is halved. */
#define PIECE 12.0
#define LEAST_PIECE 1.5
#define LEAST_BLURRED_PIECE 6.5

/* In cells: a ray that passes a triangle by less is tested against it in full. */
#define CELL_SLACK 1e-5

typedef struct {
    const Planet *planet;
    CacheShard *shard;
    const Ray *ray;
    RayFootprint blur;
    double closest; /* How far along the ray's line it is nearest to the centre, */
    double miss;    /* and how near. */
    int level;
    double cell;    /* Of that level, in radians. */
    Vec3 across[2]; /* At right angles to the ray and to each other. */
} Trace;

/* A point on the ray. The stretch between two is a piece. */
typedef struct {
    double distance;
    Vec3 point;
    CubeDirection bearing;
} RayPoint;

static inline Vec3 point_at(const Trace *trace, double distance)
{
    return vec_along(trace->ray->origin, trace->ray->direction, distance);
}

static inline RayPoint ray_point_at(const Trace *trace, double distance)
{
    const Vec3 point = point_at(trace, distance);
    return (RayPoint){distance, point, cube_direction_of(point)};
}

static inline double cell_size(const Trace *trace)
{
    return trace->cell * trace->planet->def.radius;
}

static inline Trace trace_of(const PlanetGround *sphere, const Ray *ray, RayFootprint blur)
{
    const PlanetDef *def = &sphere->planet->def;
    Trace trace = {sphere->planet,
                   .ray = ray,
                   blur,
                   -vec_dot(ray->origin, ray->direction),
                   .level = def->levels - 1,
                   planet_cell_size(def, def->levels - 1) / def->radius};
    trace.miss = vec_length(point_at(&trace, trace.closest));
    return trace;
}

static inline Span within_radius(const Trace *trace, double radius, Span span)
{
    const double half = sqrt(greater(square(radius) - square(trace->miss), 0));
    return (Span){greater(trace->closest - half, span.enter),
                  lesser(trace->closest + half, span.leave)};
}

/* Takes the coarsest level with cells under the blur. False if that is the level it had. */
static inline bool coarsen(Trace *trace, double distance)
{
    const int before = trace->level;
    const double size = trace->blur.least + trace->blur.spread * distance;
    for (; trace->level > 0 && 2 * cell_size(trace) < size; trace->level--) {
        trace->cell *= 2;
    }
    return trace->level != before;
}

/* Where the piece that starts `at` ends. At the centre, that is where it starts. */
static inline double end_of_piece(const Trace *trace, double at, double limit)
{
    const double radius = vec_length(point_at(trace, at));
    /* Up turns by miss / radius² for each unit along the ray. */
    const double turn = PIECE * trace->cell * radius;
    const double stride = radius * (2 * turn < trace->miss ? turn / trace->miss : 0.5);
    return radius < CENTRE * trace->planet->def.radius ? at : lesser(at + stride, limit);
}

static inline double cells_between(const Trace *trace, const RayPoint *from, const RayPoint *to)
{
    return 2 * cube_directions_apart(&from->bearing, &to->bearing) / trace->cell;
}

static inline TileCursor tiles_under(const Trace *trace, const RayPoint *from, const RayPoint *to,
                                     double angle)
{
    return tiles_along(trace->shard, planet_cells(&trace->planet->def, trace->level),
                       &from->bearing, &to->bearing, angle);
}

static inline double slack_of(const Trace *trace)
{
    return planet_epsilon(trace->planet) + CELL_SLACK * cell_size(trace);
}

static inline bool clears_lid(const Tile *tile, const RayPoint *from, const RayPoint *to,
                              double margin)
{
    return lesser(vec_dot(tile->lid, from->point), vec_dot(tile->lid, to->point))
        > tile->lid_level + margin;
}

/* Whether the piece keeps `margin` away from the ground, for certain. */
static inline bool passes_over(const Trace *trace, const RayPoint *from, const RayPoint *to,
                               double margin)
{
    const double lowest =
        vec_length(point_at(trace, clamp(trace->closest, from->distance, to->distance)));
    TileCursor zone = tiles_under(trace, from, to,
                                  margin > 0 ? margin / greater(lowest - margin, margin / PI) : 0);
    margin += slack_of(trace);
    while (tile_cursor_next(&zone)) {
        if (zone.tile->top + margin >= lowest && !clears_lid(zone.tile, from, to, margin)) {
            return false;
        }
    }
    return true;
}

#endif
