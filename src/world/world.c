#include "world/world.h"

#include "base/invariant.h"
#include "world/bvh.h"
#include "world/ground/ground.h"
#include "world/moving_obstacle.h"

#include <stdlib.h>

/* Iterations of the bisections that are built on the overlap test. */
enum { SWEEP_HALVINGS = 6, DEPTH_HALVINGS = 20 };

struct World {
    Ground terrain;
    Bvh tree;
    Solid *solids;
    int *mover_of; /* For each obstacle, its index in `movers`, or −1. */
    MovingObstacle *movers;
    int obstacle_count, mover_count;
    double time;
};

/* Triangles overlap a little so that no ray slips between them, so a hit may be just past the end.
 */
static bool is_on_ray(const Ray *ray, double distance)
{
    return distance >= 0 && distance <= ray->length + 1e-6 * (1 + fabs(ray->length));
}

static Status add_obstacles(World *world, const ObstacleDef obstacles[], int count, Error *error)
{
    ASSERT(count >= 0);
    world->obstacle_count = count;
    size_t moving = 0;
    for (int i = 0; i < count; i++) {
        moving += obstacles[i].motion.period > 0;
    }
    world->solids = calloc((size_t)count + 1, sizeof *world->solids);
    world->mover_of = calloc((size_t)count + 1, sizeof *world->mover_of);
    world->movers = calloc(moving + 1, sizeof *world->movers);
    Bounds *bounds = calloc((size_t)count + 1, sizeof *bounds);
    if (world->solids == NULL || world->mover_of == NULL || world->movers == NULL
        || bounds == NULL) {
        free(bounds);
        return FAIL_MEMORY(error);
    }
    for (int i = 0; i < count; i++) {
        const ObstacleDef *def = &obstacles[i];
        world->solids[i] = solid_from_def(def);
        bounds[i] = obstacle_range(def);
        world->mover_of[i] = def->motion.period > 0 ? world->mover_count : -1;
        if (def->motion.period > 0) {
            world->movers[world->mover_count++] =
                (MovingObstacle){i, def->center, def->motion, bounds[i]};
        }
    }
    ASSERT((size_t)world->mover_count == moving);
    const Status status = bvh_build(bounds, count, &world->tree, error);
    free(bounds);
    return status;
}

Status world_create(const Lattice *lattice, const ObstacleDef obstacles[], int obstacle_count,
                    World **world, Error *error)
{
    World *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    Status status = world_set_terrain(made, lattice, error);
    if (status == TARSUS_OK) {
        status = add_obstacles(made, obstacles, obstacle_count, error);
    }
    if (status != TARSUS_OK) {
        world_destroy(made);
        return status;
    }
    *world = made;
    return TARSUS_OK;
}

void world_destroy(World *world)
{
    if (world != NULL) {
        ground_free(&world->terrain);
        bvh_free(&world->tree);
        free(world->solids);
        free(world->mover_of);
        free(world->movers);
        free(world);
    }
}

Status world_set_terrain(World *world, const Lattice *lattice, Error *error)
{
    return ground_set(&world->terrain, lattice, error);
}

Status world_check(const World *world, Error *error)
{
    return ground_check(&world->terrain, error);
}

bool world_moves(const World *world, int obstacle)
{
    ASSERT(obstacle >= HIT_TERRAIN && obstacle < world->obstacle_count);
    return obstacle != HIT_TERRAIN && world->mover_of[obstacle] >= 0;
}

Vec3 world_shift(const World *world, int obstacle, double time)
{
    if (!world_moves(world, obstacle)) {
        return vec(0, 0, 0);
    }
    return moving_obstacle_shift(&world->movers[world->mover_of[obstacle]], time);
}

Vec3 world_move(const World *world, int obstacle, double from, double to)
{
    return vec_sub(world_shift(world, obstacle, to), world_shift(world, obstacle, from));
}

void world_set_time(World *world, double time)
{
    for (int i = 0; i < world->mover_count && time != world->time; i++) {
        const MovingObstacle *mover = &world->movers[i];
        ASSERT(world->mover_of[mover->obstacle] == i);
        world->solids[mover->obstacle].center =
            vec_add(mover->home, world_shift(world, mover->obstacle, time));
    }
    world->time = time;
}

