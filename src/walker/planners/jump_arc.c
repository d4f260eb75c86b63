#include "walker/planners/jump_arc.h"

#include "walker/rig/leg_volume.h"

#include <stdlib.h>

/* The difference between the heights of the arcs that are tried, as a share of a leg's length. */
#define APEX_STEP 0.08

/* The space kept free all round the body in flight, as a share of a leg's length. */
#define FLIGHT_CLEARANCE 0.012

/* The share of its top speed that a hinge may average between two checks of a jump. */
#define JUMP_HINGE_SPEED_SHARE 0.85

/* The most take-off speed that the trail and the pitch may cost, as a factor. */
#define FLAIR_COST 1.03

enum { CHECKS_PER_TICK = 2, MAX_ARCS = 40, FLAIR_STEPS = 4 };

/* The full stroke, and then those for legs with less range or speed, the longest first. */
static const JumpStroke strokes[] = {{0.2, 0.32},  {0.28, 0.32}, {0.2, 0.22},  {0.1, 0.22},
                                     {0.28, 0.14}, {0.2, 0.14},  {0.1, 0.14},  {0.2, 0.07},
                                     {0.1, 0.07},  {0, 0.14},    {0.03, 0.07}, {0, 0.07}};

/* Legs that cannot fold fully in the time, or would then touch, fold less. */
static const double tucks[] = {1, 0.6, 0.25, 0};

/* Whether the legs keep off each other, and no hinge turns too fast since the posture `earlier`. */
static bool legs_move_freely(const Rig *rig, const Jump *jump, const Posture *posture,
                             const Posture *earlier, double ticks)
{
    const double gap = 2 * MIN_LEG_GAP * rig->reach;
    const double interval = 1 / (double)CHECKS_PER_TICK;
    LegShape shapes[MAX_LEGS];
    for (int leg = 0; leg < rig->leg_count && (rig->is_thick || rig->has_hinges); leg++) {
        LegShape before;
        leg_solve(rig, earlier, leg, jump_leg_target(jump, rig, earlier, leg, ticks - interval),
                  &before);
        leg_solve(rig, posture, leg, jump_leg_target(jump, rig, posture, leg, ticks), &shapes[leg]);
        bool is_free = leg_turning_time(&rig->legs[leg], &before, &shapes[leg])
            <= JUMP_HINGE_SPEED_SHARE * interval * TICK;
        for (int other = 0; other < leg && is_free && rig->is_thick; other++) {
            is_free = legs_gap(&rig->def, (LegJoints){shapes[leg].joints, rig_tip(rig, leg)},
                               (LegJoints){shapes[other].joints, rig_tip(rig, other)}, gap)
                >= gap / 4;
        }
        if (!is_free) {
            return false;
        }
    }
    return true;
}

static bool is_within_reach(const Rig *rig, const Posture *posture, int leg, Vec3 foot)
{
    const double length = vec_distance(rig_hip(rig, posture, leg), foot);
    return length <= STRETCH_MAX * rig->legs[leg].reach && length >= rig->legs[leg].folded;
}

static BoneMargin margin_at(const Jump *jump, double ticks)
{
    return jump_is_airborne(jump, ticks) ? WITH_MARGIN : WITHOUT_MARGIN;
}

static bool legs_are_safe(const World *world, const Rig *rig, const Jump *jump,
                          const Posture *posture, double ticks)
{
    const BoneMargin bone_margin = margin_at(jump, ticks);
    const Posture earlier = jump_posture(jump, ticks - 1 / (double)CHECKS_PER_TICK);
    for (int leg = 0; leg < rig->leg_count; leg++) {
        const LegTarget target = jump_leg_target(jump, rig, posture, leg, ticks);
        /* A foot skims the ground as it leaves and as it lands, so its whole way is followed. */
        const Vec3 hover = vec_scale(posture->up, HOVER_HEIGHT * rig->reach);
        const Vec3 last =
            jump_leg_target(jump, rig, &earlier, leg, ticks - 1 / (double)CHECKS_PER_TICK).foot;
        if (!world_is_clear(world, vec_add(last, hover), vec_add(target.foot, hover))
            || !is_within_reach(rig, posture, leg, target.foot)
            || !leg_is_clear(world, rig, posture, leg, target, bone_margin)) {
            return false;
        }
    }
    return legs_move_freely(rig, jump, posture, &earlier, ticks);
}

