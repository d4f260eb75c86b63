/* The swing: a foot's path through the air from one foothold to the next, and its timing. */
#ifndef WALKER_GAIT_SWING_H
#define WALKER_GAIT_SWING_H

#include "walker/gait/foothold.h"

#define SWING_SEGMENTS 12

/* How high a foot lifts even when step_lift is 0, as a share of a leg's length. */
#define MIN_LIFT 0.002

/*
 * Speed limits, in multiples of leg_speed. Where a small move of the foot is a large move of a
 * knee, the foot slows down.
 */
#define PEAK_FOOT_SPEED 3.0
#define PEAK_KNEE_SPEED 4.0

/* The foot keeps exactly to these straight segments, so rays along them prove the way clear. */
typedef struct {
    Foothold from, to;
    Vec3 points[SWING_SEGMENTS + 1];
    double swivels[SWING_SEGMENTS + 1];
    double lengths[SWING_SEGMENTS + 1]; /* From the start to each point. */
    double usual_rate, top_rate;        /* Progress (0 to 1) per second. */
    double softness;                    /* See spider.step_softness. */
} Swing;

/* Sets the lengths from the points. */
void swing_measure(Swing *swing);

/*
 * Sets the rates, for a leg whose joints move up to `leverage` times as fast as its foot, and whose
 * hinges reach their top speed when the foot moves at `hinge_speed`.
 */
void swing_set_rates(Swing *swing, const Rig *rig, double leverage, double hinge_speed);

/* Moves the points, by `start` at one end and `end` at the other. */
void swing_shift(Swing *swing, Vec3 start, Vec3 end);

/* Where the foot is, `progress` from 0 to 1 through the swing's time. */
LegTarget swing_leg_target(const Swing *swing, double progress);

/*
 * The seconds that a swing over level ground takes at `speed`, while its landing point moves on at
 * `drift`.
 */
double swing_time(const Rig *rig, double distance, double drift, double speed);

/* The fastest that a foot may go on average, for its peak to stay within three leg speeds. */
double swing_top_speed(const Rig *rig);

#endif
