#include "walker/referee.h"

#include "support/files.h"
#include "support/loading.h"
#include "support/shapes.h"
#include "support/walk.h"

#include <check.h>
#include <float.h>
#include <stdlib.h>

#define EXACT 1e-6

/* In multiples of max_acceleration. */
#define HARD_ACCELERATION 1.5

/* How far a bone with a thickness may reach into the world or another leg, for legs 5 long. */
#define THICK_TOLERANCE 0.01

typedef struct {
    Walk walk;
    const SpiderDef *spider;
    PlainSolid *solids;
    Vec3 *moves; /* Of each solid, in the latest step. */
    double size; /* The mean length of a leg, over 5. */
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
            && plain_solid_distance(&referee->solids[i], tip)
                < referee->spider->foot_radius + EXACT) {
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

/* At `share` of the way along a bone. */
static double radius_at(const Referee *referee, const LegPose *leg, int bone, double share)
{
    const SpiderDef *spider = referee->spider;
    return bone + 1 < leg->bone_count ? spider->leg_radius
                                      : lerp(spider->leg_radius, spider->foot_radius, share);
}

/* Rodrigues's formula. */
static Vec3 turned(Vec3 v, Vec3 axis, double angle)
{
    return vec_along(vec_along(vec_scale(v, cos(angle)), vec_cross(axis, v), sin(angle)), axis,
                     vec_dot(axis, v) * (1 - cos(angle)));
}

/* The angles keep to their limits and speeds, give the joints, and bend the knee one way only. */
static void watch_hinges(Referee *referee, int leg)
{
    const LegDef *def = &referee->spider->legs[leg];
    const Hinge *hinges = def->chain.hinges;
    const LegPose *now = &referee->walk.pose->legs[leg];
    Vec3 joint = def->hip;
    for (int i = 0; i < def->chain.count; i++) {
        const double angle = now->angles[i];
        at_most(referee, "angle past its limit",
                greater(angle - hinges[i].max, hinges[i].min - angle), 1e-12);
        at_most(referee, "hinge's speed",
                fabs(angle - referee->before.legs[leg].angles[i]) * referee->walk.def->rate,
                def->top_speeds[i] > 0 ? def->top_speeds[i] : HUGE_VAL);
        Vec3 bone = hinges[i].bone;
        for (int outer = i; outer >= 0; outer--) {
            bone = turned(bone, hinges[outer].axis, now->angles[outer]);
        }
        joint = vec_add(joint, bone);
        at_most(referee, "joint off its angles",
                vec_distance(on_body(referee->walk.pose, now->joints[i + 1]), joint), EXACT);
    }
    const int knee = def->chain.count - 1;
    const Vec3 normal = vec_cross(hinges[knee].axis, hinges[knee - 1].bone);
    at_most(
        referee, "knee's change of branch",
        -vec_dot(normal, turned(hinges[knee].bone, hinges[knee].axis, now->angles[knee]))
            * vec_dot(normal, turned(hinges[knee].bone, hinges[knee].axis, def->chain.rest[knee])),
        0);
}

static void watch_bones(Referee *referee, int leg)
{
    const Pose *pose = referee->walk.pose;
    const Bones *bones = spider_bones(referee->spider, leg);
    const Vec3 *joints = pose->legs[leg].joints;
    const double leg_speeds =
        is_on_foot(referee) ? referee->walk.def->rate / referee->spider->leg_speed : 0;
    const bool has_hinges =
        referee->spider->legs != NULL && leg_has_hinges(&referee->spider->legs[leg]);
    const int tip = bones->count;
    if (has_hinges) {
        watch_hinges(referee, leg);
    }
    for (int i = 0; i < tip; i++) {
        const double length = vec_distance(joints[i], joints[i + 1]);
        at_most(referee, "bone's stretch", fabs(length - bones->lengths[i]), EXACT);
        for (int sample = 0; sample < 8; sample++) {
            const double share = (sample + referee->steps % 7 / 7.0) / 8;
            const Vec3 point = vec_lerp(joints[i], joints[i + 1], share);
            at_most(referee, "bone's depth",
                    radius_at(referee, &pose->legs[leg], i, share) - clearance(referee, point),
                    0.02 * referee->size);
        }
        at_most(referee, "joint's speed",
                smallest_move(referee, joints[i], referee->before.legs[leg].joints[i]) * leg_speeds,
                6);
    }
    at_most(referee, "foot's speed",
            smallest_move(referee, joints[tip], referee->before.legs[leg].joints[tip]) * leg_speeds,
            3 + EXACT);
    at_most(referee, "tip's gap", vec_distance(joints[tip], pose->legs[leg].foot), EXACT);
    at_most(referee, "leg's stretch", vec_distance(joints[0], joints[tip]) / bones_reach(bones),
            has_hinges ? 1 : 0.95);
    const Vec3 hip = on_body(&referee->first, referee->first.legs[leg].joints[0]);
    at_most(referee, "hip's drift", vec_distance(on_body(pose, joints[0]), hip), EXACT);
}

static void watch_foot(Referee *referee, int leg)
{
    const Pose *pose = referee->walk.pose;
    const LegPose *now = &pose->legs[leg];
    const LegPose *before = &referee->before.legs[leg];
    const Vec3 tip = now->joints[now->bone_count];
    const double height = clearance(referee, tip) - referee->spider->foot_radius;
    /* The plain distance to a terrain is to one triangle's plane, and a ball may rest on the next.
     */
    const double fold = 0.05 * referee->spider->foot_radius;
    at_most(referee, "foot's depth", -height, 1e-3 + fold);
    if (!now->planted) {
        referee->clearance[leg] =
            before->planted ? height : greater(referee->clearance[leg], height);
        for (const LegPose *other = pose->legs; other < pose->legs + pose->leg_count; other++) {
            const bool is_neighbour =
                other->slot == now->slot + 2 || other->slot == (now->slot ^ 1);
            at_most(referee, "neighbours in the air",
                    is_on_foot(referee) && is_neighbour && !other->planted, 0);
        }
        return;
    }
    at_most(referee, "planted foot's height", height, EXACT + fold);
    if (before->planted) {
        at_most(referee, "slip", slip_of(referee, tip, before->joints[before->bone_count]),
                slip_tolerance(tip));
    } else {
        referee->swings++;
        referee->flat_swings += referee->clearance[leg] < referee->spider->step_lift / 4;
    }
}

/* Whether the surfaces of two bones are within `gap` of each other, by a fine search along one. */
static bool bones_touch(const Referee *referee, const LegPose *legs[2], const int bones[2],
                        double gap)
{
    const Vec3 *a = &legs[0]->joints[bones[0]];
    const Vec3 *b = &legs[1]->joints[bones[1]];
    const Vec3 along = vec_sub(b[1], b[0]);
    const double widest = greater(referee->spider->leg_radius, referee->spider->foot_radius);
    double low = 0;
    double high = 1;
    double distances[2] = {0};
    for (int round = 0; round < 24; round++) {
        const double shares[2] = {lerp(low, high, 0.45), lerp(low, high, 0.55)};
        for (int i = 0; i < 2; i++) {
            const Vec3 offset = vec_sub(vec_lerp(a[0], a[1], shares[i]), b[0]);
            const double share =
                clamp(vec_dot(offset, along) / greater(vec_length2(along), DBL_MIN), 0, 1);
            distances[i] = vec_length(vec_along(offset, along, -share))
                - radius_at(referee, legs[0], bones[0], shares[i])
                - radius_at(referee, legs[1], bones[1], share);
        }
        if (distances[0] > gap + (high - low) * (vec_distance(a[0], a[1]) + 2 * widest)) {
            return false;
        }
        *(distances[0] < distances[1] ? &high : &low) = shares[distances[0] < distances[1]];
    }
    return distances[0] < gap;
}

/*
 * No two legs with a thickness may overlap. For legs that are only lines, it counts the steps in
 * which one touches the next on its side, or the opposite one.
 */
static void watch_crossings(Referee *referee)
{
    const Pose *pose = referee->walk.pose;
    const bool is_thick = referee->spider->leg_radius > 0;
    const double gap = is_thick ? -THICK_TOLERANCE * referee->size : 0.05;
    bool touch = false;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        const int last = is_thick ? pose->leg_count : leg + 2;
        for (int other = leg + 1 + (is_thick ? 0 : leg % 2);
             other <= last && other < pose->leg_count; other++) {
            const LegPose *legs[] = {&pose->legs[leg], &pose->legs[other]};
            for (int i = 0; i < legs[0]->bone_count * legs[1]->bone_count && !touch; i++) {
                touch = bones_touch(referee, legs,
                                    (int[]){i / legs[1]->bone_count, i % legs[1]->bone_count}, gap);
            }
        }
    }
    at_most(referee, "legs that overlap", is_thick && touch, 0);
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
    referee->hard_steps += is_on_foot(referee)
        && vec_distance(velocity, referee->velocity) * rate
            > HARD_ACCELERATION * referee->spider->max_acceleration;
    referee->velocity = velocity;
}

