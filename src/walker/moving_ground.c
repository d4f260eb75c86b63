#include "walker/moving_ground.h"

#include "walker/rig/world_clock.h"

/* Moves a foothold with its obstacle between two times, and returns the displacement. */
static Vec3 carry(const World *world, const Rig *rig, double from, double to, Foothold *foothold)
{
    const Vec3 shift = clock_obstacle_move(world, rig, foothold->obstacle, from, to);
    foothold->point = vec_add(foothold->point, shift);
    return shift;
}

/* A swing between two platforms moves with the first at its start and the second at its end. */
static void carry_foot(const World *world, const Rig *rig, double from, double to, Foot *foot)
{
    foot->carried = carry(world, rig, from, to, &foot->foothold);
    if (foot->planted) {
        return;
    }
    const Vec3 before = swing_leg_target(&foot->swing, foot->progress).foot;
    const Vec3 start = carry(world, rig, from, to, &foot->swing.from);
    swing_shift(&foot->swing, start, carry(world, rig, from, to, &foot->swing.to));
    foot->carried = vec_sub(swing_leg_target(&foot->swing, foot->progress).foot, before);
}

static void carry_posture(Posture *posture, Vec3 shift)
{
    posture->position = vec_add(posture->position, shift);
}

void ride_carry_body(Walker *walker, Vec3 shift)
{
    MoveValidator *validator = &walker->validator;
    PathState *path_state = &walker->body.here.path_state;
    path_state->origin = vec_add(path_state->origin, shift);
    route_shift(&walker->navigator.route, shift);
    carry_posture(&walker->body.posture, shift);
    carry_posture(&validator->history[0], shift);
    carry_posture(&validator->smoothed, shift);
    move_validator_solve_legs(validator, &walker->rig, &walker->gait);
}

void ride_moving_ground(Walker *walker)
{
    Gait *gait = &walker->gait;
    Vec3 shift = {0};
    for (Foot *foot = gait->feet; foot < gait->feet + gait->count; foot++) {
        carry_foot(walker->world, &walker->rig, walker_time(walker),
                   clock_now(walker->world, &walker->rig), foot);
        shift = vec_along(shift, foot->carried, 1.0 / gait->count);
    }
    walker->carried = shift;
    ride_carry_body(walker, shift);
}

Vec3 ride_foot_offset(const Walker *walker, const Foot *foot, double share)
{
    if (!foot->planted || !world_moves(walker->world, foot->foothold.obstacle)) {
        return vec_scale(foot->carried, share - 1);
    }
    const double end = walker_time(walker);
    return clock_obstacle_move(walker->world, &walker->rig, foot->foothold.obstacle, end,
                               end + (share - 1) * TICK);
}
