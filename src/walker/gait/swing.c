#include "walker/gait/swing.h"

/*
 * The share of smoothstep in a swing's timing. Its peak speed is 1 + SWING_EASING / 2 times its
 * mean.
 */
#define SWING_EASING 0.5

/*
 * A soft swing speeds up for this share of its time, keeps its speed, and slows down for as long.
 * That gives it the same peak speed.
 */
#define SOFT_RAMP 0.2

/* The share of a hinge's top speed that a swing plans to use. The body's motion adds to it. */
#define HINGE_SPEED_SHARE 0.8

/* The shortest swing, in seconds, so that every one shows at 15 steps a second. */
#define MIN_SWING_TIME (5 * TICK)

/* Roughly how much longer an arc is than its chord, in multiples of step_lift. */
#define ARC_EXTRA 0.75

void swing_measure(Swing *swing)
{
    swing->lengths[0] = 0;
    for (int i = 1; i <= SWING_SEGMENTS; i++) {
        swing->lengths[i] =
            swing->lengths[i - 1] + vec_distance(swing->points[i - 1], swing->points[i]);
    }
}

void swing_set_rates(Swing *swing, const Rig *rig, double leverage, double hinge_speed)
{
    ASSERT(leverage >= 1);
    const double length = swing->lengths[SWING_SEGMENTS];
    const double share = PEAK_KNEE_SPEED / greater(PEAK_FOOT_SPEED * leverage, PEAK_KNEE_SPEED);
    swing->top_rate = lesser(share * swing_top_speed(rig) / length, 1 / MIN_SWING_TIME);
    swing->top_rate =
        lesser(swing->top_rate, HINGE_SPEED_SHARE * hinge_speed / (1 + SWING_EASING / 2) / length);
    swing->usual_rate = lesser(rig->def.leg_speed / length, swing->top_rate);
    swing->softness = rig->def.step_softness;
    ASSERT(swing->usual_rate > 0 && swing->usual_rate <= swing->top_rate);
}

void swing_shift(Swing *swing, Vec3 start, Vec3 end)
{
    for (int i = 0; i <= SWING_SEGMENTS; i++) {
        const Vec3 shift = vec_lerp(start, end, smoothstep((double)i / SWING_SEGMENTS));
        swing->points[i] = vec_add(swing->points[i], shift);
    }
}

/* The share of its length that a soft swing has covered. Each ramp of its speed is a smoothstep. */
static double soft_timing(double progress)
{
    const double from_end = lesser(progress, 1 - progress);
    const double ramp = lesser(from_end / SOFT_RAMP, 1);
    const double covered =
        SOFT_RAMP * square(ramp) * ramp * (1 - ramp / 2) + greater(from_end - SOFT_RAMP, 0);
    return progress < 0.5 ? covered / (1 - SOFT_RAMP) : 1 - covered / (1 - SOFT_RAMP);
}

LegTarget swing_leg_target(const Swing *swing, double progress)
{
    ASSERT(progress >= 0);
    if (progress >= 1) {
        return foothold_leg_target(&swing->to);
    }
    const double brisk = lerp(progress, smoothstep(progress), SWING_EASING);
    const double covered =
        swing->softness > 0 ? lerp(brisk, soft_timing(progress), swing->softness) : brisk;
    const double length = covered * swing->lengths[SWING_SEGMENTS];
    /* Counting the points that it has passed, unlike a search, has no branch to mispredict. */
    int i = 1;
    for (int point = 1; point < SWING_SEGMENTS; point++) {
        i += swing->lengths[point] <= length;
    }
    const double segment = swing->lengths[i] - swing->lengths[i - 1];
    const double share = segment > 0 ? (length - swing->lengths[i - 1]) / segment : 0;
    return (LegTarget){vec_lerp(swing->points[i - 1], swing->points[i], share),
                       lerp(swing->swivels[i - 1], swing->swivels[i], share)};
}

double swing_time(const Rig *rig, double distance, double drift, double speed)
{
    const double length = distance + ARC_EXTRA * rig->def.step_lift;
    return speed > drift ? greater(length / (speed - drift), MIN_SWING_TIME) : HUGE_VAL;
}

double swing_top_speed(const Rig *rig)
{
    return PEAK_FOOT_SPEED * rig->def.leg_speed / (1 + SWING_EASING / 2);
}
