#include "walker/referee.h"

#include "support/files.h"
#include "support/shapes.h"
#include "support/walk.h"

#include <check.h>
#include <float.h>
#include <stdlib.h>

#define EXACT 1e-6

#define HARD_ACCELERATION 30.0

typedef struct {
    Walk walk;
    const SpiderDef *spider;
    PlainSolid *solids;
    Vec3 *moves; /* Of each solid, in the latest step. */
    double reach;
    Pose first, before;
    Vec3 velocity;
    double clearance[MAX_LEGS]; /* The most so far in each swing. */
    int steps, hard_steps, crossings, swings, flat_swings;
    unsigned states;
    const char *foul;
} Referee;

/* On a planet as large as the Earth, doubles are more than 1e-9 apart. */
static double slip_tolerance(Vec3 place)
{
    return greater(1e-9, 2 * DBL_EPSILON * vec_length(place));
}

static void at_most(Referee *referee, const char *what, double value, double limit)
{
    if (!(value <= limit) && referee->foul == NULL) {
        referee->foul = formatted("%s: %g is over %g at %.3f s", what, value, limit,
                                  sim_time(referee->walk.sim));
    }
}

static double clearance(const Referee *referee, Vec3 point)
{
    return plain_distance(&referee->walk.lattice, referee->solids,
                          referee->walk.def->obstacle_count, point);
}

/* Puts the obstacles that move where they now are. */
static void move_solids(Referee *referee)
{
    const SimDef *def = referee->walk.def;
    for (int i = 0; i < def->obstacle_count; i++) {
        const ObstacleDef *own = &def->obstacles[i];
        if (own->motion.period > 0) {
            const double share =
                (1 - cos(2 * PI * sim_time(referee->walk.sim) / own->motion.period)) / 2;
            const Vec3 center = vec_lerp(own->center, own->motion.to, share);
            referee->moves[i] = vec_sub(center, referee->solids[i].def.center);
            referee->solids[i].def.center = center;
        }
    }
}

/* How far a planted tip has moved in this step, over the ground that it is on. */
static double slip_of(const Referee *referee, Vec3 tip, Vec3 before)
{
    double least = vec_distance(tip, before);
    for (int i = 0; i < referee->walk.def->obstacle_count; i++) {
        if (referee->solids[i].def.motion.period > 0
            && plain_solid_distance(&referee->solids[i], tip) < EXACT) {
            least = vec_distance(tip, vec_add(before, referee->moves[i]));
        }
    }
    return least;
}

static Vec3 on_body(const Pose *pose, Vec3 point)
{
    const Basis basis = basis_from_quat(pose->rotation);
    return basis_to_local(&basis, vec_sub(point, pose->position));
}

/* Over the ground, which may be any of the solids that move. */
static double smallest_move(const Referee *referee, Vec3 point, Vec3 before)
{
    double least = vec_distance(point, before);
    for (int i = 0; i < referee->walk.def->obstacle_count; i++) {
        least = lesser(least, vec_distance(point, vec_add(before, referee->moves[i])));
    }
    return least;
}

/* A jump is ballistic, and keeps neither to the gait nor to its speeds. */
static bool is_on_foot(const Referee *referee)
{
    return referee->walk.pose->state != WALK_JUMPING && referee->before.state != WALK_JUMPING;
}

static void watch_bones(Referee *referee, int leg)
{
    const Pose *pose = referee->walk.pose;
    const Vec3 *joints = pose->legs[leg].joints;
    const double leg_speeds =
        is_on_foot(referee) ? referee->walk.def->rate / referee->spider->leg_speed : 0;
    const int tip = pose->bone_count;
    for (int i = 0; i < tip; i++) {
        const double length = vec_distance(joints[i], joints[i + 1]);
        at_most(referee, "bone's stretch", fabs(length - referee->spider->bone_lengths.lengths[i]),
                EXACT);
        for (int sample = 0; sample < 8; sample++) {
            const Vec3 point =
                vec_lerp(joints[i], joints[i + 1], (sample + referee->steps % 7 / 7.0) / 8);
            at_most(referee, "bone's depth", -clearance(referee, point), 0.02);
        }
        at_most(referee, "joint's speed",
                smallest_move(referee, joints[i], referee->before.legs[leg].joints[i]) * leg_speeds,
                6);
    }
    at_most(referee, "foot's speed",
            smallest_move(referee, joints[tip], referee->before.legs[leg].joints[tip]) * leg_speeds,
            3 + EXACT);
    at_most(referee, "tip's gap", vec_distance(joints[tip], pose->legs[leg].foot), EXACT);
    at_most(referee, "leg's stretch", vec_distance(joints[0], joints[tip]) / referee->reach, 0.95);
    const Vec3 hip = on_body(&referee->first, referee->first.legs[leg].joints[0]);
    at_most(referee, "hip's drift", vec_distance(on_body(pose, joints[0]), hip), EXACT);
}

static void watch_foot(Referee *referee, int leg)
{
    const Pose *pose = referee->walk.pose;
    const LegPose *now = &pose->legs[leg];
    const LegPose *before = &referee->before.legs[leg];
    const Vec3 tip = now->joints[pose->bone_count];
    const double height = clearance(referee, tip);
    at_most(referee, "foot's depth", -height, 1e-3);
    if (!now->planted) {
        referee->clearance[leg] =
            before->planted ? height : greater(referee->clearance[leg], height);
        const bool behind_is_up = leg + 2 < pose->leg_count && !pose->legs[leg + 2].planted;
        at_most(referee, "neighbours in the air",
                is_on_foot(referee) && (behind_is_up || !pose->legs[leg ^ 1].planted), 0);
        return;
    }
    at_most(referee, "planted foot's height", height, EXACT);
    if (before->planted) {
        at_most(referee, "slip", slip_of(referee, tip, before->joints[pose->bone_count]),
                slip_tolerance(tip));
    } else {
        referee->swings++;
        referee->flat_swings += referee->clearance[leg] < referee->spider->step_lift / 4;
    }
}

