#include "world/world.h"

#include "base/invariant.h"
#include "world/ground/ground.h"
#include "world/moving_obstacle.h"
#include "world/obstacle_set.h"

#include <stdlib.h>

/* Iterations of the bisections that are built on the overlap test. */
enum { SWEEP_HALVINGS = 6, DEPTH_HALVINGS = 20 };

struct World {
    Ground *terrain;
    ObstacleSet obstacles;
};

/* Triangles overlap a little so that no ray slips between them, so a hit may be just past the end.
 */
static bool is_on_ray(const Ray *ray, double distance)
{
    return distance >= 0 && distance <= ray->length + 1e-6 * (1 + fabs(ray->length));
}

/* Puts a world together from its parts. It takes over `terrain`, even if it fails. */
static Status assemble(Ground *terrain, const ObstacleSet *obstacles, World **world, Error *error)
{
    World *made = malloc(sizeof *made);
    if (made == NULL) {
        ground_release(terrain);
        return FAIL_MEMORY(error);
    }
    made->terrain = terrain;
    obstacle_set_share(obstacles, &made->obstacles);
    *world = made;
    return TARSUS_OK;
}

Status world_create(const Lattice *lattice, const ObstacleDef obstacles[], int obstacle_count,
                    World **world, Error *error)
{
    ObstacleSet set;
    TRY(obstacle_set_create(obstacles, obstacle_count, &set, error));
    Ground *terrain = NULL;
    Status status = ground_create(lattice, &terrain, error);
    if (status == TARSUS_OK) {
        status = assemble(terrain, &set, world, error);
    }
    obstacle_set_free(&set);
    return status;
}

Status world_share(const World *source, World **world, Error *error)
{
    return assemble(ground_retain(source->terrain), &source->obstacles, world, error);
}

void world_destroy(World *world)
{
    if (world != NULL) {
        ground_release(world->terrain);
        obstacle_set_free(&world->obstacles);
        free(world);
    }
}

Status world_set_terrain(World *world, const Lattice *lattice, Error *error)
{
    Ground *terrain = NULL;
    TRY(ground_create(lattice, &terrain, error));
    ground_release(world->terrain);
    world->terrain = terrain;
    return TARSUS_OK;
}

Status world_add_obstacle(World *world, const ObstacleDef *def, int *obstacle, Error *error)
{
    return obstacle_set_add(&world->obstacles, def, obstacle, error);
}

Status world_move_obstacle(World *world, int obstacle, Vec3 center, Vec3 rotation, Error *error)
{
    return obstacle_set_move(&world->obstacles, obstacle, center, rotation, error);
}

Status world_remove_obstacle(World *world, int obstacle, Error *error)
{
    return obstacle_set_remove(&world->obstacles, obstacle, error);
}

const ObstacleDef *world_obstacle(const World *world, int obstacle)
{
    const Obstacle *found = obstacle_set_find(&world->obstacles, obstacle);
    return found != NULL ? &found->def : NULL;
}

int world_next_obstacle(const World *world)
{
    return world->obstacles.next_index;
}

bool world_changed_within(const World *world, const Bounds *bounds)
{
    return obstacle_set_changed_within(&world->obstacles, bounds);
}

bool world_follow_changes(const World *world, int obstacle, Vec3 *point, Vec3 *normal)
{
    return obstacle_set_follow_changes(&world->obstacles, obstacle, point, normal);
}

void world_forget_changes(World *world)
{
    obstacle_set_forget_changes(&world->obstacles);
}

Status world_check(const World *world, Error *error)
{
    return ground_check(world->terrain, error);
}

/* NULL unless it has a motion. */
static const Obstacle *find_mover(const World *world, int obstacle)
{
    ASSERT(obstacle >= HIT_TERRAIN && obstacle < world->obstacles.next_index);
    const Obstacle *found =
        world->obstacles.mover_count > 0 ? obstacle_set_find(&world->obstacles, obstacle) : NULL;
    return found != NULL && obstacle_moves(found) ? found : NULL;
}

bool world_moves(const World *world, int obstacle)
{
    return find_mover(world, obstacle) != NULL;
}

Vec3 world_shift(const World *world, int obstacle, double time)
{
    const Obstacle *mover = find_mover(world, obstacle);
    return mover != NULL ? moving_obstacle_shift(&mover->def, time) : vec(0, 0, 0);
}

Vec3 world_move(const World *world, int obstacle, double from, double to)
{
    return vec_sub(world_shift(world, obstacle, to), world_shift(world, obstacle, from));
}

void world_set_time(World *world, double time)
{
    obstacle_set_set_time(&world->obstacles, time);
}

double world_time(const World *world)
{
    return world->obstacles.time;
}

