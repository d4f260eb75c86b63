#include "walker/clip/cycle_fit.h"

#include "walker/gait/step_planner.h"

/* The search for a stride ends within 2 to the minus this of the one wanted. */
enum { STRIDE_BISECTIONS = 6 };

/* A plainer style must lengthen the stride by this factor to be worth it. */
#define STYLE_GAIN 1.5

/* The alternating gait leaves a moment between the swings of its two sets. */
#define MIN_ALTERNATE_DUTY 0.52

/* At a crawl, a swing takes longer than it need, so that it still spans enough keys. */
#define MAX_DUTY 0.99

/* A swing that was too quick gets this factor more time than it seemed to need. */
#define SWING_TIME_MARGIN 1.01

/* A stride that is cut short keeps its speed by quicker swings, down to this share of their time.
 */
#define MIN_SWING_SHARE 0.6

/* Feet are moved only for a walk that would otherwise have less than this share of its stride. */
#define CRAMPED_SHARE 0.6

/* A move of a foot must lengthen the stride by this factor. */
#define STANCE_GAIN 1.1

enum { MAX_RHYTHM_ROUNDS = 12, MAX_STANCE_ROUNDS = 4 };

/* The moves that are tried, outwards along X and forwards, as shares of a leg's length. */
static const Vec3 stance_moves[] = {{0, 0, 0.06}, {0, 0, -0.06}, {0.06, 0, 0}, {-0.06, 0, 0},
                                    {0, 0, 0.15}, {0, 0, -0.15}, {0.15, 0, 0}, {-0.15, 0, 0}};

/* Shares of step_lift and of the secondary motion, from the fullest to the plainest. */
static const struct {
    double lift, sway;
} styles[] = {{1, 1}, {1, 0.5}, {0.5, 0.5}, {0.5, 0}, {0.25, 0}};

typedef struct {
    Cycle cycle;
    double share; /* Of the stride that was wanted. It is 0 if the verdict is a fault. */
    CycleVerdict verdict;
    CycleVerdict limit; /* On the shortest stride that failed, if any did. */
} Fit;

typedef enum { IN_ANY_TIME, IN_ITS_TIME } Deadline;

static Fit try_stride(Cycle cycle, double share, Deadline deadline)
{
    cycle.velocity = vec_scale(cycle.velocity, share);
    cycle.turn *= share;
    const CycleVerdict verdict = cycle_check(&cycle);
    const bool passes =
        verdict.fault == FAULT_NONE || (verdict.fault == FAULT_TOO_FAST && deadline == IN_ANY_TIME);
    return (Fit){cycle, passes ? share : 0, verdict, verdict};
}

static Fit longest_stride(const Cycle *wanted, Deadline deadline)
{
    Fit best = try_stride(*wanted, 1, deadline);
    double step = 1;
    for (int i = 0; i < STRIDE_BISECTIONS && best.share < 1; i++) {
        step /= 2;
        const Fit fit = try_stride(*wanted, best.share + step, deadline);
        const CycleVerdict limit = fit.share > 0 ? best.limit : fit.verdict;
        best = fit.share >= best.share ? fit : best;
        best.limit = limit;
    }
    return best;
}

static Fit best_style(Cycle wanted, Deadline deadline)
{
    Fit best = {0};
    for (size_t i = 0; i < COUNT_OF(styles) && STYLE_GAIN * best.share <= 1; i++) {
        wanted.lift = styles[i].lift;
        wanted.sway = styles[i].sway;
        const Fit fit = longest_stride(&wanted, deadline);
        best = fit.share >= STYLE_GAIN * best.share ? fit : best;
    }
    return best;
}

CycleVerdict fit_stride(Cycle *cycle)
{
    const Fit fit = best_style(*cycle, IN_ITS_TIME);
    *cycle = fit.cycle;
    return fit.verdict;
}

/* The alternating gait has no clock. Its stance lasts a stride, and its swing what leg_speed says.
 */