double world_time(const World *world)
{
    return world->time;
}

double world_motion_near(const World *world, Vec3 center, double radius)
{
    const Bounds bounds = bounds_around(center, radius);
    double longest = 0;
    for (const MovingObstacle *mover = world->movers; mover < world->movers + world->mover_count;
         mover++) {
        longest = bounds_overlap(&mover->range, &bounds) ? greater(longest, mover->motion.period)
                                                         : longest;
    }
    return longest;
}

bool world_motion_reaches(const World *world, const Box *box)
{
    return world_motion_meets(world, box, 0, HUGE_VAL, HIT_TERRAIN);
}

bool world_motion_meets(const World *world, const Box *box, double from, double to, int except)
{
    for (const MovingObstacle *mover = world->movers; mover < world->movers + world->mover_count;
         mover++) {
        if (mover->obstacle != except
            && moving_obstacle_meets_box(mover, &world->solids[mover->obstacle], box, from, to)) {
            return true;
        }
    }
    return false;
}

Vec3 world_up(const World *world, Vec3 point)
{
    return ground_up(&world->terrain, point);
}

Vec3 world_heading(const World *world, Vec3 point, double degrees)
{
    return ground_heading(&world->terrain, point, degrees);
}

Vec3 world_offset(const World *world, Vec3 from, Vec3 forward, Vec3 to)
{
    return vec_sub(ground_unroll(&world->terrain, from, forward, to), from);
}

Vec3 world_between(const World *world, Vec3 from, Vec3 to, double share)
{
    return ground_between(&world->terrain, from, to, share);
}

Bounds world_bounds(const World *world)
{
    const Bounds terrain = ground_bounds(&world->terrain);
    if (world->tree.node_count == 0) {
        return terrain;
    }
    const Bounds obstacles = world->tree.nodes[0].bounds;
    return is_absent(&world->terrain) ? obstacles : bounds_union(terrain, obstacles);
}

bool world_terrain_at(const World *world, Vec3 point, Vec3 *surface)
{
    return ground_surface(&world->terrain, point, surface);
}

Span world_beam(const World *world, const Beam *beam, RayFootprint footprint)
{
    ASSERT(is_unit_vector(beam->axis.direction));
    return ground_beam(&world->terrain, beam, footprint);
}

bool world_long_ray(const World *world, const Ray *ray, RayFootprint footprint, Span span, Hit *hit)
{
    ASSERT(is_valid_direction(ray->direction));
    Ray rest = *ray;
    bool met = ground_ray(&world->terrain, ray, footprint, span, hit);
    if (met) {
        ASSERT(is_on_ray(ray, hit->distance));
        hit->obstacle = HIT_TERRAIN;
        hit->ground = true;
        rest.length = hit->distance;
    }
    for (int cursor = 0, i; (i = bvh_next_along(&world->tree, &rest, &cursor)) >= 0;) {
        if (solid_ray(&world->solids[i], &rest, hit)) {
            ASSERT(is_on_ray(&rest, hit->distance));
            met = true;
            hit->obstacle = i;
            hit->ground = world->solids[i].ground;
            rest.length = hit->distance;
        }
    }
    if (met) {
        hit->point = vec_along(ray->origin, ray->direction, hit->distance);
    }
    return met;
}

bool world_ray(const World *world, const Ray *ray, Hit *hit)
{
    return world_long_ray(world, ray, (RayFootprint){0, 0}, (Span){0, HUGE_VAL}, hit);
}

bool world_is_clear(const World *world, Vec3 from, Vec3 to)
{
    const double length = vec_distance(from, to);
    if (length == 0) {
        return true;
    }
    const Ray ray = {from, vec_scale(vec_sub(to, from), 1 / length), length};
    Hit hit;
    return !world_ray(world, &ray, &hit);
}

