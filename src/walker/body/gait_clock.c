#include "walker/body/gait_clock.h"

/* The cycle suits the speed that the route has within this many seconds, */
#define CYCLE_LOOKAHEAD_TIME 0.4

/* and follows it with this time constant. */
#define CYCLE_EASE_TIME 0.2

/* The cycle is never that of a speed below this share of the cruising speed. */
#define MIN_CRUISE_SHARE 0.35

/* The clock runs at least at this pace, so that a body which waits for its legs gets their steps.
 */
#define MIN_CLOCK_PACE 0.3

/* How far one swing moves `shortest_swing` towards its own time, if slower and if quicker. */
#define SLOW_SWING_GAIN 0.3
#define QUICK_SWING_GAIN 0.15

/* The share of its error that the clock corrects each time it follows a step. */
#define FOLLOW_GAIN 0.25

/* One tick in the cycle that suits `rate`, of a body whose travel rate is `travel_rate`. */
static void run(GaitClock *clock, const Rig *rig, double rate, double travel_rate)
{
    clock->rate = rate;
    clock->cycle = gait_cycle(rig, rate, clock->shortest_swing);
    clock->frequency = travel_rate / clock->cycle.length;
    clock->phase += clock->frequency * TICK;
}

void gait_clock_advance(GaitClock *clock, const Rig *rig, const Route *route,
                        const RouteSample *here, double pace)
{
    const double soon = route_glance_at(route, here->clock + CYCLE_LOOKAHEAD_TIME).rate;
    const double slowest = MIN_CRUISE_SHARE * greater(rig_cruise_speed(rig), 0.01 * rig->top_speed);
    const double rate = greater(pace * greater(here->rate, soon), slowest);
    const double eased =
        clock->rate > 0 && here->rate > 0 ? lerp(clock->rate, rate, TICK / CYCLE_EASE_TIME) : rate;
    run(clock, rig, eased, greater(pace, MIN_CLOCK_PACE) * here->rate);
}

void gait_clock_mark_time(GaitClock *clock, const Rig *rig)
{
    run(clock, rig, rig->top_speed, rig->top_speed);
}

void gait_clock_note_swing(GaitClock *clock, double seconds)
{
    const double gain = clock->shortest_swing == 0 ? 1
        : seconds > clock->shortest_swing          ? SLOW_SWING_GAIN
                                                   : QUICK_SWING_GAIN;
    clock->shortest_swing = lerp(clock->shortest_swing, seconds, gain);
}

double gait_clock_top_rate(const GaitClock *clock)
{
    const GaitCycle *cycle = &clock->cycle;
    return clock->shortest_swing > 0 ? (1 - cycle->duty) * cycle->length / clock->shortest_swing
                                     : HUGE_VAL;
}

void gait_clock_follow(GaitClock *clock, double phase)
{
    const double error = phase - clock->phase;
    clock->phase += FOLLOW_GAIN * (error - floor(error + 0.5));
}
