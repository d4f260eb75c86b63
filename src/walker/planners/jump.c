#include "walker/planners/jump.h"

#include "base/trig.h"

/* The legs tuck over this share of the flight, and reach out again over as much. */
#define TUCK_SHARE 0.3

/* Trailing legs swing to the tuck over this share of the flight, and on to the front over as much.
 */
#define SWEEP_SHARE 0.25

/* The body's full pitch, as a share of the angle at which it climbs. */
#define PITCH_GAIN 0.75

/* It pitches by no more than these radians, and moves no hip by more than this share of a leg's
 * length. */
#define MAX_PITCH 0.6
#define MAX_HIP_SHIFT 0.25

/* The pitch is still growing for this share of the flight, and fades over as much at the end. */
#define PITCH_EASE_SHARE 0.12

#define CROUCH_TICKS 21
#define RECOVER_TICKS 24
#define MIN_PUSH_TICKS 4
#define MAX_PHASE_TICKS (60 * TICKS_PER_SECOND)

static double seconds_of(const Jump *jump, JumpPhase phase)
{
    ASSERT(jump->ends[phase] > (phase > 0 ? jump->ends[phase - 1] : 0));
    return (jump->ends[phase] - (phase > 0 ? jump->ends[phase - 1] : 0)) * TICK;
}

/* From 0 before a phase to 1 after it. */
static double share_of(const Jump *jump, JumpPhase phase, double ticks)
{
    return clamp(1 - (jump->ends[phase] - ticks) * TICK / seconds_of(jump, phase), 0, 1);
}

Vec3 jump_position(const Jump *jump, double ticks)
{
    if (ticks <= jump->ends[JUMP_CROUCH]) {
        return vec_lerp(jump->from.body.posture.position, jump->low_from,
                        smoothstep(share_of(jump, JUMP_CROUCH, ticks)));
    }
    if (ticks <= jump->ends[JUMP_FLIGHT]) {
        const double pushed =
            square(share_of(jump, JUMP_PUSH, ticks)) * seconds_of(jump, JUMP_PUSH) / 2;
        const double flown = share_of(jump, JUMP_FLIGHT, ticks) * seconds_of(jump, JUMP_FLIGHT);
        return vec_along(vec_along(jump->low_from, jump->launch, pushed + flown), jump->gravity,
                         square(flown) / 2);
    }
    if (ticks <= jump->ends[JUMP_ABSORB]) {
        const Vec3 impact = vec_along(jump->launch, jump->gravity, seconds_of(jump, JUMP_FLIGHT));
        const double left =
            square(1 - share_of(jump, JUMP_ABSORB, ticks)) * seconds_of(jump, JUMP_ABSORB) / 2;
        return vec_along(jump->low_to, impact, -left);
    }
    return vec_lerp(jump->low_to, jump->to.body.posture.position,
                    smoothstep(share_of(jump, JUMP_RECOVER, ticks)));
}

Vec3 jump_velocity(const Jump *jump, double ticks)
{
    const double nudge = 1e-3;
    return vec_scale(vec_sub(jump_position(jump, ticks), jump_position(jump, ticks - nudge)),
                     TICKS_PER_SECOND / nudge);
}

/* In radians above the horizontal. Before and after the flight it is as at the flight's ends. */
static double climb_angle(const Jump *jump, double ticks)
{
    const Vec3 up = jump->from.body.posture.up;
    const double flown = share_of(jump, JUMP_FLIGHT, ticks) * seconds_of(jump, JUMP_FLIGHT);
    const Vec3 velocity = vec_along(jump->launch, jump->gravity, flown);
    return arctan2(vec_dot(velocity, up), vec_length(vec_flatten(velocity, up)));
}

/* The nose rises from the middle of the crouch, and is level again by the middle of the recovery.
 */
static Basis pitched(const Jump *jump, const Basis *basis, double ticks)
{
    if (jump->pitch_gain == 0) {
        return *basis;
    }
    const double ease = PITCH_EASE_SHARE * (jump->ends[JUMP_FLIGHT] - jump->ends[JUMP_PUSH]);
    const double start = CROUCH_TICKS / 2.0;
    const double end = jump->ends[JUMP_RECOVER] - RECOVER_TICKS / 2.0;
    const double weight =
        smoothstep(lesser((ticks - start) / (jump->ends[JUMP_PUSH] + ease - start),
                          (end - ticks) / (end + ease - jump->ends[JUMP_FLIGHT])));
    const SinCos turn = sincos_radians(weight * jump->pitch_gain * climb_angle(jump, ticks));
    return (Basis){.x = basis->x,
                   .y = vec_along(vec_scale(basis->y, turn.cos), basis->z, -turn.sin),
                   .z = vec_along(vec_scale(basis->z, turn.cos), basis->y, turn.sin)};
}

Posture jump_posture(const Jump *jump, double ticks)
{
    Posture posture = posture_blend(&jump->from.body.posture, &jump->to.body.posture,
                                    smoothstep(share_of(jump, JUMP_FLIGHT, ticks)), true);
    posture.basis = pitched(jump, &posture.basis, ticks);
    posture.position = jump_position(jump, ticks);
    posture.slope_bound = no_slope_bound();
    return posture;
}

