#include "creature/stance_fit.h"

#include "base/trig.h"
#include "creature/limb_posture.h"
#include "walker/rig/spider.h"

/* Lengths here are shares of a limb's length, unless they say otherwise. */
#define UPRIGHT_HEIGHT 0.7
#define SPRAWLED_HEIGHT 0.52
#define SPRAWLED_SPREAD 0.42 /* From the limb's root out to the foot. */
#define SEARCH_STEP 0.06
#define BELLY_CLEARANCE 0.15
#define LOWEST_CLEARANCE 0.05
#define LONGEST_STEP 0.28
#define HIGHEST_LIFT 0.12

#define MAX_EXTENSION 0.96 /* Of a leg's greatest length. */
#define COMMON_SLOPE 0.6   /* The rise for each unit along. */
#define LIMIT_MARGIN 0.06  /* Radians. */

/* What a step of the search away from the usual stance costs, against a score of 1 for full room.
 */
#define STRAYING_COST 0.02

enum { HEIGHT_STEPS = 7, SPREAD_STEPS = 5, BISECTIONS = 8 };

/* The moves that a foot should be free to make from its rest point. */
static const Vec3 wanted_moves[] = {
    {0, 0, 0.36},    {0, 0, -0.36},    {0.25, 0, 0},     {-0.25, 0, 0},    {0, 0.26, 0},
    {0, -0.22, 0},   {0, 0.18, 0.25},  {0, 0.18, -0.25}, {0, -0.14, 0.25}, {0, -0.14, -0.25},
    {0.17, 0, 0.25}, {-0.17, 0, 0.25}, {0.17, 0, -0.25}, {-0.17, 0, -0.25}};

typedef struct {
    LegDef *legs;
    int count;
    const StanceRequest *request;
    LimbPosture postures[MAX_LEGS];
    Vec3 usual_rests[MAX_LEGS];
    bool had_rest_angles[MAX_LEGS];
    double limb; /* The mean length of the limbs. */
    double height;
} Fit;

static Vec3 foot_from_hip(const LegDef *leg, double height)
{
    return vec_sub(vec(leg->rest.x, -height, leg->rest.z), leg->hip);
}

static bool leg_reaches(const LegDef *leg, Vec3 target)
{
    const double distance = vec_length(target);
    if (!leg_has_hinges(leg)) {
        return distance <= MAX_EXTENSION * leg->bend_table.reach
            && distance >= leg->bend_table.folded;
    }
    double angles[MAX_HINGES];
    Vec3 joints[MAX_HINGES + 1];
    return distance <= MAX_EXTENSION * leg->chain.longest
        && hinge_chain_solve(&leg->chain, target, LIMIT_MARGIN, angles, joints);
}

/* The share of `move`, up to `most`, that every foot can make from `lift` above its rest point. */
static double room_for(const Fit *fit, double lift, Vec3 move, double most)
{
    for (const LegDef *leg = fit->legs; leg < fit->legs + fit->count && most > 0; leg++) {
        const Vec3 foot = foot_from_hip(leg, fit->height - lift);
        if (leg_reaches(leg, vec_along(foot, move, most))
            && leg_reaches(leg, vec_along(foot, move, most / 2))) {
            continue;
        }
        double reached = 0;
        for (int i = 0; i < BISECTIONS; i++) {
            const double middle = (reached + most) / 2;
            *(leg_reaches(leg, vec_along(foot, move, middle)) ? &reached : &most) = middle;
        }
        most = reached;
    }
    return most;
}

/* From 0 to 1: mostly the least room for any of the wanted moves, and partly the mean. */
static double roominess(const Fit *fit)
{
    double least = room_for(fit, 0, vec(0, 0, 0), 1);
    if (least == 0) {
        return 0;
    }
    double sum = 0;
    for (size_t i = 0; i < COUNT_OF(wanted_moves); i++) {
        const double room = room_for(fit, 0, vec_scale(wanted_moves[i], fit->limb), 1);
        least = lesser(least, room);
        sum += room;
    }
    const size_t count = COUNT_OF(wanted_moves);
    return (least + sum / (double)count) / 2;
}

