/*
 * Builds the walker's pose at any moment of a tick, by interpolating the body and the feet and then
 * solving the legs.
 */
#include "walker/moving_ground.h"

static void fill_body_pose(const Walker *walker, const Posture *posture, Vec3 velocity,
                           Vec3 feet_mean, Pose *pose)
{
    pose->position = posture->position;
    pose->basis = posture->basis;
    pose->lean = posture->lean;
    pose->rotation = basis_to_quat(&posture->basis, pose->rotation);
    pose->up = posture->up;
    pose->climbing = posture->climbing;
    pose->slope_bound = posture->slope_bound;
    pose->speed = vec_length(vec_flatten(velocity, posture->up)) / walker->rig.def.tempo;
    pose->height = vec_dot(vec_sub(posture->position, feet_mean), posture->up);
    pose->waypoint = walker->waypoint;
    pose->state = walker->state;
    pose->leg_count = walker->rig.leg_count;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        pose->legs[leg].bone_count = rig_tip(&walker->rig, leg);
        pose->legs[leg].slot = walker->rig.legs[leg].slot;
    }
}

static void fill_jump_pose(const Walker *walker, double share, Pose *pose)
{
    const Rig *rig = &walker->rig;
    const Jump *jump = &walker->jump;
    const double ticks = walker->jump_ticks - 1 + share;
    const Posture posture = jump_posture(jump, ticks);
    Vec3 mean = {0};
    for (int leg = 0; leg < rig->leg_count; leg++) {
        const LegTarget target = jump_leg_target(jump, rig, &posture, leg, ticks);
        const Standing *standing = ticks > jump->ends[JUMP_PUSH] ? &jump->to : &jump->from;
        LegPose *own = &pose->legs[leg];
        own->foot = target.foot;
        own->target = standing->footholds[leg].point;
        own->planted = !jump_is_airborne(jump, ticks);
        own->obstacle = standing->footholds[leg].obstacle;
        LegShape shape;
        leg_solve(rig, &posture, leg, target, &shape);
        leg_shape_copy(rig, leg, &shape, own->joints, own->angles);
        mean = vec_along(mean, target.foot, 1.0 / rig->leg_count);
    }
    fill_body_pose(walker, &posture, jump_velocity(jump, ticks), mean, pose);
}

void walker_pose(const Walker *walker, double share, Pose *pose)
{
    ASSERT(share >= 0 && share <= 1);
    if (walker->state == WALK_JUMPING) {
        fill_jump_pose(walker, share, pose);
        return;
    }
    const Rig *rig = &walker->rig;
    const MoveValidator *validator = &walker->validator;
    const Posture *newest = &walker->body.posture;
    Posture posture = share < 1 ? posture_between(validator, newest, share) : validator->smoothed;
    const Vec3 moved =
        vec_lerp(vec_sub(validator->history[0].position, validator->history[1].position),
                 vec_sub(newest->position, validator->history[0].position), share);
    fill_body_pose(walker, &posture, vec_scale(moved, TICKS_PER_SECOND),
                   gait_mean(&walker->gait, share), pose);
    posture.position = pose->position = vec_along(posture.position, walker->carried, share - 1);

    for (int leg = 0; leg < rig->leg_count; leg++) {
        const Foot *foot = &walker->gait.feet[leg];
        LegTarget target = foot_leg_target(foot, share);
        if (share < 1) {
            target.foot = vec_add(target.foot, ride_foot_offset(walker, foot, share));
        }
        LegPose *own = &pose->legs[leg];
        own->foot = target.foot;
        own->target = foothold_target(walker->world, rig, &posture, leg, foot->aim);
        own->planted = foot->planted;
        own->obstacle = foot->foothold.obstacle;
        LegShape between;
        if (share < 1) {
            leg_solve(rig, &posture, leg, target, &between);
        }
        leg_shape_copy(rig, leg, share < 1 ? &between : &validator->shapes[leg], own->joints,
                       own->angles);
    }
}