static bool find_nearest(const World *world, Vec3 point, double within, bool only_ground,
                         Vec3 *nearest)
{
    bool found = false;
    Bounds bounds = bounds_around(point, within);
    for (int cursor = 0, i; (i = bvh_next_in(&world->tree, &bounds, &cursor)) >= 0;) {
        Vec3 on;
        if ((world->solids[i].ground || !only_ground)
            && solid_nearest(&world->solids[i], point, within, &on)) {
            *nearest = on;
            within = vec_distance(on, point);
            bounds = bounds_around(point, within);
            found = true;
        }
    }
    return ground_nearest(&world->terrain, point, within, nearest) || found;
}

bool world_nearest_ground(const World *world, Vec3 point, double within, Vec3 *nearest)
{
    return find_nearest(world, point, within, true, nearest);
}

bool world_nearest_surface(const World *world, Vec3 point, double within, Vec3 *nearest)
{
    return find_nearest(world, point, within, false, nearest);
}

bool world_has_obstacle_near(const World *world, Vec3 center, double radius)
{
    const Bounds bounds = bounds_around(center, radius);
    int cursor = 0;
    return bvh_next_in(&world->tree, &bounds, &cursor) >= 0;
}

SlopeBound world_slope_bound(const World *world, Vec3 center, double radius)
{
    const bool is_empty = !world_has_obstacle_near(world, center, radius);
    return (SlopeBound){world_up(world, center),
                        is_empty ? ground_max_slope(&world->terrain, center, radius) : HUGE_VAL};
}

/*
 * The upward cone over the last point usually holds the whole chain. If it misses only the first
 * half of the first segment, the cone over the ground under the first point may hold that.
 */
bool world_proves_chain_clear(const World *world, const SlopeBound *slope_bound,
                              const Vec3 points[], int count)
{
    ASSERT(count >= 1);
    for (int i = count - 1; i > 0; i--) {
        if (!slope_bound_proves_clear(slope_bound, points[count], points[i])) {
            return false;
        }
    }
    const Vec3 middle = vec_lerp(points[0], points[1], 0.5);
    Vec3 under;
    return slope_bound_proves_clear(slope_bound, points[count], points[0])
        || (slope_bound_proves_clear(slope_bound, points[count], middle)
            && world_terrain_at(world, points[0], &under)
            && slope_bound_proves_clear(slope_bound, under, points[0])
            && slope_bound_proves_clear(slope_bound, under, middle));
}

bool world_meets_box(const World *world, const Box *box)
{
    ASSERT(is_valid_direction(box->basis.x) && is_valid_direction(box->basis.y));
    ASSERT(is_unit_vector(box->basis.z));
    const Bounds bounds = box_bounds(box);
    for (int cursor = 0, i; (i = bvh_next_in(&world->tree, &bounds, &cursor)) >= 0;) {
        if (solid_meets_box(&world->solids[i], box)) {
            return true;
        }
    }
    return ground_meets_box(&world->terrain, box);
}

double world_free_sweep(const World *world, const Box *box)
{
    if (!world_meets_box(world, box)) {
        return 1;
    }
    Box shorter = *box;
    double free = 0;
    double stride = 1;
    for (int i = 0; i < SWEEP_HALVINGS; i++) {
        stride /= 2;
        shorter.sweep = vec_scale(box->sweep, free + stride);
        free += world_meets_box(world, &shorter) ? 0 : stride;
    }
    ASSERT(free >= 0 && free < 1);
    return free;
}

double world_point_depth(const World *world, Vec3 point)
{
    double depth = ground_depth(&world->terrain, point);
    const Bounds bounds = {point, point};
    for (int cursor = 0, i; (i = bvh_next_in(&world->tree, &bounds, &cursor)) >= 0;) {
        depth = greater(depth, solid_depth(&world->solids[i], point));
    }
    ASSERT(depth >= 0);
    return depth;
}

double world_box_depth(const World *world, const Box *box)
{
    if (!world_meets_box(world, box)) {
        return 0;
    }
    Box smaller = *box;
    double depth = 0;
    double stride = greater(box->half.x, greater(box->half.y, box->half.z));
    for (int i = 0; i < DEPTH_HALVINGS; i++) {
        stride /= 2;
        const double inset = depth + stride;
        smaller.half = vec_max(vec_sub(box->half, vec(inset, inset, inset)), vec(0, 0, 0));
        depth += world_meets_box(world, &smaller) ? stride : 0;
    }
    return depth;
}