/* The height at which the underside of the body is `clearance` above the ground. */
static double height_to_clear(const Fit *fit, double clearance)
{
    return fit->request->body_box.y / 2
        + greater(clearance * fit->limb - fit->request->foot_radius, 0.01 * fit->limb);
}

static double usual_height(const Fit *fit)
{
    double sum = 0;
    for (const LimbPosture *posture = fit->postures; posture < fit->postures + fit->count;
         posture++) {
        sum += (posture->is_sprawled ? SPRAWLED_HEIGHT : UPRIGHT_HEIGHT) * posture->length
            - posture->root.y;
    }
    return isnan(fit->request->height) ? sum / fit->count : fit->request->height;
}

static Vec3 usual_rest(const Fit *fit, int leg)
{
    const LimbPosture *posture = &fit->postures[leg];
    const double spread = posture->is_sprawled ? SPRAWLED_SPREAD * posture->length : 0;
    return fit->request->freedom == STANCE_FREE
        ? vec_along(posture->root, posture->outwards, spread)
        : fit->legs[leg].rest;
}

/* Stands so many steps of the search higher and wider than is usual. */
static void stand(Fit *fit, int higher, int wider)
{
    fit->height = greater(usual_height(fit) + higher * SEARCH_STEP * fit->limb,
                          height_to_clear(fit, BELLY_CLEARANCE));
    for (int i = 0; i < fit->count; i++) {
        const LimbPosture *posture = &fit->postures[i];
        fit->legs[i].rest = vec_along(fit->usual_rests[i], posture->outwards,
                                      wider * SEARCH_STEP * posture->length);
        fit->legs[i].rest.y = 0;
    }
}

/* Picks each leg's branch for the present stance. Returns as stance_fit() does. */
static int bend_knees(Fit *fit)
{
    int failed = EVERY_LEG_STANDS;
    for (int i = fit->count - 1; i >= 0; i--) {
        LegDef *leg = &fit->legs[i];
        if (leg_has_hinges(leg) && !fit->had_rest_angles[i]) {
            hinge_chain_find_rest(&leg->chain, foot_from_hip(leg, fit->height),
                                  fit->postures[i].bend);
            leg->has_rest_angles = true;
        }
        failed = leg_def_prepare(leg, fit->height) ? failed : i;
    }
    return failed;
}

static void stand_with_most_room(Fit *fit)
{
    stand(fit, 0, 0);
    bend_knees(fit);
    const int spreads = fit->request->freedom == STANCE_FIXED ? 0 : SPREAD_STEPS;
    int best[2] = {0, 0};
    double best_score = roominess(fit);
    for (int higher = -HEIGHT_STEPS; higher <= HEIGHT_STEPS; higher++) {
        for (int wider = -spreads; wider <= spreads; wider++) {
            const double cost = STRAYING_COST * sqrt(higher * higher + 4 * wider * wider);
            if (1 - cost <= best_score) {
                continue;
            }
            stand(fit, higher, wider);
            const double score = roominess(fit) - cost;
            if (score > best_score) {
                best_score = score;
                best[0] = higher;
                best[1] = wider;
            }
        }
    }
    stand(fit, best[0], best[1]);
}

/* The least distance between two feet, or with `of_hips` between two hips. */
static double least_spacing(const Fit *fit, bool of_hips)
{
    double least = HUGE_VAL;
    for (const LegDef *a = fit->legs; a < fit->legs + fit->count; a++) {
        for (const LegDef *b = fit->legs; b < a; b++) {
            least = lesser(least,
                           of_hips ? vec_distance(a->hip, b->hip) : vec_distance(a->rest, b->rest));
        }
    }
    return least;
}

