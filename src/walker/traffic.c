#include "walker/traffic.h"

/* Shares of the reach. */
#define STEP_OVER 0.3 /* What is lower than this is stepped on or over. */
#define KNEES 0.15    /* Above the body's centre. */
#define STRIDE 0.25   /* Between the places that are looked at on the way across. */

/* The crossing may take this many times as long as planned, and this many seconds more. */
#define SLOWNESS 1.2
#define SPARE_TIME 0.5

enum { MOST_STRIDES = 200 };

/* All that the spider takes up, but for the lowest parts of its legs. */
static Box envelope(const Rig *rig, const Course *course, const Survey *survey)
{
    const double low =
        lesser(survey->floor + STEP_OVER * rig->reach, survey->level - rig->def.body_box.y / 2);
    const double high = survey->level + greater(KNEES * rig->reach, rig->def.body_box.y / 2);
    return (Box){.center = course_point(course, (low + high) / 2),
                 .basis = basis_facing(course->up, course->forward),
                 .half = vec(rig->span, (high - low) / 2, rig->span + rig->stride / 2)};
}

bool traffic_reaches(const World *world, const Rig *rig, const Course *course, const Survey *survey)
{
    if (is_clearing(&survey->clearing)) {
        return false;
    }
    const Box box = envelope(rig, course, survey);
    return world_motion_reaches(world, &box);
}

/* Whether a still obstacle would stop the body within `length` of `from`. */
static bool is_dead_end(const World *world, const Rig *rig, Vec3 from, const Course *course,
                        double length)
{
    Hit hit;
    return world_ray(world, &(Ray){from, course->forward, length}, &hit)
        && hit.obstacle != HIT_TERRAIN && !world_moves(world, hit.obstacle)
        && vec_dot(hit.normal, course->up) < rig->flattest;
}

/* The way across is taken to be straight. It ends at the target, or on board of something. */
static bool gets_across(const World *world, const Rig *rig, const Station *start, double length)
{
    const Course *course = &start->course;
    const double stride = STRIDE * rig->reach;
    const double each = stride / greater(rig_cruise_speed(rig), course->speed);
    Box box = envelope(rig, course, &start->survey);
    Box sole = {course_point(course, start->survey.floor), box.basis,
                .half = vec(0, STEP_OVER * rig->reach, 0)};
    for (int i = 0; i < MOST_STRIDES && i * stride < length && world_motion_reaches(world, &box);
         i++) {
        const double time = course->time + i * each;
        if (world_motion_meets(world, &box, time,
                               course->time + SLOWNESS * (i + 1) * each + SPARE_TIME,
                               HIT_TERRAIN)) {
            return false;
        }
        if (world_motion_meets(world, &sole, time, time, HIT_TERRAIN)) {
            return true;
        }
        if (is_dead_end(world, rig, box.center, course, stride)) {
            return false;
        }
        box.center = vec_along(box.center, course->forward, stride);
        sole.center = vec_along(sole.center, course->forward, stride);
    }
    return true;
}

bool traffic_allows(const World *world, const Rig *rig, const Errand *errand, const Station *from,
                    const Station *next)
{
    if (next->course.speed == 0 || next->course.backwards
        || !traffic_reaches(world, rig, &next->course, &next->survey)
        || traffic_reaches(world, rig, &from->course, &from->survey)) {
        return true;
    }
    Course course = next->course;
    bool still = true;
    const Place target = errand_target(errand, &course, &still);
    const Sight sight = errand_sight(errand, rig, &course, next->survey.floor, target);
    return gets_across(world, rig, next, sight.flat - rig->def.stop_distance);
}