/* Whether two bones are within `gap` of each other, by a fine search along one of them. */
static bool bones_touch(const Vec3 *a, const Vec3 *b, double gap)
{
    const Vec3 along = vec_sub(b[1], b[0]);
    double low = 0;
    double high = 1;
    double distances[2] = {0};
    for (int round = 0; round < 24; round++) {
        const double shares[2] = {lerp(low, high, 0.45), lerp(low, high, 0.55)};
        for (int i = 0; i < 2; i++) {
            const Vec3 offset = vec_sub(vec_lerp(a[0], a[1], shares[i]), b[0]);
            distances[i] = vec_length(vec_along(
                offset, along, -clamp(vec_dot(offset, along) / vec_length2(along), 0, 1)));
        }
        if (distances[0] > gap + (high - low) * vec_distance(a[0], a[1])) {
            return false;
        }
        *(distances[0] < distances[1] ? &high : &low) = shares[distances[0] < distances[1]];
    }
    return distances[0] < gap;
}

/* Counts the steps in which a leg touches the next on its side, or the opposite one. */
static void watch_crossings(Referee *referee)
{
    const Pose *pose = referee->walk.pose;
    bool touch = false;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        for (int other = leg + 1 + leg % 2; other <= leg + 2 && other < pose->leg_count; other++) {
            for (int i = 0; i < pose->bone_count * pose->bone_count && !touch; i++) {
                touch = bones_touch(&pose->legs[leg].joints[i / pose->bone_count],
                                    &pose->legs[other].joints[i % pose->bone_count], 0.05);
            }
        }
    }
    referee->crossings += touch;
}

/* Points over the box's faces, at other places in each step. */
static void watch_body(Referee *referee)
{
    enum { POINTS = 40 };
    const Pose *pose = referee->walk.pose;
    const Basis basis = basis_from_quat(pose->rotation);
    const Vec3 size = referee->spider->body_box;
    Random random = {.seed = (uint64_t)referee->steps};
    for (int i = 0; i < POINTS; i++) {
        const Vec3 inside = random_vec(&random, 1.2);
        const Vec3 unit =
            vec(clamp(inside.x, -0.5, 0.5), clamp(inside.y, -0.5, 0.5), clamp(inside.z, -0.5, 0.5));
        const Vec3 offset =
            basis_to_world(&basis, vec(unit.x * size.x, unit.y * size.y, unit.z * size.z));
        at_most(referee, "body's depth", -clearance(referee, vec_add(pose->position, offset)),
                1e-3);
    }

    const double rate = referee->walk.def->rate;
    const Vec3 velocity = vec_scale(vec_sub(pose->position, referee->before.position), rate);
    referee->hard_steps +=
        is_on_foot(referee) && vec_distance(velocity, referee->velocity) * rate > HARD_ACCELERATION;
    referee->velocity = velocity;
}

Ruling referee(const char *scene_text)
{
    Referee *referee = until_exit(calloc(1, sizeof *referee));
    referee->walk = walk_start(scene_text);
    const SimDef *def = referee->walk.def;
    referee->spider = &def->spider;
    referee->solids = until_exit(calloc((size_t)def->obstacle_count + 1, sizeof *referee->solids));
    referee->moves = until_exit(calloc((size_t)def->obstacle_count + 1, sizeof *referee->moves));
    for (int i = 0; i < def->obstacle_count; i++) {
        referee->solids[i] = plain_solid(&def->obstacles[i]);
    }
    for (int i = 0; i < def->spider.bone_lengths.count; i++) {
        referee->reach += def->spider.bone_lengths.lengths[i];
    }

    const Pose *pose = referee->walk.pose;
    referee->first = referee->before = *pose;
    do {
        move_solids(referee);
        watch_crossings(referee);
        for (int leg = 0; leg < pose->leg_count; leg++) {
            watch_bones(referee, leg);
            watch_foot(referee, leg);
        }
        watch_body(referee);
        referee->states |= 1U << pose->state;
        referee->before = *pose;
        referee->steps++;
    } while (walk_on(&referee->walk));

    at_most(referee, "share of hard jolts", (double)referee->hard_steps / referee->steps, 0.01);
    at_most(referee, "flat steps", referee->flat_swings, 0.1 * referee->swings);
    at_most(referee, "teleports", (double)sim_summary(referee->walk.sim).teleports, 0);
    const Summary summary = walk_finish(&referee->walk);
    return (Ruling){
        summary,         referee->hard_steps,      (double)referee->crossings / referee->steps,
        referee->states, referee->before.position, referee->foul};
}

void assert_clean(Ruling ruling, Outcome outcome)
{
    ck_assert_pstr_eq(ruling.foul, NULL);
    ck_assert_int_eq(ruling.summary.status, outcome);
    ck_assert_double_lt(ruling.summary.max_foot_slip, 1e-9);
    ck_assert_double_lt(ruling.summary.max_penetration, 1e-3);
}