static GaitCycle steady_cycle(const Rig *rig, double speed, double shortest_swing)
{
    if (gait_is_phased(rig)) {
        return gait_cycle(rig, speed, shortest_swing);
    }
    const double flight = speed * greater(step_swing_time(rig, rig->stride, speed), shortest_swing);
    const double duty = greater(rig->stride / (rig->stride + flight), MIN_ALTERNATE_DUTY);
    return (GaitCycle){.duty = duty, .length = rig->stride / duty};
}

/* Returns the speed. */
static double set_rhythm(const Rig *rig, double shortest_swing, Rhythm *rhythm)
{
    const GaitCycle cycle = steady_cycle(rig, rig_cruise_speed(rig), shortest_swing);
    const double duty = lesser(cycle.duty, MAX_DUTY);
    const double speed = lesser(rig_cruise_speed(rig), (1 - duty) * cycle.length / shortest_swing);
    *rhythm = rhythm_of_gait(rig, cycle.length / speed, duty);
    return speed;
}

/* The opposite foot moves too, so that a symmetrical creature stays so. */
static void move_feet(Rig *rig, int leg, Vec3 move)
{
    const int pair[] = {leg, rig->legs[leg].opposite};
    for (size_t i = 0; i < COUNT_OF(pair) && pair[i] != NO_LEG; i++) {
        LegRig *own = &rig->legs[pair[i]];
        own->resting = vec_along(own->resting, vec(own->side * move.x, 0, move.z), own->reach);
    }
}

/* Makes the move of a leg's foot that most improves on `best`, if any does. */
static void place_foot(Rig *rig, const Cycle *wanted, int leg, Fit *best)
{
    Vec3 chosen = {0, 0, 0};
    for (size_t i = 0; i < COUNT_OF(stance_moves) && best->share < 1; i++) {
        move_feet(rig, leg, stance_moves[i]);
        const Fit fit = longest_stride(wanted, IN_ANY_TIME);
        move_feet(rig, leg, vec_negate(stance_moves[i]));
        if (fit.share > STANCE_GAIN * best->share) {
            *best = fit;
            chosen = stance_moves[i];
        }
    }
    move_feet(rig, leg, chosen);
}

/*
 * The walker seeks each foothold afresh round a rest point that is awkward. Here the foot gets a
 * better place once, for all the clips, so that they blend.
 */
static void fit_stance(Rig *rig, const Cycle *wanted)
{
    Fit best = longest_stride(wanted, IN_ANY_TIME);
    double before = -1;
    for (int round = 0;
         round < MAX_STANCE_ROUNDS && best.share > before && best.share < CRAMPED_SHARE; round++) {
        const CycleVerdict limit = best.limit;
        before = best.share;
        place_foot(rig, wanted, limit.leg, &best);
        if (limit.fault == FAULT_LEGS_MEET) {
            place_foot(rig, wanted, limit.other, &best);
        }
    }
}

double fit_forward_walk(Rig *rig, Rhythm *rhythm)
{
    double shortest_swing = swing_time(rig, 0, 0, swing_top_speed(rig));
    Cycle wanted = {rig, rhythm, .lift = 1, .sway = 1};
    wanted.velocity.z = set_rhythm(rig, shortest_swing, rhythm);
    shortest_swing = greater(shortest_swing, MIN_SWING_SHARE * (1 - rhythm->duty) * rhythm->period);
    fit_stance(rig, &wanted);
    for (int round = 0; round < MAX_RHYTHM_ROUNDS; round++) {
        const Fit fit = best_style(wanted, IN_ANY_TIME);
        const double duty = rhythm->duty;
        if (fit.share > 0 && fit.share < 1) {
            rig->longest_stride = fit.cycle.velocity.z * duty * rhythm->period;
            rig->stride = lesser(rig->stride, rig->longest_stride);
        } else if (fit.verdict.fault == FAULT_TOO_FAST) {
            shortest_swing = SWING_TIME_MARGIN * fit.verdict.haste * (1 - duty) * rhythm->period;
        } else {
            break;
        }
        wanted.velocity.z = set_rhythm(rig, shortest_swing, rhythm);
    }
    return wanted.velocity.z;
}