double world_motion_near(const World *world, Vec3 center, double radius)
{
    if (world->obstacles.mover_count == 0) {
        return 0;
    }
    const Bounds bounds = bounds_around(center, radius);
    double longest = 0;
    for (ObstacleCursor near = obstacles_in(&world->obstacles, &bounds); obstacle_next(&near);) {
        if (bounds_overlap(&near.obstacle->range, &bounds)) {
            longest = greater(longest, near.obstacle->def.motion.period);
        }
    }
    return longest;
}

bool world_motion_reaches(const World *world, const Box *box)
{
    return world_motion_meets(world, box, 0, HUGE_VAL, HIT_TERRAIN);
}

bool world_motion_meets(const World *world, const Box *box, double from, double to, int except)
{
    if (world->obstacles.mover_count == 0) {
        return false;
    }
    const Bounds bounds = box_bounds(box);
    Solid moved;
    for (ObstacleCursor near = obstacles_in(&world->obstacles, &bounds); obstacle_next(&near);) {
        const Obstacle *obstacle = near.obstacle;
        if (obstacle_moves(obstacle) && obstacle->index != except
            && bounds_overlap(&obstacle->range, &bounds)
            && moving_obstacle_meets_box(&obstacle->def, obstacle_solid(&near, &moved), box, from,
                                         to)) {
            return true;
        }
    }
    return false;
}

Vec3 world_up(const World *world, Vec3 point)
{
    return ground_up(world->terrain, point);
}

Vec3 world_heading(const World *world, Vec3 point, double degrees)
{
    return ground_heading(world->terrain, point, degrees);
}

Vec3 world_offset(const World *world, Vec3 from, Vec3 forward, Vec3 to)
{
    return vec_sub(ground_unroll(world->terrain, from, forward, to), from);
}

Vec3 world_between(const World *world, Vec3 from, Vec3 to, double share)
{
    return ground_between(world->terrain, from, to, share);
}

Bounds world_bounds(const World *world)
{
    const Bounds terrain = ground_bounds(world->terrain);
    const Bounds obstacles = obstacle_set_bounds(&world->obstacles);
    if (!bounds_are_valid(&obstacles)) {
        return terrain;
    }
    return is_absent(world->terrain) ? obstacles : bounds_union(terrain, obstacles);
}

bool world_terrain_at(const World *world, Vec3 point, Vec3 *surface)
{
    return ground_surface(world->terrain, point, surface);
}

Span world_beam(const World *world, const Beam *beam, RayFootprint footprint)
{
    ASSERT(is_unit_vector(beam->axis.direction));
    return ground_beam(world->terrain, beam, footprint);
}

/* Shortens `rest` to each obstacle that it hits. */
static bool hits_obstacles(ObstacleCursor *near, Ray *rest, Bounds *bounds, Hit *hit)
{
    bool met = false;
    Solid moved;
    while (obstacle_next_along(near, rest)) {
        if (solid_ray(obstacle_solid(near, &moved), rest, hit)) {
            ASSERT(is_on_ray(rest, hit->distance));
            met = true;
            hit->obstacle = near->obstacle->index;
            hit->ground = near->obstacle->solid.ground;
            rest->length = hit->distance;
            *bounds = ray_bounds(rest);
        }
    }
    return met;
}

static inline bool cast_ray(const World *world, const Ray *ray, RayFootprint footprint, Span span,
                            Hit *hit)
{
    ASSERT(is_valid_direction(ray->direction));
    /* The search starts first, since the processor need not then wait for the terrain's answer. */
    Bounds bounds = ray_bounds(ray);
    ObstacleCursor near = obstacles_in(&world->obstacles, &bounds);
    bool met = ground_ray(world->terrain, ray, footprint, span, hit);
    if (met) {
        ASSERT(is_on_ray(ray, hit->distance));
        hit->obstacle = HIT_TERRAIN;
        hit->ground = true;
    }
    if (obstacle_may_follow(&near)) {
        Ray rest = {ray->origin, ray->direction, met ? hit->distance : ray->length};
        bounds = ray_bounds(&rest);
        met = hits_obstacles(&near, &rest, &bounds, hit) || met;
    }
    if (met) {
        hit->point = vec_along(ray->origin, ray->direction, hit->distance);
    }
    return met;
}

bool world_long_ray(const World *world, const Ray *ray, RayFootprint footprint, Span span, Hit *hit)
{
    return cast_ray(world, ray, footprint, span, hit);
}

bool world_ray(const World *world, const Ray *ray, Hit *hit)
{
    return cast_ray(world, ray, (RayFootprint){0, 0}, (Span){0, HUGE_VAL}, hit);
}

