#include "walker/gait/foot.h"

#include "walker/rig/gait_pattern.h"

void foot_put(Foot *foot, const Rig *rig, const Posture *posture, int leg, Foothold foothold)
{
    *foot = (Foot){.planted = true,
                   .foothold = foothold,
                   .aim = rig_rest_point(rig, posture, leg),
                   .crowding_room = HUGE_VAL};
    foot->miss = greater(foot_lag(foot, posture) - rig_zigzag(rig), 0);
}

void foot_plant(Foot *foot)
{
    ASSERT(!foot->planted);
    foot->planted = true;
    foot->urgency = 0;
    foot->rest = MIN_STANCE_TICKS;
    foot->stuck = false;
    foot->pinched = false;
}

double foot_lag(const Foot *foot, const Posture *posture)
{
    return vec_length(vec_flatten(vec_sub(foot->aim, foot->foothold.point), posture->floor_normal));
}

LegTarget foot_leg_target(const Foot *foot, double share)
{
    ASSERT(share >= 0 && share <= 1);
    ASSERT(foot->progress >= 0 && foot->progress <= 1);
    const double knee_yield = lerp(foot->knee_yield_before, foot->knee_yield, share);
    if (foot->planted) {
        return (LegTarget){foot->foothold.point, foot->foothold.swivel + knee_yield};
    }
    const LegTarget swung = swing_leg_target(
        &foot->swing,
        share < 1 ? lerp(foot->progress_before, foot->progress, share) : foot->progress);
    return (LegTarget){swung.foot, swung.swivel + knee_yield};
}

Foothold foot_place(const Foot *foot, Vec3 up)
{
    const LegTarget target = foot_leg_target(foot, 1);
    return (Foothold){target.foot, foot->planted ? foot->foothold.normal : up,
                      foot->planted ? foot->foothold.obstacle : HIT_TERRAIN, target.swivel};
}