/* Coarsely at first, since most jumps that fail do so plainly. */
static bool is_safe(const World *world, const Rig *rig, const Jump *jump)
{
    const int count = jump->ends[JUMP_RECOVER] * CHECKS_PER_TICK;
    for (int stride = 16; stride >= 1; stride /= 4) {
        for (int i = stride; i < count; i += stride) {
            const double ticks = i / (double)CHECKS_PER_TICK;
            const Posture posture = jump_posture(jump, ticks);
            const Box box = body_box(
                rig, &posture, jump_is_airborne(jump, ticks) ? FLIGHT_CLEARANCE * rig->reach : 0);
            if (world_meets_box(world, &box) || !legs_are_safe(world, rig, jump, &posture, ticks)) {
                return false;
            }
        }
    }
    return true;
}

/* Whether the legs could do what is asked of them at one moment, with no obstacle near. */
static bool legs_manage(const Rig *rig, const Jump *jump, double ticks)
{
    const Posture posture = jump_posture(jump, ticks);
    for (int leg = 0; leg < rig->leg_count; leg++) {
        const LegTarget target = jump_leg_target(jump, rig, &posture, leg, ticks);
        LegShape shape;
        if (!is_within_reach(rig, &posture, leg, target.foot)
            || !leg_predict(rig, &posture, leg, target, WITH_MARGIN, &shape)) {
            return false;
        }
    }
    const Posture earlier = jump_posture(jump, ticks - 1 / (double)CHECKS_PER_TICK);
    return legs_move_freely(rig, jump, &posture, &earlier, ticks);
}

/* The same where a phase ends and in its middle. */
static bool legs_manage_phase(const Rig *rig, const Jump *jump, JumpPhase phase)
{
    const double start = phase > 0 ? jump->ends[phase - 1] : 0;
    return legs_manage(rig, jump, jump->ends[phase])
        && legs_manage(rig, jump, (start + jump->ends[phase]) / 2);
}

/* Gives each end of the jump the longest stroke that the legs can manage. */
static bool fit_strokes(const Rig *rig, Jump *jump)
{
    size_t push = 0;
    size_t absorb = 0;
    while (push < COUNT_OF(strokes) && absorb < COUNT_OF(strokes)) {
        jump->form.push = strokes[push];
        jump->form.absorb = strokes[absorb];
        jump_shape(rig, jump);
        if (!legs_manage_phase(rig, jump, JUMP_PUSH)
            || !legs_manage_phase(rig, jump, JUMP_CROUCH)) {
            push++;
        } else if (!legs_manage(rig, jump, jump->ends[JUMP_FLIGHT] + 1 / (double)CHECKS_PER_TICK)
                   || !legs_manage_phase(rig, jump, JUMP_ABSORB)) {
            absorb++;
        } else {
            return true;
        }
    }
    return false;
}

/* Folds the legs as far as they can manage. They move fastest halfway to the tuck, and halfway
 * back. */
static bool fit_tuck(const Rig *rig, Jump *jump)
{
    static const double shares[] = {0.5, 0.15, 0.85, 0.2, 0.8, 0.1, 0.9};
    for (size_t i = 0; i < COUNT_OF(tucks); i++) {
        jump->form.tuck = tucks[i];
        bool manages = true;
        for (size_t j = 0; j < COUNT_OF(shares) && manages; j++) {
            manages = legs_manage(rig, jump,
                                  lerp(jump->ends[JUMP_PUSH], jump->ends[JUMP_FLIGHT], shares[j]));
        }
        if (manages) {
            return true;
        }
    }
    return false;
}

