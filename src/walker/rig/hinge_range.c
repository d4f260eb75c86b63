#include "walker/rig/hinge_range.h"

#include "walker/rig/leg_solver.h"

/* The share of a leg's range that a stride uses. The rest is for turns and uneven ground. */
#define STRIDE_SHARE 0.7

/*
 * The speed at which a foot takes a hinge to its limit, in multiples of leg_speed. A swing may be
 * faster where the hinges allow it, and a planted foot never is.
 */
#define LIMITED_FOOT_SPEED 1.8

#define NARROWING_STEP 0.05

enum { RANGE_STEPS = 24, EASING_STEPS = 8 };

static bool reaches(const Rig *rig, int leg, Vec3 foot, LegShape *shape)
{
    const Posture level = rig_level_posture(rig);
    return leg_predict(rig, &level, leg, (LegTarget){foot, 0}, WITH_MARGIN, shape);
}

/* How far the foot can go from `rest` along Z, up to `end`. It lowers `speed` to what the hinges
 * allow there. */
static double sweep_foot(const Rig *rig, int leg, Vec3 rest, double end, double *speed)
{
    const double step = end / (double)RANGE_STEPS;
    LegShape shapes[2];
    int i = 0;
    for (;
         i <= RANGE_STEPS && reaches(rig, leg, vec_add(rest, vec(0, 0, i * step)), &shapes[i % 2]);
         i++) {
        const double time = i > 0 && i <= STRIDE_SHARE * (double)RANGE_STEPS
            ? leg_turning_time(&rig->legs[leg], &shapes[0], &shapes[1])
            : 0;
        *speed = time > 0 ? lesser(*speed, fabs(step) / time) : *speed;
    }
    return greater(i - 1, 1) * fabs(step);
}

/* Moves a foot in flight back towards its rest point until the leg can reach it. */
static void ease_pose(const Rig *rig, int leg, Vec3 *foot)
{
    const Vec3 wanted = *foot;
    LegShape shape;
    for (int i = 1; i <= EASING_STEPS && !reaches(rig, leg, *foot, &shape); i++) {
        *foot = vec_lerp(wanted, rig->legs[leg].resting, i / (double)EASING_STEPS);
    }
}

/* Widens a leg's narrowest stance until it can take a short stride there. */
static void limit_narrowing(Rig *rig, int leg, Vec3 rest)
{
    LegRig *own = &rig->legs[leg];
    const Vec3 under_hip = vec(own->hip.x, rest.y, own->hip.z);
    const Vec3 step = vec(0, 0, rig->stride / 4);
    LegShape shape;
    for (; own->narrowest < 1; own->narrowest = lesser(own->narrowest + NARROWING_STEP, 1)) {
        const Vec3 foot =
            vec_along(under_hip, leg_narrowed_outward(own, own->narrowest), own->handle);
        if (reaches(rig, leg, vec_add(foot, step), &shape)
            && reaches(rig, leg, vec_sub(foot, step), &shape)) {
            return;
        }
    }
}

void rig_fit_to_hinges(Rig *rig)
{
    const Posture level = rig_level_posture(rig);
    double speed = HUGE_VAL;
    for (int leg = 0; leg < rig->leg_count; leg++) {
        if (rig->legs[leg].chain == NULL) {
            continue;
        }
        const Vec3 rest = rig_rest_point(rig, &level, leg);
        const double end = rig->stride / (2 * STRIDE_SHARE);
        const double forwards = sweep_foot(rig, leg, rest, end, &speed);
        const double backwards = sweep_foot(rig, leg, rest, -end, &speed);
        rig->stride = lesser(rig->stride, 2 * STRIDE_SHARE * lesser(forwards, backwards));
        ease_pose(rig, leg, &rig->legs[leg].trailing);
        ease_pose(rig, leg, &rig->legs[leg].tucked);
        ease_pose(rig, leg, &rig->legs[leg].reaching);
        limit_narrowing(rig, leg, rest);
    }
    rig->def.step_gap = rig->longest_stride = rig->stride;
    rig->def.leg_speed = lesser(rig->def.leg_speed, speed / LIMITED_FOOT_SPEED);
}