/* A foot in the body's space, as it leaves the ground or, if it `is_late`, as it lands. */
static Vec3 grounded_foot(const Jump *jump, int leg, bool is_late)
{
    const Vec3 foot = (is_late ? &jump->to : &jump->from)->footholds[leg].point;
    const Vec3 body = jump_position(jump, jump->ends[is_late ? JUMP_FLIGHT : JUMP_PUSH]);
    return basis_to_local(is_late ? &jump->arriving : &jump->leaving, vec_sub(foot, body));
}

/* A foot in the body's space, `share` of the way through the flight: trailing, tucked or reaching.
 */
static Vec3 flying_foot(const JumpForm *form, const LegRig *leg, double share)
{
    const Vec3 tucked = vec_lerp(leg->tucked, leg->resting, 1 - form->tuck);
    const Vec3 swept = share > 0.5 ? leg->reaching : leg->trailing;
    const double sweep = lesser(fabs(share - 0.5) / SWEEP_SHARE, 1);
    Vec3 foot = vec_lerp(tucked, swept, form->trail * smoothstep(sweep));
    /* It swings forwards through the tuck without a pause. */
    foot.z = lerp(tucked.z, swept.z, form->trail * sweep * (2 - sweep));
    return foot;
}

LegTarget jump_leg_target(const Jump *jump, const Rig *rig, const Posture *posture, int leg,
                          double ticks)
{
    ASSERT(leg >= 0 && leg < rig->leg_count);
    const double share = share_of(jump, JUMP_FLIGHT, ticks);
    const bool is_late = share > 0.5;
    const Standing *standing = is_late ? &jump->to : &jump->from;
    if (!jump_is_airborne(jump, ticks)) {
        return foothold_leg_target(&standing->footholds[leg]);
    }
    const double tuck = smoothstep(lesser(share, 1 - share) / TUCK_SHARE);
    const Vec3 local = vec_lerp(grounded_foot(jump, leg, is_late),
                                flying_foot(&jump->form, &rig->legs[leg], share), tuck);
    return (LegTarget){posture_point(posture, local), standing->footholds[leg].swivel * (1 - tuck)};
}

static Vec3 crouched(const Rig *rig, const Posture *posture, JumpStroke stroke)
{
    const double depth =
        lesser(stroke.depth * rig->reach, greater(posture->height - rig->def.body_min_height, 0));
    return vec_along(posture->position, posture->up, -depth);
}

static int whole_ticks(double seconds)
{
    return (int)clamp(seconds * TICKS_PER_SECOND + 0.5, MIN_PUSH_TICKS, MAX_PHASE_TICKS);
}

static void fit_pitch(const Rig *rig, Jump *jump)
{
    const double take_off = jump->ends[JUMP_PUSH];
    const double landing = jump->ends[JUMP_FLIGHT];
    const double steepest =
        greater(fabs(climb_angle(jump, take_off)), fabs(climb_angle(jump, landing)));
    const double shift = MAX_HIP_SHIFT * rig->reach;
    const double most = shift / greater(rig->hip_length, shift / MAX_PITCH);
    jump->pitch_gain = jump->form.pitch * most / greater(steepest, most / PITCH_GAIN);
    jump->leaving = pitched(jump, &jump->from.body.posture.basis, take_off);
    jump->arriving = pitched(jump, &jump->to.body.posture.basis, landing);
}

void jump_shape(const Rig *rig, Jump *jump)
{
    const JumpForm *form = &jump->form;
    const double rise = form->rise;
    ASSERT(rise > 0);
    const Posture *from = &jump->from.body.posture;
    const double gravity = rig->def.gravity;
    const Vec3 whole = vec_sub(jump->to.body.posture.position, from->position);
    const double up_speed = sqrt(2 * gravity * rise);
    const double down_speed = sqrt(2 * gravity * (rise - vec_dot(whole, from->up)));
    const double flight = (up_speed + down_speed) / gravity;
    const double across2 = vec_length2(vec_flatten(whole, from->up)) / square(flight);
    const int ticks[JUMP_PHASES] = {
        CROUCH_TICKS,
        whole_ticks(2 * form->push.length * rig->reach / sqrt(square(up_speed) + across2)),
        whole_ticks(flight),
        whole_ticks(2 * form->absorb.length * rig->reach / sqrt(square(down_speed) + across2)),
        RECOVER_TICKS};
    for (int phase = 0, sum = 0; phase < JUMP_PHASES; phase++) {
        sum += ticks[phase];
        jump->ends[phase] = sum;
    }
    jump->low_from = crouched(rig, from, form->push);
    jump->low_to = crouched(rig, &jump->to.body.posture, form->absorb);
    jump->gravity = vec_scale(from->up, -gravity);

    /* The push, the flight and the landing together carry the body from one low to the other. */
    const double push = seconds_of(jump, JUMP_PUSH);
    const double air = seconds_of(jump, JUMP_FLIGHT);
    const double absorb = seconds_of(jump, JUMP_ABSORB);
    const Vec3 carried =
        vec_along(vec_sub(jump->low_to, jump->low_from), jump->gravity, -air * (air + absorb) / 2);
    jump->launch = vec_scale(carried, 1 / (air + (push + absorb) / 2));
    const double launch_height =
        vec_dot(vec_sub(jump_position(jump, jump->ends[JUMP_PUSH]), from->position), from->up);
    jump->apex =
        launch_height + square(greater(vec_dot(jump->launch, from->up), 0)) / (2 * gravity);
    fit_pitch(rig, jump);
}
