#include "world/ground/planet_ground.h"

#include "planet/tile_cursor.h"
#include "world/ground/planet_ray.h"
#include "world/triangle_box.h"

#define ROUND_UP 1.00001

/* The slopes within a ball that is wider than this, in cells, would take too long to read. */
enum { MAX_SLOPE_BOUND_CELLS = 160 };

static int finest(const PlanetGround *ground)
{
    return ground->planet->def.levels - 1;
}

static TileCursor borrow_tiles(const PlanetGround *ground, Vec3 center, double radius)
{
    return tiles_of_ball(cache_shard_borrow(ground->tiles),
                         planet_cells(&ground->planet->def, finest(ground)), center, radius);
}

double planet_ground_outer_radius(const PlanetGround *ground)
{
    const Planet *planet = ground->planet;
    const HeightRange range = planet->range;
    return planet->def.radius + range.highest + (range.highest - range.lowest) / 2
        + planet_cell_size(&planet->def, finest(ground));
}

static Hit drop(const PlanetGround *ground, Vec3 point)
{
    CacheShard *shard = cache_shard_borrow(ground->tiles);
    const Hit hit = planet_surface_at(ground->planet, shard, finest(ground), point);
    cache_shard_release(shard);
    return hit;
}

Vec3 planet_ground_surface(const PlanetGround *ground, Vec3 point)
{
    return drop(ground, point).point;
}

double planet_ground_depth(const PlanetGround *ground, Vec3 point)
{
    const Hit above = drop(ground, point);
    const double depth = vec_dot(vec_sub(above.point, point), above.normal);
    return depth > planet_epsilon(ground->planet) ? depth : 0;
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

bool planet_ground_nearest(const PlanetGround *ground, Vec3 point, double within, Vec3 *nearest)
{
    const Vec3 under = planet_ground_surface(ground, point);
    bool found = vec_distance(under, point) <= within;
    if (found) {
        within = vec_distance(under, point);
        *nearest = under;
    }
    const double lowest = vec_length(point) - within;
    double best2 = square(within);
    TileCursor cursor = borrow_tiles(ground, point, within);
    while (tile_cursor_next(&cursor)) {
        const CellRange part = cursor.part;
        for (int row = part.bottom; row <= part.top && cursor.tile->top >= lowest; row++) {
            for (int column = part.left; column <= part.right; column++) {
                found = nearer_in_cell(cursor.tile, column, row, point, &best2, nearest) || found;
            }
        }
    }
    cache_shard_release(cursor.shard);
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

static bool part_meets_box(const TileCursor *cursor, const Box *box, Underside own)
{
    for (int row = cursor->part.bottom; row <= cursor->part.top; row++) {
        for (int column = cursor->part.left; column <= cursor->part.right; column++) {
            Vec3 triangles[2][3];
            tile_triangles(cursor->tile, column, row, triangles);
            for (int half = 0; half < 2; half++) {
                if (reaches(triangles[half], own) && triangle_meets_box(triangles[half], box)) {
                    return true;
                }
            }
        }
    }
    return false;
}

bool planet_ground_meets_box(const PlanetGround *ground, const Box *box)
{
    const Vec3 center = vec_along(box->center, box->sweep, 0.5);
    const double lowest = underside_of(box, vec_unit_or(center, vec(0, 1, 0))).level;
    const Underside own = underside_of(box, box->basis.y);
    TileCursor cursor =
        borrow_tiles(ground, center, vec_length(box->half) + vec_length(box->sweep) / 2);
    bool is_low = false;
    bool met = false;
    while (!met && tile_cursor_next(&cursor)) {
        if (cursor.tile->top >= lowest) {
            is_low = true;
            met = part_meets_box(&cursor, box, own);
        }
    }
    cache_shard_release(cursor.shard);
    return met || (is_low && planet_ground_depth(ground, box->center) > 0);
}

/*
 * A bound on the tile's slope against another `up`: the tangent of its steepest angle plus the
 * angle between the two ups.
 */
static double slope_against(const Tile *tile, Vec3 up)
{
    const double sine = vec_length(vec_cross(tile->up, up));
    const double cosine = vec_dot(tile->up, up);
    const double run = tile->slope < HUGE_VAL ? cosine - tile->slope * sine : 0;
    return run > 0 ? ROUND_UP * (sine + tile->slope * cosine) / run : HUGE_VAL;
}

double planet_ground_max_slope(const PlanetGround *ground, Vec3 center, double radius)
{
    if (2 * radius
        > (double)MAX_SLOPE_BOUND_CELLS * planet_cell_size(&ground->planet->def, finest(ground))) {
        return HUGE_VAL;
    }
    const Vec3 up = vec_unit_or(center, vec(0, 1, 0));
    double steepest = 0;
    TileCursor cursor = borrow_tiles(ground, center, radius);
    while (steepest < HUGE_VAL && tile_cursor_next(&cursor)) {
        steepest = greater(steepest, slope_against(cursor.tile, up));
    }
    cache_shard_release(cursor.shard);
    return steepest;
}
