#include "walker/nav/goal.h"

void snags_add(Snags *snags, Vec3 point)
{
    snags->points[snags->count++ % MOST_SNAGS] = point;
}

bool snags_hold(const Snags *snags, const Rig *rig, Vec3 point)
{
    for (int i = 0; i < snags->count && i < MOST_SNAGS; i++) {
        if (vec_distance2(snags->points[i], point) < square(SNAG_RADIUS * rig->reach)) {
            return true;
        }
    }
    return false;
}

void errand_begin(const Errand *errand, Course *course)
{
    course->waypoint = errand->path.count == 0 ? -1 : errand_is_chase(errand) ? 1 : 0;
    course->departure = course->time;
    course->arrived = false;
}

Vec3 errand_first_bearing(const Errand *errand, Vec3 origin, Vec3 up, Vec3 fallback)
{
    for (int i = 0; i < errand->path.count; i++) {
        const Vec3 offset = vec_flatten(
            world_offset(errand->world, origin, fallback, errand->path.targets[i].point), up);
        if (vec_length2(offset) > 1e-12) {
            return vec_unit_or(offset, fallback);
        }
    }
    return fallback;
}

/* How long a moving target takes to `waypoint` from the one before. */
static double leg_time(const Errand *errand, int waypoint)
{
    const Place from = errand->path.targets[waypoint - 1];
    const Place to = errand->path.targets[waypoint];
    const Vec3 up = world_up(errand->world, from.point);
    const Vec3 leg = world_offset(errand->world, from.point, up, to.point);
    return vec_length(from.has_height && to.has_height ? leg : vec_flatten(leg, up))
        / errand->target_speed;
}

double errand_chase_time(const Errand *errand)
{
    double time = 0;
    for (int waypoint = 1; errand_is_chase(errand) && waypoint < errand->path.count; waypoint++) {
        time += leg_time(errand, waypoint);
    }
    return time;
}

Place errand_target(const Errand *errand, Course *course, bool *still)
{
    const Place *targets = errand->path.targets;
    *still = true;
    while (errand_is_chase(errand)) {
        const Place from = targets[course->waypoint - 1];
        const Place to = targets[course->waypoint];
        const double time = leg_time(errand, course->waypoint);
        const double elapsed = greater(course->time - course->departure, 0);
        if (elapsed < time) {
            *still = false;
            return (Place){world_between(errand->world, from.point, to.point, elapsed / time),
                           from.has_height && to.has_height};
        }
        if (course->waypoint == errand->path.count - 1) {
            break;
        }
        course->departure += time;
        course->waypoint++;
    }
    return targets[course->waypoint];
}

Sight errand_sight(const Errand *errand, const Rig *rig, const Course *course, double floor,
                   Place place)
{
    const Vec3 whole = world_offset(errand->world, course->origin, course->forward, place.point);
    const Vec3 offset = vec_flatten(whole, course->up);
    /* Ground that is below the body is within its stance, though the other feet are lower. */
    const double level = course->datum + vec_dot(whole, course->up);
    const double tolerance = SAME_LEVEL * rig->reach;
    const double rise =
        greater(floor - tolerance - level, level - greater(floor + tolerance, course->datum));
    /* A target with no height means ground that is walked on, and a climber is not on that. */
    const double unseen =
        course->climbing ? 2 * rig->reach + rig->def.stop_distance + rig->def.waypoint_radius : 0;
    return (Sight){offset, vec_length(offset), place.has_height ? greater(rise, 0) : unseen};
}

void errand_pass_waypoints(const Errand *errand, const Rig *rig, Vec3 before, double floor,
                           Course *course)
{
    const double radius = greater(rig->def.waypoint_radius, ON_THE_SPOT * rig->reach);
    const Vec3 back = vec_flatten(vec_sub(before, course->origin), course->up);
    for (; !errand_is_chase(errand) && course->waypoint < errand->path.count - 1;
         course->waypoint++) {
        const Sight sight =
            errand_sight(errand, rig, course, floor, errand->path.targets[course->waypoint]);
        const double along = vec_dot(sight.offset, back);
        const double share = along > 0 ? lesser(along / vec_length2(back), 1) : 0;
        if (vec_length2(vec_along(sight.offset, back, -share)) + square(sight.rise)
            > square(radius)) {
            return;
        }
        course->track = 0;
    }
}
