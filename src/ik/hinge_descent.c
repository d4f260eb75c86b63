/*
 * The iterative solver for any chain of hinges: damped least squares within limits.
 *
 * Each step is the exact minimum of a convex problem, and no step is ever refused or retried. Every
 * step is thus a continuous function of the target, and so is the pose in which they end.
 */
#include "ik/hinge_internal.h"

enum { MAX_STEPS = 48, PULLED_STEPS = 3, MAX_ACTIVE_SET_CHANGES = 4 * MAX_HINGES };

#define CONVERGED 2e-10 /* A share of the chain's length. */
#define DAMPING 0.15    /* Times the miss, so that steps are short while it is large. */
#define PULL 0.3        /* The share of the way back to rest that an early step would like to go. */
#define STALLED 0.97    /* A step that leaves this share of the miss has got nowhere. */

/*
 * A knee that is straight or folded flat has no leverage to bend again. So it starts at least this
 * many radians from either, and a step goes only this share of the way to straight.
 */
#define LEAST_BEND 0.02
#define STRAIGHTENING 0.6

/* Minimise |Σ turn·motion − miss|² + damping·|turn − wish|², with each turn within its room. */
typedef struct {
    int count;
    Vec3 miss;
    double damping;
    Vec3 motion[MAX_HINGES]; /* Of the tip, for each radian. */
    double wish[MAX_HINGES];
    AngleRange room[MAX_HINGES];

    double turn[MAX_HINGES];
    bool held[MAX_HINGES]; /* At an end of its room: the active set. */
} Step;

/* A symmetric matrix, by its upper triangle. */
typedef struct {
    double xx, xy, xz, yy, yz, zz;
} Symmetric;

/* By elimination, which is stable without pivoting because the matrix is positive definite. */
static Vec3 solve_symmetric(Symmetric m, Vec3 b)
{
    const double yx = m.xy / m.xx;
    const double zx = m.xz / m.xx;
    const double yy = m.yy - yx * m.xy;
    const double yz = m.yz - yx * m.xz;
    const double zy = yz / yy;
    const double by = b.y - yx * b.x;
    const double z = (b.z - zx * b.x - zy * by) / (m.zz - zx * m.xz - zy * yz);
    const double y = by / yy - zy * z;
    return vec(b.x / m.xx - yx * y - zx * z, y, z);
}

/* The best turns if the held hinges stay. For those, it gives where they strain towards. */
static void unbounded_turns(const Step *step, double turns[])
{
    Symmetric m = {.xx = step->damping, .yy = step->damping, .zz = step->damping};
    Vec3 left = step->miss;
    for (int i = 0; i < step->count; i++) {
        const Vec3 v = step->motion[i];
        left = vec_along(left, v, step->held[i] ? -step->turn[i] : -step->wish[i]);
        if (!step->held[i]) {
            m = (Symmetric){m.xx + v.x * v.x, m.xy + v.x * v.y, m.xz + v.x * v.z,
                            m.yy + v.y * v.y, m.yz + v.y * v.z, m.zz + v.z * v.z};
        }
    }
    const Vec3 force = solve_symmetric(m, left);
    for (int i = 0; i < step->count; i++) {
        turns[i] = step->wish[i] + vec_dot(step->motion[i], force);
    }
}

/* Moves the free hinges towards `goals` until one runs out of room. True if one did: it is held. */
static bool advance_and_hold(Step *step, const double goals[])
{
    int blocked = -1;
    double share = 1;
    double stop = 0;
    for (int i = 0; i < step->count; i++) {
        const double allowed = clamp(goals[i], step->room[i].min, step->room[i].max);
        if (!step->held[i] && allowed != goals[i]
            && fabs(allowed - step->turn[i]) < share * fabs(goals[i] - step->turn[i])) {
            share = (allowed - step->turn[i]) / (goals[i] - step->turn[i]);
            blocked = i;
            stop = allowed;
        }
    }
    for (int i = 0; i < step->count; i++) {
        if (i == blocked) {
            step->turn[i] = stop;
            step->held[i] = true;
        } else if (!step->held[i]) {
            step->turn[i] = lerp(step->turn[i], goals[i], share);
        }
    }
    return blocked >= 0;
}

/* Frees a held hinge that strains back into its room. False if none does. */
static bool release_one(Step *step, const double goals[])
{
    for (int i = 0; i < step->count; i++) {
        if (step->held[i]
            && clamp(goals[i], step->room[i].min, step->room[i].max) != step->turn[i]) {
            step->held[i] = false;
            return true;
        }
    }
    return false;
}

static void solve_step(Step *step)
{
    for (int change = 0; change < MAX_ACTIVE_SET_CHANGES; change++) {
        double goals[MAX_HINGES];
        unbounded_turns(step, goals);
        if (!advance_and_hold(step, goals) && !release_one(step, goals)) {
            return;
        }
    }
}

static AngleRange room_to_turn(const HingeChain *chain, int hinge, AngleRange range, double angle)
{
    AngleRange room = {range.min - angle, range.max - angle};
    const double straightening = STRAIGHTENING * (chain->knees[hinge].straight - angle);
    if (chain->knees[hinge].side > 0) {
        room.min = clamp(straightening, room.min, 0);
    } else if (chain->knees[hinge].side < 0) {
        room.max = clamp(straightening, 0, room.max);
    }
    return room;
}

/* Takes one step, given the miss and the motions. Returns the sum of the turns' squares. */
static double take_step(const HingeChain *chain, Step *step, double pull, const AngleRange ranges[],
                        double angles[])
{
    for (int i = 0; i < step->count; i++) {
        step->wish[i] = pull * (chain->rest[i] - angles[i]);
        step->room[i] = room_to_turn(chain, i, ranges[i], angles[i]);
        step->turn[i] = 0;
        step->held[i] = step->room[i].min == 0 || step->room[i].max == 0;
    }
    solve_step(step);
    double size = 0;
    for (int i = 0; i < step->count; i++) {
        angles[i] = clamp(angles[i] + step->turn[i], ranges[i].min, ranges[i].max);
        size += square(step->turn[i]);
    }
    return size;
}

void hinge_descend(const HingeChain *chain, Vec3 target, const AngleRange ranges[], double angles[],
                   Vec3 joints[])
{
    for (int i = 0; i < chain->count; i++) {
        angles[i] =
            clamp(unlocked_angle(chain, i, angles[i], LEAST_BEND), ranges[i].min, ranges[i].max);
    }
    const double per_length = 1 / chain->length;
    double last_miss = HUGE_VAL;
    double last_size = 0;
    Step step = {.count = chain->count};
    for (int number = 0;; number++) {
        Vec3 axes[MAX_HINGES];
        hinge_chain_place_axes(chain, angles, joints, axes);
        const Vec3 tip = joints[chain->count];
        step.miss = vec_scale(vec_sub(target, tip), per_length);
        const double miss = vec_length(step.miss);
        if (miss <= CONVERGED || number == MAX_STEPS || !(miss < STALLED * last_miss)) {
            return;
        }
        step.damping = DAMPING * miss;
        for (int i = 0; i < chain->count; i++) {
            step.motion[i] = vec_cross(axes[i], vec_scale(vec_sub(tip, joints[i]), per_length));
        }
        const bool is_pulled = chain->count > 3 && number < PULLED_STEPS;
        const double size = take_step(chain, &step, is_pulled ? PULL : 0, ranges, angles);
        /* Steps that grow are leaving a pose with little leverage, and gain little at first. */
        last_miss = is_pulled || size > last_size ? (double)INFINITY : miss;
        last_size = size;
    }
}