static void measure_steps(const Fit *fit, FittedStance *stance)
{
    const double limb = fit->limb;
    const double up = limb * room_for(fit, 0, vec(0, limb, 0), 0.8);
    const double down = limb * room_for(fit, 0, vec(0, -limb, 0), 0.8);
    stance->body_default_height = fit->height;
    stance->body_min_height = lesser(
        fit->height, greater(fit->height - 0.7 * up, height_to_clear(fit, LOWEST_CLEARANCE)));
    stance->body_max_height = fit->height + 0.7 * down;
    stance->body_tilt = 0;
    for (const LegDef *leg = fit->legs; leg < fit->legs + fit->count; leg++) {
        const double fall = COMMON_SLOPE * vec_length(vec(leg->hip.x, 0, leg->hip.z));
        stance->body_tilt = greater(stance->body_tilt, 1 - 0.5 * down / greater(fall, 0.01 * limb));
    }
    stance->step_lift = clamp(0.4 * up, 0.02 * limb, HIGHEST_LIFT * limb);
    stance->max_step_height = clamp(up + down, 0.1 * limb, 0.8 * limb);

    double stride = 1;
    for (int i = 0; i < 4; i++) {
        stride =
            room_for(fit, i < 2 ? 0 : stance->step_lift, vec(0, 0, i % 2 ? limb : -limb), stride);
    }
    const double longest = lesser(0.6 * stride * limb, 0.75 * least_spacing(fit, false));
    stance->step_gap = clamp(longest, 0.05 * limb, LONGEST_STEP * limb);
}

/* How fast the foot can leave its rest point in a direction before a hinge is at its top speed. */
static double top_foot_speed(const Fit *fit, const LegDef *leg, Vec3 direction)
{
    const double nudge = 0.01 * fit->limb;
    const Vec3 foot = foot_from_hip(leg, fit->height);
    double before[MAX_HINGES];
    double after[MAX_HINGES];
    Vec3 joints[MAX_HINGES + 1];
    hinge_chain_solve(&leg->chain, foot, 0, before, joints);
    hinge_chain_solve(&leg->chain, vec_along(foot, direction, nudge), 0, after, joints);
    double speed = HUGE_VAL;
    for (int i = 0; i < leg->chain.count; i++) {
        if (leg->top_speeds[i] > 0 && after[i] != before[i]) {
            speed = lesser(speed, leg->top_speeds[i] * nudge / fabs(after[i] - before[i]));
        }
    }
    return speed;
}

static void measure_speeds(const Fit *fit, FittedStance *stance)
{
    double speed = HUGE_VAL;
    double radius = 0;
    for (const LegDef *leg = fit->legs; leg < fit->legs + fit->count; leg++) {
        radius = greater(radius, vec_length(leg->rest));
        for (int axis = 0; axis < 3 && leg_has_hinges(leg); axis++) {
            speed = lesser(speed, top_foot_speed(fit, leg, vec(axis == 0, axis == 1, axis == 2)));
        }
    }
    /* Away from the rest point, the same speed of the foot asks more of the hinges. */
    stance->leg_speed = 0.8 * speed;
    stance->move_speed = 0.3 * stance->leg_speed;
    stance->turn_speed = to_degrees(stance->move_speed / radius);
}

int stance_fit(LegDef legs[], int count, const StanceRequest *request, FittedStance *stance)
{
    Fit fit = {.legs = legs, .count = count, .request = request, .height = request->height};
    for (int i = 0; i < count; i++) {
        fit.postures[i] = limb_posture_of(&legs[i]);
        fit.usual_rests[i] = usual_rest(&fit, i);
        fit.had_rest_angles[i] = legs[i].has_rest_angles;
        fit.limb += fit.postures[i].length / count;
    }
    if (request->freedom != STANCE_FIXED || isnan(request->height)) {
        stand_with_most_room(&fit);
    }
    const int failed = bend_knees(&fit);
    measure_steps(&fit, stance);
    measure_speeds(&fit, stance);
    stance->leg_radius = 0.25 * lesser(least_spacing(&fit, true), least_spacing(&fit, false));
    return failed;
}
