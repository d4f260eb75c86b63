#include "walker/nav/floor_plane.h"

#include "walker/gait/foothold.h"
#include "walker/rig/world_clock.h"

/*
 * How far under a foot a ray starts, so as to be inside its ground, as a share of a leg's length.
 */
#define UNDERFOOT_DEPTH 0.008

/* The empty depth under a moving platform that counts as a drop, as a share of a leg's length. */
#define MIN_DROP_DEPTH 0.5

/*
 * How far two grounds may move apart while the spider crosses between them, as a share of a leg's
 * length.
 */
#define MAX_PLATFORM_DRIFT 0.25

/* How far the body's centre may be ahead of its foremost foot, as a share of a leg's length. */
#define MAX_OVERHANG 0.12

/* An estimate takes the ground's heights at this share of Rig.span from the body. */
#define ESTIMATE_SPAN 0.8

/* The floor is taken to be no steeper than this rise over run, whatever the feet stand on. */
#define STEEPEST_FLOOR 2.0

/* The least-squares plane y = floor + rise_left·x + rise_ahead·z. One pair keeps its rise_ahead. */
static void fit_plane(const Vec3 points[], int count, FloorPlane *plane)
{
    ASSERT(count >= 2);
    Vec3 mean = {0};
    for (int i = 0; i < count; i++) {
        mean = vec_along(mean, points[i], 1.0 / count);
    }
    Vec3 by_x = {0};
    Vec3 by_z = {0};
    for (int i = 0; i < count; i++) {
        const Vec3 offset = vec_sub(points[i], mean);
        by_x = vec_along(by_x, offset, offset.x);
        by_z = vec_along(by_z, offset, offset.z);
    }
    const double determinant = by_x.x * by_z.z - square(by_x.z);
    if (count > 2 && determinant > 1e-3 * square(by_x.x)) {
        plane->rise_ahead = clamp((by_z.y * by_x.x - by_x.y * by_x.z) / determinant,
                                  -STEEPEST_FLOOR, STEEPEST_FLOOR);
    }
    if (by_x.x > 0) {
        plane->rise_left =
            clamp((by_x.y - plane->rise_ahead * by_x.z) / by_x.x, -STEEPEST_FLOOR, STEEPEST_FLOOR);
    }
    plane->floor = mean.y - plane->rise_left * mean.x - plane->rise_ahead * mean.z;
}

/* Whether some feet are on one ground and some on another, of which one moves over a drop. */
static bool straddles(const World *world, const Rig *rig, const PathState *path_state,
                      const Foothold footholds[])
{
    const Vec3 down = vec_negate(path_state->up);
    bool mixed = false;
    bool over_drop = false;
    for (const Foothold *foothold = footholds; foothold < footholds + rig->leg_count; foothold++) {
        mixed |= foothold->obstacle != footholds[0].obstacle;
        Hit hit;
        over_drop |= world_moves(world, foothold->obstacle)
            && !world_ray(world,
                          &(Ray){vec_along(foothold->point, down,
                                           UNDERFOOT_DEPTH * rig->reach + rig->def.foot_radius),
                                 down, MIN_DROP_DEPTH * rig->reach},
                          &hit);
    }
    return mixed && over_drop;
}

/* Whether those grounds stay together until the spider is across. */
static bool has_time_to_cross(const World *world, const Rig *rig, const PathState *path_state,
                              const Foothold footholds[])
{
    enum { CROSSING_SAMPLES = 4 };
    const double now = clock_now(world, rig);
    const double speed = rig_cruise_speed(rig);
    const double end = path_state->time + 2 * rig->span / greater(speed, 1e-9);
    for (int i = 1; i <= CROSSING_SAMPLES; i++) {
        const double time = lerp(now, end, i / (double)CROSSING_SAMPLES);
        const Vec3 first = clock_obstacle_move(world, rig, footholds[0].obstacle, now, time);
        for (const Foothold *foothold = footholds + 1; foothold < footholds + rig->leg_count;
             foothold++) {
            const Vec3 own = clock_obstacle_move(world, rig, foothold->obstacle, now, time);
            if (vec_distance(own, first) > MAX_PLATFORM_DRIFT * rig->reach) {
                return false;
            }
        }
    }
    return true;
}