/* With no `claimed` creature, it is the scene's own. */
static Ruling watch_run(const char *scene_text, const SpiderDef *claimed)
{
    Referee *referee = until_exit(calloc(1, sizeof *referee));
    referee->walk = walk_start(scene_text);
    const SimDef *def = referee->walk.def;
    referee->spider = claimed != NULL ? claimed : &def->spider;
    referee->solids = until_exit(calloc((size_t)def->obstacle_count + 1, sizeof *referee->solids));
    referee->moves = until_exit(calloc((size_t)def->obstacle_count + 1, sizeof *referee->moves));
    for (int i = 0; i < def->obstacle_count; i++) {
        referee->solids[i] = plain_solid(&def->obstacles[i]);
    }
    referee->size = spider_reach(&def->spider) / 5;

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

Ruling referee(const char *scene_text)
{
    return watch_run(scene_text, NULL);
}

Ruling referee_as(const char *scene_text, const char *claimed_text)
{
    return watch_run(scene_text, &scene_sim(parsed(claimed_text, NULL))->spider);
}

void assert_clean(Ruling ruling, Outcome outcome)
{
    ck_assert_pstr_eq(ruling.foul, NULL);
    ck_assert_int_eq(ruling.summary.status, outcome);
    ck_assert_double_lt(ruling.summary.max_foot_slip, 1e-9);
    ck_assert_double_lt(ruling.summary.max_penetration, 1e-3);
}