typedef struct {
    double rise;
    double speed; /* At take-off, with the full stroke. A shorter one leaves further to fly. */
} Arc;

/* Lists the arcs to try, from the lowest up, and returns their number. */
static int list_arcs(const Rig *rig, Jump *jump, Arc arcs[MAX_ARCS + 1])
{
    const Posture *from = &jump->from.body.posture;
    const Vec3 whole = vec_sub(jump->to.body.posture.position, from->position);
    const double step = greater(APEX_STEP * rig->reach, rig->def.jump_height / (double)MAX_ARCS);
    const double lowest = greater(vec_dot(whole, from->up), 0) + step;
    jump->form.push = jump->form.absorb = strokes[0];
    int count = 0;
    for (; count <= MAX_ARCS && lowest + count * step <= rig->def.jump_height + step; count++) {
        jump->form.rise = lowest + count * step;
        jump_shape(rig, jump);
        arcs[count] = (Arc){jump->form.rise, vec_length(jump->launch)};
    }
    return count;
}

bool jump_fit_lowest(const World *world, const Rig *rig, Jump *jump)
{
    jump->form = (JumpForm){.tuck = 1};
    Arc arcs[MAX_ARCS + 1];
    const int count = list_arcs(rig, jump, arcs);
    for (int i = 0; i < count; i++) {
        jump->form.rise = arcs[i].rise;
        jump_shape(rig, jump);
        if (jump->apex <= rig->def.jump_height && is_safe(world, rig, jump)) {
            return true;
        }
    }
    return false;
}

static int slowest_first(const void *first, const void *second)
{
    const Arc *a = first;
    const Arc *b = second;
    const double difference = a->speed != b->speed ? a->speed - b->speed : a->rise - b->rise;
    return (difference > 0) - (difference < 0);
}

/* The safe arc with the least take-off speed, for the trail and the pitch in the jump's form. */
static bool find_slowest(const World *world, const Rig *rig, double speed_limit, Jump *jump)
{
    Arc arcs[MAX_ARCS + 1];
    const int count = list_arcs(rig, jump, arcs);
    qsort(arcs, (size_t)count, sizeof *arcs, slowest_first);
    JumpForm best = {0};
    for (int i = 0; i < count && arcs[i].speed < speed_limit; i++) {
        jump->form.rise = arcs[i].rise;
        if (fit_strokes(rig, jump) && vec_length(jump->launch) < speed_limit
            && jump->apex <= rig->def.jump_height && fit_tuck(rig, jump)
            && is_safe(world, rig, jump)) {
            best = jump->form;
            speed_limit = vec_length(jump->launch);
        }
    }
    if (best.rise > 0) {
        jump->form = best;
        jump_shape(rig, jump);
    }
    return best.rise > 0;
}

bool jump_fit_slowest(const World *world, const Rig *rig, double speed_limit, Jump *jump)
{
    jump->form = (JumpForm){0};
    return find_slowest(world, rig, speed_limit, jump);
}

/* Raises `amount`, which is in the jump's form, as far as is safe. */
static void raise_amount(const World *world, const Rig *rig, double speed_limit, Jump *jump,
                         double *amount)
{
    const JumpForm safe = jump->form;
    for (int i = FLAIR_STEPS; i > 0; i--) {
        *amount = i / (double)FLAIR_STEPS;
        if (find_slowest(world, rig, speed_limit, jump)) {
            return;
        }
    }
    jump->form = safe;
    jump_shape(rig, jump);
}

void jump_add_flair(const World *world, const Rig *rig, Jump *jump)
{
    const double speed_limit = FLAIR_COST * vec_length(jump->launch);
    raise_amount(world, rig, speed_limit, jump, &jump->form.trail);
    raise_amount(world, rig, speed_limit, jump, &jump->form.pitch);
}
