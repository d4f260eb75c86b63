#include "walker/nav/goal.h"

/* A line of sight stops this share of a leg's length short of a target, which may be on a surface.
 */
#define SIGHT_SHORTFALL 0.01

void blocked_spots_add(BlockedSpots *blocked_spots, Vec3 point)
{
    blocked_spots->points[blocked_spots->count++ % MAX_BLOCKED_SPOTS] = point;
}

bool blocked_spots_contain(const BlockedSpots *blocked_spots, const Rig *rig, Vec3 point)
{
    for (int i = 0; i < blocked_spots->count && i < MAX_BLOCKED_SPOTS; i++) {
        if (vec_distance2(blocked_spots->points[i], point)
            < square(BLOCKED_SPOT_RADIUS * rig->reach)) {
            return true;
        }
    }
    return false;
}

static double distance_roamed(const Goal *goal, Vec3 point)
{
    const Vec3 center = goal->roaming.center;
    const Vec3 up = world_up(goal->world, center);
    return vec_length(
        vec_flatten(world_offset(goal->world, center, vec_perpendicular(up), point), up));
}

bool goal_is_left_by(const Goal *goal, Vec3 from, Vec3 to)
{
    return goal->kind == GOAL_WANDER
        && distance_roamed(goal, to) > greater(goal->roaming.radius, distance_roamed(goal, from));
}

void goal_begin(const Goal *goal, PathState *path_state)
{
    path_state->waypoint = goal->path.count == 0 ? -1 : goal_is_chase(goal) ? 1 : 0;
    path_state->departure = path_state->time;
    path_state->arrived = false;
}

Vec3 goal_first_bearing(const Goal *goal, Vec3 origin, Vec3 up, Vec3 fallback)
{
    for (int i = 0; i < goal->path.count; i++) {
        const Vec3 offset = vec_flatten(
            world_offset(goal->world, origin, fallback, goal->path.targets[i].point), up);
        if (vec_length2(offset) > 1e-12) {
            return vec_unit_or(offset, fallback);
        }
    }
    return fallback;
}

/* How long a moving target takes to `waypoint` from the one before. */
static double segment_time(const Goal *goal, int waypoint)
{
    ASSERT(waypoint >= 1 && waypoint < goal->path.count);
    const Place from = goal->path.targets[waypoint - 1];
    const Place to = goal->path.targets[waypoint];
    const Vec3 up = world_up(goal->world, from.point);
    const Vec3 segment = world_offset(goal->world, from.point, up, to.point);
    return vec_length(from.has_height && to.has_height ? segment : vec_flatten(segment, up))
        / goal->target_speed;
}

double goal_chase_time(const Goal *goal)
{
    double time = 0;
    for (int waypoint = 1; goal_is_chase(goal) && waypoint < goal->path.count; waypoint++) {
        time += segment_time(goal, waypoint);
    }
    return time;
}

Place goal_target(const Goal *goal, PathState *path_state, bool *still)
{
    ASSERT(path_state->waypoint >= 0 && path_state->waypoint < goal->path.count);
    const Place *targets = goal->path.targets;
    *still = true;
    while (goal_is_chase(goal)) {
        const Place from = targets[path_state->waypoint - 1];
        const Place to = targets[path_state->waypoint];
        const double time = segment_time(goal, path_state->waypoint);
        const double elapsed = greater(path_state->time - path_state->departure, 0);
        if (elapsed < time) {
            *still = false;
            return (Place){world_between(goal->world, from.point, to.point, elapsed / time),
                           from.has_height && to.has_height};
        }
        if (path_state->waypoint == goal->path.count - 1) {
            break;
        }
        path_state->departure += time;
        path_state->waypoint++;
    }
    return targets[path_state->waypoint];
}

/*
 * A target on the spider's own ground is looked for at the height of the body, over any steps and
 * rubble. One that lies inside a solid is as near as it can be got to, and is not hidden by that.
 */
static bool is_hidden(const Goal *goal, const Rig *rig, const PathState *path_state, Vec3 offset)
{
    const SpiderDef *def = &rig->def;
    const double range = greater(def->stop_distance, def->waypoint_radius) + rig->reach;
    const double length = vec_length(offset) - SIGHT_SHORTFALL * rig->reach;
    Hit hit;
    if (length <= 0 || length > range
        || !world_ray(goal->world,
                      &(Ray){path_state->origin, vec_unit_or(offset, path_state->up), length},
                      &hit)) {
        return false;
    }
    const Vec3 target = vec_add(path_state->origin, offset);
    return world_point_depth(goal->world, target) == 0
        || !world_is_clear(goal->world, vec_lerp(hit.point, target, SIGHT_SHORTFALL), target);
}

TargetOffset goal_target_offset(const Goal *goal, const Rig *rig, const PathState *path_state,
                                double floor, Place place)
{
    const Vec3 whole =
        world_offset(goal->world, path_state->origin, path_state->forward, place.point);
    const Vec3 offset = vec_flatten(whole, path_state->up);
    /*
     * A target between the floor and the body counts as level: it may be on a step that some feet
     * stand on.
     */
    const double level = path_state->datum + vec_dot(whole, path_state->up);
    const double tolerance = SAME_LEVEL_TOLERANCE * rig->reach;
    const double rise =
        greater(floor - tolerance - level, level - greater(floor + tolerance, path_state->datum));
    /* A target with no height means ground that is walked on, and a climber is not on that. */
    const double unseen = path_state->climbing
        ? 2 * rig->reach + rig->def.stop_distance + rig->def.waypoint_radius
        : 0;
    TargetOffset found = {offset, vec_length(offset), place.has_height ? greater(rise, 0) : unseen,
                          false};
    const bool is_level = !place.has_height || (found.rise == 0 && !path_state->climbing);
    found.is_hidden =
        rig->def.line_of_sight && is_hidden(goal, rig, path_state, is_level ? offset : whole);
    return found;
}

void goal_pass_waypoints(const Goal *goal, const Rig *rig, Vec3 before, double floor,
                         PathState *path_state)
{
    const double radius = greater(rig->def.waypoint_radius, MIN_TARGET_RADIUS * rig->reach);
    const Vec3 back = vec_flatten(vec_sub(before, path_state->origin), path_state->up);
    for (; !goal_is_chase(goal) && path_state->waypoint < goal->path.count - 1;
         path_state->waypoint++) {
        const TargetOffset to_target = goal_target_offset(goal, rig, path_state, floor,
                                                          goal->path.targets[path_state->waypoint]);
        const double along = vec_dot(to_target.offset, back);
        const double share = along > 0 ? lesser(along / vec_length2(back), 1) : 0;
        if (vec_length2(vec_along(to_target.offset, back, -share)) + square(to_target.rise)
                > square(radius)
            || to_target.is_hidden) {
            return;
        }
        path_state->track = 0;
    }
}
