#include "walker/clip/clip_set.h"

#include "base/trig.h"
#include "walker/clip/cycle_fit.h"
#include "walker/rest_pose.h"

#include <stdio.h>
#include <stdlib.h>

/* A tip that FABRIK left ik_delta off its foot would slide. This is a share of a leg's length. */
#define FABRIK_TOLERANCE 1e-6
enum { FABRIK_ITERATIONS = 200 };

/* The least move_speed, as a share of leg_speed. */
#define MIN_CLIP_SPEED 1e-6

static const struct {
    const char *name;
    Vec3 direction;
    double turn;
} kinds[CLIP_COUNT] = {[CLIP_IDLE] = {"idle", {0, 0, 0}, 0},
                       [CLIP_FORWARD] = {"forward", {0, 0, 1}, 0},
                       [CLIP_BACKWARD] = {"backward", {0, 0, -1}, 0},
                       [CLIP_LEFT] = {"left", {1, 0, 0}, 0},
                       [CLIP_RIGHT] = {"right", {-1, 0, 0}, 0},
                       [CLIP_TURN_LEFT] = {"turn_left", {0, 0, 0}, 1},
                       [CLIP_TURN_RIGHT] = {"turn_right", {0, 0, 0}, -1}};

struct ClipSet {
    Rig rig;
    Rhythm stepping, idling;
    int seam; /* The key of the stepping rhythm at which the clips that move begin. */
    Cycle cycles[CLIP_COUNT];
    Clip clips[CLIP_COUNT];
    Pose pose;
};

static void explain(const Rig *rig, CycleVerdict verdict, char text[CLIP_HINDRANCE_SIZE])
{
    static const char *const faults[] = {
        [FAULT_OUT_OF_REACH] =
            "would be too stretched or too folded (see spider.body_default_height)",
        [FAULT_PAST_LIMITS] = "would take a hinge to its limit",
        [FAULT_LEG_IN_GROUND] = "would be in the ground (see spider.leg_radius)",
        [FAULT_TOO_FAST] = "would move too fast (see spider.leg_speed)"};
    const LegRig *leg = &rig->legs[verdict.leg];
    const bool is_planar = leg->chain != NULL && leg->chain->count == 2;
    if (verdict.fault == FAULT_BODY_IN_GROUND) {
        snprintf(text, CLIP_HINDRANCE_SIZE,
                 "the body would be in the ground (see spider.body_default_height)");
    } else if (verdict.fault == FAULT_LEGS_MEET) {
        snprintf(text, CLIP_HINDRANCE_SIZE, "legs %s and %s would touch (see spider.leg_radius)",
                 leg_name(leg->slot), leg_name(rig->legs[verdict.other].slot));
    } else {
        snprintf(text, CLIP_HINDRANCE_SIZE, "leg %s %s", leg_name(leg->slot),
                 verdict.fault == FAULT_PAST_LIMITS && is_planar
                     ? "has only two hinges, which cannot move its foot that way"
                     : faults[verdict.fault]);
    }
}

/* The rate at which the outermost foot moves at `speed`, unless turn_speed is lower. */
static double turn_rate(const Rig *rig, double speed)
{
    double radius = 0;
    for (int leg = 0; leg < rig->leg_count; leg++) {
        radius = greater(radius, vec_length(vec_flatten(rig->legs[leg].resting, vec(0, 1, 0))));
    }
    const double top = to_radians(rig->def.turn_speed);
    return top * radius > speed ? speed / radius : top;
}

static void fit_clip(ClipSet *set, ClipKind kind, double speed)
{
    const Rig *rig = &set->rig;
    const double tempo = rig->def.tempo;
    Cycle *cycle = &set->cycles[kind];
    *cycle = (Cycle){rig, kind == CLIP_IDLE ? &set->idling : &set->stepping,
                     vec_scale(kinds[kind].direction, speed),
                     .turn = kinds[kind].turn * turn_rate(rig, speed)};
    const CycleVerdict verdict = fit_stride(cycle);
    set->clips[kind] = (Clip){kinds[kind].name, .duration = cycle->rhythm->period * tempo,
                              .key_count = cycle->rhythm->key_count,
                              .velocity = vec_scale(cycle->velocity, 1 / tempo),
                              .turn = to_degrees(cycle->turn) / tempo};
    if (verdict.fault != FAULT_NONE) {
        explain(rig, verdict, set->clips[kind].hindrance);
    }
}

