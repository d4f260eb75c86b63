#include "world/ground/planet_ground.h"

#include "planet/tile_cursor.h"
#include "world/ground/planet_ray.h"
#include "world/triangle_box.h"

#define ROUND_UP 1.00001

/* A ball that is wider, in cells, is not worth a look at its slopes. */
enum { WIDEST_SLOPE_BOUND = 160 };

static int finest(const PlanetGround *sphere)
{
    return sphere->planet->def.levels - 1;
}

static TileCursor borrow_zone(const PlanetGround *sphere, Vec3 center, double radius)
{
    return tiles_of_ball(cache_shard_borrow(sphere->tiles),
                         planet_cells(&sphere->planet->def, finest(sphere)), center, radius);
}

double planet_ground_outer_radius(const PlanetGround *sphere)
{
    const Planet *planet = sphere->planet;
    const HeightRange range = planet->range;
    return planet->def.radius + range.highest + (range.highest - range.lowest) / 2
        + planet_cell_size(&planet->def, finest(sphere));
}

static Hit drop(const PlanetGround *sphere, Vec3 point)
{
    CacheShard *shard = cache_shard_borrow(sphere->tiles);
    const Hit hit = planet_surface_at(sphere->planet, shard, finest(sphere), point);
    cache_shard_release(shard);
    return hit;
}

Vec3 planet_ground_surface(const PlanetGround *sphere, Vec3 point)
{
    return drop(sphere, point).point;
}

double planet_ground_depth(const PlanetGround *sphere, Vec3 point)
{
    const Hit above = drop(sphere, point);
    const double depth = vec_dot(vec_sub(above.point, point), above.normal);
    return depth > planet_epsilon(sphere->planet) ? depth : 0;
}

static bool nearer_in_cell(const Tile *tile, int column, int row, Vec3 point, double *best2,
                           Vec3 *nearest)
{
    Vec3 triangles[2][3];
    tile_triangles(tile, column, row, triangles);
    bool found = false;
    for (int half = 0; half < 2; half++) {
        const Vec3 *at = triangles[half];
        const Bounds bounds = bounds_of_triangle(at[0], at[1], at[2]);
        if (vec_distance2(bounds_nearest(&bounds, point), point) < *best2) {
            const Vec3 on = triangle_nearest(at, point);
            if (vec_distance2(on, point) < *best2) {
                *best2 = vec_distance2(on, point);
                *nearest = on;
                found = true;
            }
        }
    }
    return found;
}

bool planet_ground_nearest(const PlanetGround *sphere, Vec3 point, double within, Vec3 *nearest)
{
    const Vec3 under = planet_ground_surface(sphere, point);
    bool found = vec_distance(under, point) <= within;
    if (found) {
        within = vec_distance(under, point);
        *nearest = under;
    }
    const double lowest = vec_length(point) - within;
    double best2 = square(within);
    TileCursor zone = borrow_zone(sphere, point, within);
    while (tile_cursor_next(&zone)) {
        const CellRange part = zone.part;
        for (int row = part.bottom; row <= part.top && zone.tile->top >= lowest; row++) {
            for (int column = part.left; column <= part.right; column++) {
                found = nearer_in_cell(zone.tile, column, row, point, &best2, nearest) || found;
            }
        }
    }
    cache_shard_release(zone.shard);
    return found;
}

/* A plane that a box lies wholly above. */
typedef struct {
    Vec3 up;
    double level;
} Underside;

static Underside underside_of(const Box *box, Vec3 up)
{
    return (Underside){up, vec_dot(box_support(box, vec_negate(up)), up)};
}

static bool reaches(const Vec3 corners[3], Underside plane)
{
    return vec_dot(corners[0], plane.up) >= plane.level
        || vec_dot(corners[1], plane.up) >= plane.level
        || vec_dot(corners[2], plane.up) >= plane.level;
}

static bool part_meets_box(const TileCursor *zone, const Box *box, Underside own)
{
    for (int row = zone->part.bottom; row <= zone->part.top; row++) {
        for (int column = zone->part.left; column <= zone->part.right; column++) {
            Vec3 triangles[2][3];
            tile_triangles(zone->tile, column, row, triangles);
            for (int half = 0; half < 2; half++) {
                if (reaches(triangles[half], own) && triangle_meets_box(triangles[half], box)) {
                    return true;
                }
            }
        }
    }
    return false;
}

bool planet_ground_meets_box(const PlanetGround *sphere, const Box *box)
{
    const Vec3 center = vec_along(box->center, box->sweep, 0.5);
    const double lowest = underside_of(box, vec_unit_or(center, vec(0, 1, 0))).level;
    const Underside own = underside_of(box, box->basis.y);
    TileCursor zone =
        borrow_zone(sphere, center, vec_length(box->half) + vec_length(box->sweep) / 2);
    bool is_low = false;
    bool met = false;
    while (!met && tile_cursor_next(&zone)) {
        if (zone.tile->top >= lowest) {
            is_low = true;
            met = part_meets_box(&zone, box, own);
        }
    }
    cache_shard_release(zone.shard);
    return met || (is_low && planet_ground_depth(sphere, box->center) > 0);
}

/* The tangent of the tile's own steepest angle and that between the two ups together. */
static double slope_against(const Tile *tile, Vec3 up)
{
    const double sine = vec_length(vec_cross(tile->up, up));
    const double cosine = vec_dot(tile->up, up);
    const double run = tile->slope < HUGE_VAL ? cosine - tile->slope * sine : 0;
    return run > 0 ? ROUND_UP * (sine + tile->slope * cosine) / run : HUGE_VAL;
}

double planet_ground_max_slope(const PlanetGround *sphere, Vec3 center, double radius)
{
    if (2 * radius > WIDEST_SLOPE_BOUND * planet_cell_size(&sphere->planet->def, finest(sphere))) {
        return HUGE_VAL;
    }
    const Vec3 up = vec_unit_or(center, vec(0, 1, 0));
    double steepest = 0;
    TileCursor zone = borrow_zone(sphere, center, radius);
    while (steepest < HUGE_VAL && tile_cursor_next(&zone)) {
        steepest = greater(steepest, slope_against(zone.tile, up));
    }
    cache_shard_release(zone.shard);
    return steepest;
}
