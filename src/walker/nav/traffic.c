#include "walker/nav/traffic.h"

#include "walker/rig/world_clock.h"

/* The height below which an obstacle is stepped on or over, as a share of a leg's length. */
#define STEP_OVER_HEIGHT 0.3

/* How far the knees stand above the body's centre, as a share of a leg's length. */
#define KNEE_HEIGHT 0.15

/*
 * The distance between the places that are tested on the way across, as a share of a leg's length.
 */
#define CROSSING_SPACING 0.25

/* The crossing may take this many times as long as planned, and this many seconds more. */
#define CROSSING_TIME_FACTOR 1.2
#define CROSSING_SPARE_TIME 0.5

enum { MAX_CROSSING_SAMPLES = 200 };

Box traffic_envelope(const Rig *rig, const PathState *path_state, const BodyClearance *clearance)
{
    const double low = lesser(clearance->floor + STEP_OVER_HEIGHT * rig->reach,
                              clearance->level - rig->def.body_box.y / 2);
    const double high =
        clearance->level + greater(KNEE_HEIGHT * rig->reach, rig->def.body_box.y / 2);
    return (Box){.center = path_point(path_state, (low + high) / 2),
                 .basis = basis_facing(path_state->up, path_state->forward),
                 .half = vec(rig->span, (high - low) / 2, rig->span + rig->stride / 2)};
}

bool traffic_reaches(const World *world, const Rig *rig, const PathState *path_state,
                     const BodyClearance *clearance)
{
    if (has_slope_bound(&clearance->slope_bound)) {
        return false;
    }
    const Box box = traffic_envelope(rig, path_state, clearance);
    return world_motion_reaches(world, &box);
}

bool traffic_carries(const World *world, const Rig *rig, const RouteSample *sample, double time)
{
    const PathState *path_state = &sample->path_state;
    const Box sole = {path_point(path_state, sample->clearance.floor),
                      basis_facing(path_state->up, path_state->forward),
                      .half = vec(0, STEP_OVER_HEIGHT * rig->reach, 0)};
    return clock_motion_meets(world, rig, &sole, time, time, HIT_TERRAIN);
}

bool traffic_is_entered(const World *world, const Rig *rig, const RouteSample *from,
                        const RouteSample *next)
{
    return next->path_state.speed > 0 && !next->path_state.backwards
        && traffic_reaches(world, rig, &next->path_state, &next->clearance)
        && !traffic_reaches(world, rig, &from->path_state, &from->clearance);
}

/* Whether a still obstacle would stop the body within `length` of `from`. */
static bool is_dead_end(const World *world, const Rig *rig, Vec3 from, const PathState *path_state,
                        double length)
{
    Hit hit;
    return world_ray(world, &(Ray){from, path_state->forward, length}, &hit)
        && hit.obstacle != HIT_TERRAIN && !world_moves(world, hit.obstacle)
        && vec_dot(hit.normal, path_state->up) < rig->min_ground_cosine;
}

/* The way across ends at the target, or on board of something. */
bool traffic_leaves_gap(const World *world, const Rig *rig, const Goal *goal,
                        const RouteSample *start)
{
    RouteSample at = *start;
    PathState *path_state = &at.path_state;
    bool still = true;
    const Place target = goal_target(goal, path_state, &still);
    const double length = goal_target_offset(goal, rig, path_state, at.clearance.floor, target).flat
        - rig->def.stop_distance;
    const double stride = CROSSING_SPACING * rig->reach;
    const double each = stride / greater(rig_cruise_speed(rig), path_state->speed);
    for (int i = 0; i < MAX_CROSSING_SAMPLES && i * stride < length; i++) {
        const Box box = traffic_envelope(rig, path_state, &at.clearance);
        const double time = path_state->time + i * each;
        const double latest =
            path_state->time + CROSSING_TIME_FACTOR * (i + 1) * each + CROSSING_SPARE_TIME;
        if (clock_motion_meets(world, rig, &box, time, latest, HIT_TERRAIN)) {
            return false;
        }
        if (!world_motion_reaches(world, &box) || traffic_carries(world, rig, &at, time)) {
            return true;
        }
        if (is_dead_end(world, rig, box.center, path_state, stride)) {
            return false;
        }
        path_state->origin = vec_along(path_state->origin, path_state->forward, stride);
    }
    return true;
}
