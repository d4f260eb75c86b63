#include "walker/nav/traffic.h"

/* Shares of the reach. */
#define STEP_OVER 0.3 /* What is lower than this is stepped on or over. */
#define KNEES 0.15    /* Above the body's centre. */
#define STRIDE 0.25   /* Between the places that are looked at on the way across. */

/* The crossing may take this many times as long as planned, and this many seconds more. */
#define SLOWNESS 1.2
#define SPARE_TIME 0.5

enum { MOST_STRIDES = 200 };

Box traffic_envelope(const Rig *rig, const Course *course, const Survey *survey)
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
    const Box box = traffic_envelope(rig, course, survey);
    return world_motion_reaches(world, &box);
}

bool traffic_carries(const World *world, const Rig *rig, const Station *station, double time)
{
    const Course *course = &station->course;
    const Box sole = {course_point(course, station->survey.floor),
                      basis_facing(course->up, course->forward),
                      .half = vec(0, STEP_OVER * rig->reach, 0)};
    return world_motion_meets(world, &sole, time, time, HIT_TERRAIN);
}

bool traffic_is_entered(const World *world, const Rig *rig, const Station *from,
                        const Station *next)
{
    return next->course.speed > 0 && !next->course.backwards
        && traffic_reaches(world, rig, &next->course, &next->survey)
        && !traffic_reaches(world, rig, &from->course, &from->survey);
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

/* The way across ends at the target, or on board of something. */
bool traffic_leaves_gap(const World *world, const Rig *rig, const Errand *errand,
                        const Station *start)
{
    Station at = *start;
    Course *course = &at.course;
    bool still = true;
    const Place target = errand_target(errand, course, &still);
    const double length =
        errand_sight(errand, rig, course, at.survey.floor, target).flat - rig->def.stop_distance;
    const double stride = STRIDE * rig->reach;
    const double each = stride / greater(rig_cruise_speed(rig), course->speed);
    for (int i = 0; i < MOST_STRIDES && i * stride < length; i++) {
        const Box box = traffic_envelope(rig, course, &at.survey);
        const double time = course->time + i * each;
        const double latest = course->time + SLOWNESS * (i + 1) * each + SPARE_TIME;
        if (world_motion_meets(world, &box, time, latest, HIT_TERRAIN)) {
            return false;
        }
        if (!world_motion_reaches(world, &box) || traffic_carries(world, rig, &at, time)) {
            return true;
        }
        if (is_dead_end(world, rig, box.center, course, stride)) {
            return false;
        }
        course->origin = vec_along(course->origin, course->forward, stride);
    }
    return true;
}
