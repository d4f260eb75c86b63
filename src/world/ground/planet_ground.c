#include "world/ground/planet_ground.h"

#include "world/ground/planet_ray.h"
#include "world/ground/tile_filter.h"
#include "world/triangle_box.h"

/* The slopes within a ball that is wider than this, in cells, would take too long to read. */
enum { MAX_SLOPE_BOUND_CELLS = 160 };

static int finest(const PlanetGround *ground)
{
    return ground->planet->def.levels - 1;
}

static inline void borrow_tiles(TileCursor *cursor, const PlanetGround *ground, CubeZone zone)
{
    tile_cursor_start(cursor, cache_shard_borrow(ground->tiles),
                      planet_cells(&ground->planet->def, finest(ground)), zone);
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
    const double slack = planet_slack(ground->planet);
    double best2 = square(within);
    TileCursor cursor;
    borrow_tiles(&cursor, ground, zone_of_ball(point, within));
    while (tile_cursor_next(&cursor)) {
        CellRange part = cursor.part;
        const TileReach reach = tile_reach_of_radius(cursor.tile, sqrt(best2) + slack);
        if (cursor.tile->top < lowest || !narrow_cells(cursor.tile, point, point, reach, &part)) {
            continue;
        }
        for (int row = part.bottom; row <= part.top; row++) {
            for (int column = part.left; column <= part.right; column++) {
                found = nearer_in_cell(cursor.tile, column, row, point, &best2, nearest) || found;
            }
        }
    }
    cache_shard_release(cursor.shard);
    return found;
}

/* A swept box, as a segment along its longest edge and the three half edges that thicken it. */
typedef struct {
    Vec3 from, to;
    Vec3 half_edges[3];
    double slack;
} Prism;

static Prism prism_of(const Box *box)
{
    const Vec3 edges[] = {vec_scale(box->basis.x, box->half.x),
                          vec_scale(box->basis.y, box->half.y),
                          vec_scale(box->basis.z, box->half.z)};
    const int longest = bounds_widest_axis(&(Bounds){.high = box->half});
    const Vec3 middle = vec_along(box->center, box->sweep, 0.5);
    return (Prism){vec_sub(middle, edges[longest]),
                   vec_add(middle, edges[longest]),
                   {edges[(longest + 1) % 3], edges[(longest + 2) % 3], vec_scale(box->sweep, 0.5)},
                   box_rounding(box)};
}

static inline double prism_reach(const Prism *prism, Vec3 direction)
{
    return fabs(vec_dot(prism->half_edges[0], direction))
        + fabs(vec_dot(prism->half_edges[1], direction))
        + fabs(vec_dot(prism->half_edges[2], direction));
}

static CubeZone zone_of_prism(const Prism *prism)
{
    const Vec3 *edges = prism->half_edges;
    const double radius =
        sqrt(vec_length2(edges[0]) + vec_length2(edges[1]) + 2 * fabs(vec_dot(edges[0], edges[1])))
        + vec_length(edges[2]) + prism->slack;
    return zone_of_capsule(prism->from, prism->to, radius);
}

static bool cell_meets_box(const Tile *tile, int column, int row, const BoxSpace *space)
{
    Vec3 triangles[2][3];
    tile_triangles(tile, column, row, triangles);
    return triangle_meets_box(triangles[0], space) || triangle_meets_box(triangles[1], space);
}

/* A cell whose corners all lie beyond one face of the box is skipped. */
static bool cells_meet_box(const Tile *tile, CellRange cells, const Box *box)
{
    ASSERT(cells.right - cells.left < TILE_CELLS);
    const BoxSpace space = box_space_of(box);
    unsigned below[TILE_CELLS] = {0};
    for (int row = cells.bottom; row <= cells.top + 1; row++) {
        const Vec3 *vertices = tile_vertex(tile, cells.left, row);
        unsigned left = box_space_sides(&space, vertices[0]);
        for (int i = 0; i <= cells.right - cells.left; i++) {
            const unsigned right = box_space_sides(&space, vertices[i + 1]);
            if (row > cells.bottom && (below[i] & left & right) == 0
                && cell_meets_box(tile, cells.left + i, row - 1, &space)) {
                return true;
            }
            below[i] = left & right;
            left = right;
        }
    }
    return false;
}

static bool part_meets_box(const TileCursor *cursor, const Prism *prism, double cap_reach,
                           const Box *box)
{
    const Tile *tile = cursor->tile;
    const TileReach reach = {
        cap_reach,
        prism_reach(prism, tile->columns.across) + prism->slack * tile->columns.per_length,
        prism_reach(prism, tile->rows.across) + prism->slack * tile->rows.per_length};
    CellRange cells = cursor->part;
    return narrow_cells(tile, prism->from, prism->to, reach, &cells)
        && cells_meet_box(tile, cells, box);
}

bool planet_ground_meets_box(const PlanetGround *ground, const Box *box)
{
    const Prism prism = prism_of(box);
    TileCursor cursor;
    borrow_tiles(&cursor, ground, zone_of_prism(&prism));
    bool may_be_buried = false;
    bool met = false;
    while (!met && tile_cursor_next(&cursor)) {
        const Tile *tile = cursor.tile;
        const double reach = prism_reach(&prism, tile->cap_normal) + prism.slack;
        if (!clears_cap(tile, prism.from, prism.to, reach)) {
            may_be_buried |= vec_dot(tile->cap_normal, box->center) <= tile->cap_distance;
            met = part_meets_box(&cursor, &prism, reach, box);
        }
    }
    cache_shard_release(cursor.shard);
    return met || (may_be_buried && planet_ground_depth(ground, box->center) > 0);
}

double planet_ground_max_slope(const PlanetGround *ground, Vec3 center, double radius)
{
    if (2 * radius
        > (double)MAX_SLOPE_BOUND_CELLS * planet_cell_size(&ground->planet->def, finest(ground))) {
        return HUGE_VAL;
    }
    const Vec3 up = vec_unit_or(center, vec(0, 1, 0));
    double steepest = 0;
    TileCursor cursor;
    borrow_tiles(&cursor, ground, zone_of_ball(center, radius));
    while (steepest < HUGE_VAL && tile_cursor_next(&cursor)) {
        steepest = greater(steepest, tile_slope_against(cursor.tile, up));
    }
    cache_shard_release(cursor.shard);
    return steepest;
}