/* A lone pair has no leg in front, so it takes a high step ahead rather than an easy one behind. */
static bool find_foothold(FootholdSearch *search, const PathState *path_state, Foothold *foothold)
{
    const Rig *rig = search->rig;
    while (foothold_next(search, foothold)) {
        if (rig->leg_count > 2 || path_state->climbing
            || vec_dot(vec_sub(foothold->point, path_state->origin), path_state->forward)
                >= -MAX_OVERHANG * rig->reach) {
            return true;
        }
    }
    return false;
}

FloorPlane floor_plane_find(const World *world, const Rig *rig, const PathState *path_state,
                            const BodyClearance *clearance, double level, bool may_straddle)
{
    const Posture posture = clearance_posture(clearance, path_state, level);
    const Basis axes = {vec_cross(path_state->up, path_state->forward), path_state->up,
                        path_state->forward};
    const Vec3 normal = basis_to_local(&axes, clearance->floor_normal);
    FloorPlane plane = {.level = level,
                        .floor = clearance->floor,
                        .easy = HUGE_VAL,
                        .rise_left = -normal.x / normal.y,
                        .rise_ahead = -normal.z / normal.y};

    Foothold footholds[MAX_LEGS];
    Vec3 points[MAX_LEGS];
    Vec3 facing = {0};
    double foremost = -HUGE_VAL;
    for (int leg = 0; leg < rig->leg_count; leg++) {
        FootholdSearch search = foothold_search(world, rig, (Stance){&posture, 1}, leg,
                                                rig_rest_point(rig, &posture, leg));
        search.quick = clearance->quick;
        Foothold *foothold = &footholds[leg];
        if (!find_foothold(&search, path_state, foothold)) {
            return plane;
        }
        points[leg] = basis_to_local(&axes, vec_sub(foothold->point, path_point(path_state, 0)));
        const double miss =
            vec_length(vec_flatten(vec_sub(foothold->point, search.aim), path_state->up));
        plane.strain +=
            (miss / rig->search_radius + fabs(foothold->swivel) / MAX_SWIVEL) / rig->leg_count;
        foremost =
            greater(foremost,
                    path_has_course(path_state)
                        ? vec_dot(vec_sub(foothold->point, path_state->origin), path_state->course)
                        : points[leg].z);
        facing = vec_add(facing, basis_to_local(&axes, foothold->normal));
        const Vec3 limb = basis_to_local(&axes, vec_sub(search.hip, foothold->point));
        const double spare2 =
            square(STRETCH_EASY * rig->legs[leg].reach) - square(limb.x) - square(limb.z);
        plane.easy = lesser(plane.easy, level + sqrt(greater(spare2, 0)) - limb.y);
    }
    plane.straddles = straddles(world, rig, path_state, footholds);
    if (plane.straddles && !may_straddle && !has_time_to_cross(world, rig, path_state, footholds)) {
        return plane;
    }
    if (path_state->climbing) {
        /* Feet that wrap round an edge lie on no plane. The floor is then the nearest ground. */
        plane.found = true;
        return plane;
    }
    if (rig->leg_count == 2 && facing.y > 0) {
        /* Two points say nothing of the slope ahead, but the faces that they lie on do. */
        plane.rise_ahead = clamp(-facing.z / facing.y, -STEEPEST_FLOOR, STEEPEST_FLOOR);
    }
    fit_plane(points, rig->leg_count, &plane);
    plane.found = foremost >= -MAX_OVERHANG * rig->reach;
    return plane;
}

bool floor_plane_estimate(const World *world, const Rig *rig, const PathState *path_state,
                          FloorPlane *plane)
{
    const double distance = ESTIMATE_SPAN * rig->span;
    const Vec3 axes[] = {vec_cross(path_state->up, path_state->forward), path_state->forward};
    double levels[4];
    for (int i = 0; i < 4; i++) {
        Vec3 ground;
        if (!world_terrain_at(
                world,
                vec_along(path_state->origin, axes[i / 2], i % 2 == 0 ? distance : -distance),
                &ground)) {
            return false;
        }
        levels[i] = path_level(path_state, ground);
    }
    *plane = (FloorPlane){.found = true,
                          .floor = (levels[0] + levels[1] + levels[2] + levels[3]) / 4
                              + rig->def.foot_radius,
                          .rise_left = (levels[0] - levels[1]) / (2 * distance),
                          .rise_ahead = (levels[2] - levels[3]) / (2 * distance)};
    return true;
}
