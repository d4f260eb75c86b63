#include "walker/clip/cycle_check.h"

#include "walker/gait/swing.h"
#include "walker/rig/leg_volume.h"

/* How far a FABRIK leg's tip may be from its foot, as a share of a leg's length. */
#define MAX_TIP_MISS 2e-5

/* What a bone may sink into the ground by rounding, as a share of a leg's length. */
#define GROUND_TOLERANCE 2e-4

/* The share of a hinge's top speed that a cycle uses. */
#define USABLE_HINGE_SPEED 0.95

/* The whole creature at one key. */
typedef struct {
    LegShape legs[MAX_LEGS];
} Frame;

static bool is_within_reach(const LegRig *leg, const LegShape *shape, Vec3 foot)
{
    const double length = vec_distance(shape->joints[0], foot);
    return length <= clamp(leg->standing, STRETCH_WAIT * leg->reach, STRETCH_MAX * leg->reach)
        && length >= lesser(leg_min_length(leg), leg->standing)
        && (leg->chain != NULL
            || vec_distance(shape->joints[leg->bones->count], foot) <= MAX_TIP_MISS * leg->reach);
}

static bool is_above_ground(const Rig *rig, int leg, const LegShape *shape)
{
    const double tolerance = GROUND_TOLERANCE * rig->reach;
    bool is_above = true;
    for (int joint = 0; joint < rig_tip(rig, leg); joint++) {
        is_above &= shape->joints[joint].y >= rig->def.leg_radius - tolerance;
    }
    return is_above;
}

static CycleFault pose_leg(const Cycle *cycle, const Posture *posture, int leg, int key,
                           LegShape *shape)
{
    const Rig *rig = cycle->rig;
    const LegTarget target = {.foot = cycle_foot(cycle, leg, key)};
    const bool is_within_limits = leg_predict(rig, posture, leg, target, WITHOUT_MARGIN, shape)
        && leg_solve(rig, posture, leg, target, shape);
    if (!is_within_reach(&rig->legs[leg], shape, target.foot)) {
        return FAULT_OUT_OF_REACH;
    }
    if (!is_within_limits) {
        return FAULT_PAST_LIMITS;
    }
    return is_above_ground(rig, leg, shape) ? FAULT_NONE : FAULT_LEG_IN_GROUND;
}

static CycleVerdict pose_frame(const Cycle *cycle, int key, Frame *frame)
{
    const Posture posture = cycle_posture(cycle, key);
    if (posture.position.y < cycle->rig->def.body_box.y / 2) {
        return (CycleVerdict){.fault = FAULT_BODY_IN_GROUND};
    }
    for (int leg = 0; leg < cycle->rig->leg_count; leg++) {
        const CycleFault fault = pose_leg(cycle, &posture, leg, key, &frame->legs[leg]);
        if (fault != FAULT_NONE) {
            return (CycleVerdict){fault, leg, .other = NO_LEG};
        }
    }
    return (CycleVerdict){.fault = FAULT_NONE};
}

/* The least gap between any two legs of a frame, or `enough`. */
static double least_gap(const Rig *rig, const Frame *frame, double enough, CycleVerdict *pair)
{
    for (int leg = 0; leg < rig->leg_count; leg++) {
        for (int other = leg + 1; other < rig->leg_count; other++) {
            const double gap =
                legs_gap(&rig->def, (LegJoints){frame->legs[leg].joints, rig_tip(rig, leg)},
                         (LegJoints){frame->legs[other].joints, rig_tip(rig, other)}, enough);
            if (gap < enough) {
                enough = gap;
                *pair = (CycleVerdict){FAULT_LEGS_MEET, leg, .other = other};
            }
        }
    }
    return enough;
}

/* The gap that plans keep between legs, or less for a creature that stands with little more. */
static double wanted_gap(const Cycle *cycle, Frame *scratch)
{
    const Rig *rig = cycle->rig;
    const Cycle standing = {rig, .rhythm = &(Rhythm){1, .duty = 1, .key_count = 1}};
    const double planned = PLANNED_LEG_GAP * rig->reach;
    CycleVerdict verdict = pose_frame(&standing, 0, scratch);
    const double gap =
        verdict.fault == FAULT_NONE ? least_gap(rig, scratch, 4 * planned, &verdict) / 4 : planned;
    return greater(gap, rig->is_thick ? MIN_LEG_GAP * rig->reach : 0);
}

/* The highest share of a top speed that a leg reaches between two keys. */
static double haste_of(const Cycle *cycle, int leg, const LegShape *before, const LegShape *now)
{
    const Rig *rig = cycle->rig;
    const int tip = rig_tip(rig, leg);
    double time = leg_turning_time(&rig->legs[leg], before, now) / USABLE_HINGE_SPEED;
    for (int joint = 1; joint <= tip; joint++) {
        const double move =
            vec_distance(cycle_carry(cycle, before->joints[joint], 1), now->joints[joint]);
        const double top = (joint < tip ? PEAK_KNEE_SPEED : PEAK_FOOT_SPEED) * rig->def.leg_speed;
        time = greater(time, move / top);
    }
    return time / rhythm_key_time(cycle->rhythm);
}

CycleVerdict cycle_check(const Cycle *cycle)
{
    const Rig *rig = cycle->rig;
    Frame frames[2];
    const double gap = wanted_gap(cycle, &frames[0]);
    CycleVerdict fastest = {.fault = FAULT_NONE};
    for (int key = 0; key <= cycle->rhythm->key_count; key++) {
        const Frame *before = &frames[1 - key % 2];
        Frame *now = &frames[key % 2];
        CycleVerdict verdict = pose_frame(cycle, key, now);
        if (verdict.fault != FAULT_NONE || least_gap(rig, now, gap, &verdict) < gap) {
            return verdict;
        }
        for (int leg = 0; key > 0 && leg < rig->leg_count; leg++) {
            const double haste = haste_of(cycle, leg, &before->legs[leg], &now->legs[leg]);
            if (haste > fastest.haste) {
                fastest =
                    (CycleVerdict){haste > 1 ? FAULT_TOO_FAST : FAULT_NONE, leg, NO_LEG, haste};
            }
        }
    }
    return fastest;
}