bool world_obstacle_stops_ray(const World *world, int obstacle, const Ray *ray)
{
    const ObstacleCursor found = {.set = &world->obstacles,
                                  .obstacle = obstacle_set_find(&world->obstacles, obstacle)};
    Solid moved;
    Hit hit;
    return found.obstacle != NULL && solid_ray(obstacle_solid(&found, &moved), ray, &hit);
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
    Solid moved;
    for (ObstacleCursor near = obstacles_in(&world->obstacles, &bounds); obstacle_next(&near);) {
        Vec3 on;
        if ((near.obstacle->solid.ground || !only_ground)
            && solid_nearest(obstacle_solid(&near, &moved), point, within, &on)) {
            *nearest = on;
            within = vec_distance(on, point);
            bounds = bounds_around(point, within);
            found = true;
        }
    }
    return ground_nearest(world->terrain, point, within, nearest) || found;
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
    for (ObstacleCursor near = obstacles_in(&world->obstacles, &bounds); obstacle_next(&near);) {
        const Bounds range = bounds_padded(near.obstacle->range, BVH_PADDING);
        if (bounds_overlap(&range, &bounds)) {
            return true;
        }
    }
    return false;
}

SlopeBound world_slope_bound(const World *world, Vec3 center, double radius)
{
    const bool is_empty = !world_has_obstacle_near(world, center, radius);
    return (SlopeBound){world_up(world, center),
                        is_empty ? ground_max_slope(world->terrain, center, radius) : HUGE_VAL};
}

/*
 * The upward cone over the last point usually holds the whole chain. If it misses only the first
 * half of the first segment, the cone over the ground under the first point may hold that.
 */
bool world_proves_chain_clear(const World *world, const SlopeBound *slope_bound,
                              const Vec3 points[], int count)
{
    ASSERT(count >= 1);
    const SlopeBound bound = *slope_bound;
    const Vec3 end = points[count];
    int outside = count - 1;
    while (outside >= 0 && slope_bound_proves_clear(&bound, end, points[outside])) {
        outside--;
    }
    if (outside != 0) {
        return outside < 0;
    }
    const Vec3 middle = vec_lerp(points[0], points[1], 0.5);
    Vec3 under;
    return slope_bound_proves_clear(slope_bound, end, middle)
        && world_terrain_at(world, points[0], &under)
        && slope_bound_proves_clear(slope_bound, under, points[0])
        && slope_bound_proves_clear(slope_bound, under, middle);
}

LinkSet world_doubtful_links(const World *world, const BallChain *chain)
{
    ASSERT(chain->count >= 2 && chain->count <= MAX_CHAIN_BALLS);
    const Bounds bounds = ball_chain_bounds(chain);
    LinkSet doubts = ball_chain_against_ground(chain, &bounds, world->terrain);
    Solid moved;
    for (ObstacleCursor near = obstacles_in(&world->obstacles, &bounds);
         doubts != all_links(chain) && obstacle_next(&near);) {
        doubts |= ball_chain_against_solid(chain, obstacle_solid(&near, &moved));
    }
    return doubts;
}

bool world_meets_box(const World *world, const Box *box)
{
    ASSERT(is_valid_direction(box->basis.x) && is_valid_direction(box->basis.y));
    ASSERT(is_unit_vector(box->basis.z));
    const Bounds bounds = box_bounds(box);
    Solid moved;
    for (ObstacleCursor near = obstacles_in(&world->obstacles, &bounds); obstacle_next(&near);) {
        if (solid_meets_box(obstacle_solid(&near, &moved), box)) {
            return true;
        }
    }
    return ground_meets_box(world->terrain, box);
}

static double distance_to_solid(const Solid *solid, Vec3 point)
{
    Vec3 nearest;
    return solid_depth(solid, point) == 0 && solid_nearest(solid, point, HUGE_VAL, &nearest)
        ? vec_distance(nearest, point)
        : 0;
}

bool world_find_breakable(const World *world, const Box *box, int *obstacle)
{
    const Bounds bounds = box_bounds(box);
    double best = HUGE_VAL;
    Solid moved;
    for (ObstacleCursor near = obstacles_in(&world->obstacles, &bounds); obstacle_next(&near);) {
        const Solid *solid = obstacle_solid(&near, &moved);
        if (near.obstacle->def.breakable && solid_meets_box(solid, box)) {
            const double distance = distance_to_solid(solid, box->center);
            if (distance < best || (distance == best && near.obstacle->index < *obstacle)) {
                best = distance;
                *obstacle = near.obstacle->index;
            }
        }
    }
    return best < HUGE_VAL;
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
    double depth = ground_depth(world->terrain, point);
    const Bounds bounds = {point, point};
    Solid moved;
    for (ObstacleCursor near = obstacles_in(&world->obstacles, &bounds); obstacle_next(&near);) {
        depth = greater(depth, solid_depth(obstacle_solid(&near, &moved), point));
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