/* How much the feet's velocities change at a key, over all the clips that move. */
static double jolt_at(const ClipSet *set, int key)
{
    double jolt = 0;
    for (ClipKind kind = CLIP_FORWARD; kind < CLIP_COUNT; kind++) {
        const Cycle *cycle = &set->cycles[kind];
        for (int leg = 0; leg < set->rig.leg_count && clip_is_possible(&set->clips[kind]); leg++) {
            const Vec3 between =
                vec_lerp(cycle_foot(cycle, leg, key - 1), cycle_foot(cycle, leg, key + 1), 0.5);
            jolt += vec_distance2(between, cycle_foot(cycle, leg, key));
        }
    }
    return jolt;
}

static bool has_footfall_at(const ClipSet *set, int key)
{
    const Rhythm *rhythm = &set->stepping;
    bool found = false;
    for (int leg = 0; leg < set->rig.leg_count; leg++) {
        const int since_lift = rhythm_wrap(rhythm, key - rhythm->lifts[leg]);
        found |= since_lift == 0 || since_lift == rhythm->swings[leg];
    }
    return found;
}

/* The loops are cut where the feet move most evenly, and not just as one lifts or lands. */
static int find_seam(const ClipSet *set)
{
    int seam = 0;
    double least = HUGE_VAL;
    for (int key = 0; key < set->stepping.key_count; key++) {
        const double jolt = has_footfall_at(set, key) ? HUGE_VAL : jolt_at(set, key);
        seam = jolt < least ? key : seam;
        least = lesser(least, jolt);
    }
    return seam;
}

static void time_footfalls(const ClipSet *set, Clip *clip)
{
    const Rhythm *rhythm = &set->stepping;
    const double key_time = clip->duration / clip->key_count;
    clip->footfall_count = set->rig.leg_count;
    for (int leg = 0; leg < set->rig.leg_count; leg++) {
        const int lift = rhythm->lifts[leg] - set->seam;
        clip->footfalls[leg] =
            (Footfall){leg_name(set->rig.legs[leg].slot), key_time * rhythm_wrap(rhythm, lift),
                       key_time * rhythm_wrap(rhythm, lift + rhythm->swings[leg])};
    }
}

static Status fit_clips(ClipSet *set, Error *error)
{
    const double speed = fit_forward_walk(&set->rig, &set->stepping);
    set->idling = rhythm_of_idling(&set->rig, set->stepping.period);
    fit_clip(set, CLIP_IDLE, 0);
    if (!clip_is_possible(&set->clips[CLIP_IDLE])) {
        return FAIL(
            error, TARSUS_ERROR_INPUT,
            "spider: it cannot stand on level ground with its feet at their rest points: %s",
            set->clips[CLIP_IDLE].hindrance);
    }
    bool moves = false;
    for (ClipKind kind = CLIP_FORWARD; kind < CLIP_COUNT; kind++) {
        fit_clip(set, kind, speed);
        moves |= clip_is_possible(&set->clips[kind]);
    }
    if (!moves) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "spider: it cannot step in any direction; going forward, %s",
                    set->clips[CLIP_FORWARD].hindrance);
    }
    set->seam = find_seam(set);
    for (ClipKind kind = CLIP_FORWARD; kind < CLIP_COUNT; kind++) {
        time_footfalls(set, &set->clips[kind]);
    }
    return TARSUS_OK;
}

Status clip_set_create(const SpiderDef *def, ClipSet **set, Error *error)
{
    ClipSet *made = *set = calloc(1, sizeof **set);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    if (def->move_speed < MIN_CLIP_SPEED * def->leg_speed) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "spider.move_speed: is %g, which is too slow for a cycle of steps; give the "
                    "speed that the clips should have",
                    def->move_speed);
    }
    rig_rest_pose(def, &made->pose);
    rig_build(def, &made->rig);
    made->rig.def.ik_delta = FABRIK_TOLERANCE * made->rig.reach;
    made->rig.def.ik_iterations = FABRIK_ITERATIONS;
    return fit_clips(made, error);
}

void clip_set_destroy(ClipSet *set)
{
    free(set);
}

const Clip *clip_set_clip(const ClipSet *set, ClipKind kind)
{
    return &set->clips[kind];
}

const Pose *clip_set_pose(ClipSet *set, ClipKind kind, int key)
{
    ASSERT(clip_is_possible(&set->clips[kind]));
    const Cycle *cycle = &set->cycles[kind];
    key += kind == CLIP_IDLE ? 0 : set->seam;
    const Posture posture = cycle_posture(cycle, key);
    set->pose.position = posture.position;
    for (int leg = 0; leg < set->rig.leg_count; leg++) {
        LegShape shape;
        LegPose *own = &set->pose.legs[leg];
        leg_solve(&set->rig, &posture, leg, (LegTarget){.foot = cycle_foot(cycle, leg, key)},
                  &shape);
        leg_shape_copy(&set->rig, leg, &shape, own->joints, own->angles);
    }
    return &set->pose;
}
