#include "sim/leg_gap_meter.h"

#include "walker/rig/leg_volume.h"

#include <string.h>

/* The least gap is often that between two hips, which changes by rounding alone: by under this. */
#define GAP_ROUNDING 1e-9

void leg_gap_meter_forget(LegGapMeter *meter)
{
    memset(meter->due, 0, sizeof meter->due);
}

static void follow_leg(LegGapMeter *meter, const Pose *pose, int leg)
{
    const Basis *body = &pose->basis;
    double move2 = 0;
    for (int i = 0; i <= pose->legs[leg].bone_count; i++) {
        const Vec3 offset = vec_sub(pose->legs[leg].joints[i], pose->position);
        const Vec3 joint =
            vec(vec_dot(offset, body->x), vec_dot(offset, body->y), vec_dot(offset, body->z));
        move2 = greater(move2, vec_distance2(joint, meter->joints[leg][i]));
        meter->joints[leg][i] = joint;
    }
    meter->travel[leg] += sqrt(move2);
}

/* The least and the greatest place along `axis` of each bone of a leg. */
typedef struct {
    double low[MAX_BONES], high[MAX_BONES];
} Shadows;

static void cast_shadows(LegJoints leg, Vec3 axis, Shadows *shadows)
{
    double from = vec_dot(leg.joints[0], axis);
    for (int bone = 0; bone < leg.tip; bone++) {
        const double to = vec_dot(leg.joints[bone + 1], axis);
        shadows->low[bone] = lesser(from, to);
        shadows->high[bone] = greater(from, to);
        from = to;
    }
}

/*
 * Lowers the record if two legs beat it, and returns a lower bound on their gap. Most pairs of
 * bones are far enough apart along the line through the hips, and need no closer look.
 */
static double measure_pair(LegGapMeter *meter, const SpiderDef *spider, LegJoints a, LegJoints b)
{
    const Vec3 axis = vec_unit_or(vec_sub(b.joints[0], a.joints[0]), vec(1, 0, 0));
    const double thickness = 2 * greater(spider->leg_radius, spider->foot_radius);
    const double taper = 2 * fabs(spider->leg_radius - spider->foot_radius);
    Shadows near;
    Shadows far;
    cast_shadows(a, axis, &near);
    cast_shadows(b, axis, &far);
    double bound = HUGE_VAL;
    for (int i = 0; i < a.tip; i++) {
        for (int j = 0; j < b.tip; j++) {
            double gap = far.low[j] - near.high[i] - thickness;
            if (gap < meter->least - GAP_ROUNDING) {
                const Capsule own = leg_capsule(spider, a.joints, a.tip, i);
                const Capsule other = leg_capsule(spider, b.joints, b.tip, j);
                gap = capsules_gap(&own, &other);
                meter->least = lesser(meter->least, gap);
                gap -= taper;
            }
            bound = lesser(bound, gap);
        }
    }
    return bound;
}

void leg_gap_meter_add(LegGapMeter *meter, const SpiderDef *spider, const Pose *pose)
{
    double *due = meter->due;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        follow_leg(meter, pose, leg);
        const LegJoints own = {meter->joints[leg], pose->legs[leg].bone_count};
        for (int other = 0; other < leg; other++, due++) {
            const double travel = meter->travel[leg] + meter->travel[other];
            if (travel >= *due) {
                const LegJoints theirs = {meter->joints[other], pose->legs[other].bone_count};
                const double gap = measure_pair(meter, spider, theirs, own);
                *due = travel + gap - meter->least;
            }
        }
    }
}
