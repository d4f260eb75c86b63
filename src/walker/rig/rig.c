#include "walker/rig/rig.h"

#include "base/trig.h"
#include "walker/rig/gait_pattern.h"
#include "walker/rig/hinge_range.h"

/* A foot is cramped within this share of the way from a folded leg to a straight one. */
#define CRAMPED_EXTENSION 0.1

/* The furthest out from its hip that a crouch moves a rest point, as a share of a leg's length. */
#define WIDEST_HANDLE 0.64

/* How far the body may sink before it counts as crouching, as a share of a leg's length. */
#define CROUCH_SLACK 0.04

/* The smallest radius of the search for a foothold, as a share of a leg's length. */
#define MIN_SEARCH_RADIUS 0.3

/*
 * The shortest that a stride is cut to for legs with little reach to spare, as a share of a leg's
 * length.
 */
#define MIN_STRIDE 0.1

/* Between walls, how far a knee is taken to stick out, and the room kept beyond it, as shares of a
 * leg's length. */
#define KNEE_WIDTH 0.42
#define WALL_ROOM 0.04

/* With less than this share of its width, a leg has no room to pass another. */
#define TIGHT_WIDTH 0.7

/* There a leg keeps at least this share of its width. */
#define NARROWEST 0.25

/* With no width left, a knee would swivel by these radians, and the end legs would reach this share
 * of their length further. */
#define NARROW_SWIVEL 1.3
#define NARROW_STRETCH 0.3

/* The longest stride of thick legs, in multiples of the room between their rest points. */
#define CROWDED_STRIDE 1.5

/* How much longer than step_gap a stride may grow at speed. */
#define STRIDE_LENGTHENING 1.3

/* How far the feet move out for each unit of a crouch. */
#define CROUCH_SPLAY 1.5

/*
 * A sunflower (Vogel) spiral covers a disc evenly, and has no rows that could line up with a
 * ladder's rungs.
 */
static void build_search_offsets(Rig *rig)
{
    for (int i = 0; i < SEARCH_OFFSET_COUNT; i++) {
        const SinCos turn = sincos_degrees((i - 1) * GOLDEN_ANGLE);
        const double radius = rig->search_radius * sqrt(i / (double)(SEARCH_OFFSET_COUNT - 1));
        rig->search_offsets[i] = (SearchOffset){-radius * turn.cos, radius * turn.sin};
    }
}

/* How far below its hip a tucked foot is, as a share of a leg's length. */
#define TUCK_DEPTH 0.22

/* How far out from its hip a tucked foot is, as a share of a leg's length. */
#define TUCK_OUT 0.24

/* A leg of the user's own draws its foot in by these shares, of its handle and of its height. */
#define TUCK_HANDLE_SHARE 0.3
#define TUCK_HEIGHT_SHARE 0.5

/* A trailing or reaching leg keeps this share of its standing pose, and sweeps by this share of its
 * length. */
#define SWEPT_SHARE 0.85
#define SWEEP_LENGTH 0.55

/* A leg is upright, and does not splay, if its handle is under this share of its hip's height. */
#define UPRIGHT_HANDLE 0.4

/* A limit stops a hinge before the leg is straight, so the leg may use this share of what is left.
 */
#define USABLE_HINGE_REACH 0.97

static void aim_pole(const SpiderDef *def, LegRig *leg)
{
    const double pole_out = sqrt(square(def->pole_delta.x) + square(def->pole_delta.z));
    leg->pole = vec_scale(leg->outward, leg->handle + pole_out);
    leg->pole.y = def->pole_delta.y;
}

static void set_lengths(LegRig *leg, double reach, double folded)
{
    leg->reach = reach;
    leg->folded = folded;
    leg->min_foot_distance = lerp(folded, reach, CRAMPED_EXTENSION);
    leg->max_splay = greater(WIDEST_HANDLE * reach - leg->handle, 0);
    leg->narrowest = NARROWEST;
}

/* One of `pairs_of_legs`: evenly spaced hips, each leg pointing away from the body's centre. */
static LegRig paired_leg(const Rig *rig, int index)
{
    const SpiderDef *def = &rig->def;
    const int last_pair = def->pairs_of_legs - 1;
    const int pair = index / 2;
    const double along = last_pair > 0 ? (double)(last_pair - 2 * pair) / last_pair : 0;
    LegRig leg = {.hip = vec(slot_side(index) * def->body_width, 0, along * def->body_length),
                  .handle = def->handle_distance,
                  .bones = &def->bone_lengths,
                  .bend_table = &rig->bend_table,
                  .slot = index};
    leg.outward = vec_unit_or(leg.hip, vec(slot_side(index), 0, 0));
    set_lengths(&leg, rig->bend_table.reach, rig->bend_table.folded);
    aim_pole(def, &leg);
    const Vec3 fold = vec_along(vec(0, -TUCK_DEPTH, 0), leg.outward, TUCK_OUT);
    leg.tucked =
        vec_along(leg.hip, fold, greater(leg.reach, leg.min_foot_distance / vec_length(fold)));
    return leg;
}

static LegRig described_leg(const Rig *rig, const LegDef *def)
{
    const Vec3 handle = vec(def->rest.x - def->hip.x, 0, def->rest.z - def->hip.z);
    LegRig leg = {.hip = def->hip,
                  .outward = vec_unit_or(handle, vec(slot_side(def->slot), 0, 0)),
                  .handle = vec_length(handle),
                  .bones = &def->bones,
                  .slot = def->slot};
    if (leg_has_hinges(def)) {
        leg.chain = &def->chain;
        set_lengths(
            &leg, lesser(def->chain.length, USABLE_HINGE_REACH * def->chain.longest / STRETCH_MAX),
            def->chain.shortest);
        for (int i = 0; i < def->chain.count; i++) {
            leg.top_speeds[i] =
                def->top_speeds[i] > 0 ? def->top_speeds[i] * rig->def.tempo : HUGE_VAL;
        }
    } else {
        leg.bend_table = &def->bend_table;
        set_lengths(&leg, def->bend_table.reach, def->bend_table.folded);
        aim_pole(&rig->def, &leg);
        leg.pole_is_fixed = vec_length2(def->pole) > 0;
        leg.pole = leg.pole_is_fixed ? def->pole : leg.pole;
    }
    const double height = rig->def.body_default_height + leg.hip.y;
    if (leg.handle < UPRIGHT_HANDLE * height) {
        leg.max_splay = 0;
        leg.narrowest = 1;
    }
    const Vec3 fold =
        vec_along(vec(0, (TUCK_HEIGHT_SHARE - 1) * height, 0), handle, 1 - TUCK_HANDLE_SHARE);
    leg.tucked =
        vec_along(leg.hip, fold,
                  greater(1, leg.min_foot_distance / greater(vec_length(fold), 1e-9 * leg.reach)));
    return leg;
}

static int leg_in_slot(const Rig *rig, int slot)
{
    for (int leg = 0; leg < rig->leg_count; leg++) {
        if (rig->legs[leg].slot == slot) {
            return leg;
        }
    }
    return NO_LEG;
}

/* The two sets lie like the squares of a chessboard. */
static void find_neighbours(Rig *rig, LegRig *leg)
{
    leg->side = slot_side(leg->slot);
    leg->set = (leg->slot + leg->slot / 2) % 2;
    leg->ahead = leg_in_slot(rig, leg->slot - 2);
    leg->behind = leg_in_slot(rig, leg->slot + 2);
    leg->opposite = leg_in_slot(rig, leg->slot ^ 1);
    rig->set_sizes[leg->set]++;
}

/* A foot in flight, swept backwards if `direction` is −1 and forwards if it is 1. */
static Vec3 swept_foot(const LegRig *leg, double direction)
{
    Vec3 limb = vec_scale(vec_sub(leg->resting, leg->hip), SWEPT_SHARE);
    limb.z += direction * SWEEP_LENGTH * leg->reach;
    return vec_add(leg->hip, vec_limit(limb, STRETCH_FOOTHOLD * leg->reach));
}

/* Measures a leg as it stands, and shortens the stride to what it can manage. */
static void stand_leg(Rig *rig, int leg)
{
    LegRig *own = &rig->legs[leg];
    ASSERT(has_unit_length(own->outward));
    rig->span = greater(rig->span, vec_length(own->hip) + own->handle);
    rig->hip_span = greater(rig->hip_span, vec_length(own->hip));
    rig->hip_length = greater(rig->hip_length, fabs(own->hip.z));
    rig->longest_leg = greater(rig->longest_leg, bones_reach(own->bones));
    rig->has_hinges |= own->chain != NULL;
    rig->has_planar_leg |= own->chain != NULL && own->chain->count == 2;

    const Posture level = rig_level_posture(rig);
    const Vec3 foot = rig_rest_point(rig, &level, leg);
    own->standing = vec_distance(own->hip, foot);
    own->resting = foot;
    own->trailing = swept_foot(own, -1);
    own->reaching = swept_foot(own, 1);

    /* Half a stride either way of the rest point must leave the leg short of being due. */
    const Vec3 offset = vec_sub(foot, own->hip);
    const double spare2 = square(STRETCH_DUE * own->reach) - square(offset.x) - square(offset.y);
    const double widest = 2 * (sqrt(greater(spare2, 0)) - fabs(offset.z));
    rig->longest_stride = lesser(rig->longest_stride, greater(widest, MIN_STRIDE * own->reach));
    rig->stride = lesser(rig->stride, rig->longest_stride);
}

/* Thick legs cannot pass each other, so crowded ones take shorter strides. */
static void fit_to_neighbours(Rig *rig)
{
    const Posture level = rig_level_posture(rig);
    for (int leg = 0; leg < rig->leg_count; leg++) {
        const int behind = rig->legs[leg].behind;
        if (behind != NO_LEG) {
            const double distance =
                vec_distance(rig_rest_point(rig, &level, leg), rig_rest_point(rig, &level, behind));
            rig->foot_gap =
                lesser(rig->foot_gap,
                       greater(distance - 2 * greater(rig->def.leg_radius, rig->def.foot_radius),
                               distance / 4));
        }
    }
    if (rig->foot_gap > 0) {
        rig->longest_stride = lesser(rig->longest_stride, CROWDED_STRIDE * rig->foot_gap);
    }
    if (rig->longest_stride < rig->stride) {
        rig->def.step_gap = rig->stride = rig->longest_stride;
    }
}

/* One of the walker's seconds lasts `tempo` real ones. */
static SpiderDef in_walker_time(SpiderDef def)
{
    double *const speeds[] = {&def.leg_speed, &def.move_speed, &def.min_speed, &def.turn_speed};
    double *const accelerations[] = {&def.acceleration, &def.max_acceleration, &def.gravity};
    for (size_t i = 0; i < COUNT_OF(speeds); i++) {
        *speeds[i] *= def.tempo;
    }
    for (size_t i = 0; i < COUNT_OF(accelerations); i++) {
        *accelerations[i] *= square(def.tempo);
    }
    def.stop_time /= def.tempo;
    return def;
}

/* With legs of the user's own, the keys that would have placed them take their typical values. */
static void build_legs(Rig *rig)
{
    SpiderDef *def = &rig->def;
    if (def->legs == NULL) {
        bend_table_build(&def->bone_lengths, &rig->bend_table);
        for (int leg = 0; leg < rig->leg_count; leg++) {
            rig->legs[leg] = paired_leg(rig, leg);
        }
        return;
    }
    def->handle_distance = def->body_width = 0;
    for (int leg = 0; leg < rig->leg_count; leg++) {
        rig->legs[leg] = described_leg(rig, &def->legs[leg]);
        def->handle_distance += rig->legs[leg].handle / rig->leg_count;
        def->body_width = greater(def->body_width, fabs(rig->legs[leg].hip.x));
    }
}

static double search_radius_of(const SpiderDef *def, double reach)
{
    return clamp(def->handle_distance, MIN_SEARCH_RADIUS * reach, reach / 2);
}

void rig_build(const SpiderDef *def, Rig *rig)
{
    ASSERT(def->tempo > 0);
    *rig = (Rig){.def = in_walker_time(*def),
                 .leg_count = spider_leg_count(def),
                 .is_thick = def->leg_radius > 0 || def->foot_radius > 0,
                 .reach = spider_reach(def),
                 .foot_gap = HUGE_VAL,
                 .stride = def->step_gap,
                 .longest_stride = STRIDE_LENGTHENING * def->step_gap,
                 .min_ground_cosine = sincos_degrees(def->max_slope).cos};
    ASSERT(rig->leg_count >= 2 && rig->leg_count <= MAX_LEGS);
    build_legs(rig);
    rig->search_radius = search_radius_of(&rig->def, rig->reach);
    build_search_offsets(rig);
    for (int leg = 0; leg < rig->leg_count; leg++) {
        find_neighbours(rig, &rig->legs[leg]);
        stand_leg(rig, leg);
    }
    if (rig->is_thick) {
        fit_to_neighbours(rig);
    }
    if (rig->has_hinges) {
        rig_fit_to_hinges(rig);
    }
    rig->top_speed = gait_pattern_top_speed(rig);
    ASSERT(rig->stride > 0 && rig->stride <= def->step_gap);
}

bool rig_can_fold(const SpiderDef *def)
{
    BendTable bend_table;
    bend_table_build(&def->bone_lengths, &bend_table);
    const double min_foot_distance = lerp(bend_table.folded, bend_table.reach, CRAMPED_EXTENSION);
    const double widest = def->handle_distance + search_radius_of(def, bend_table.reach) / 2;
    return square(min_foot_distance) <= square(def->body_default_height) + square(widest)
        && min_foot_distance < STRETCH_EASY * bend_table.reach;
}

/* A leg that reaches further has a lower knee, so the stance widens as the body goes down. */
static double splay(const Rig *rig, const Posture *posture, const LegRig *leg)
{
    const double slack = CROUCH_SLACK * rig->reach;
    const double crouch = rig->def.body_default_height - slack - posture->height;
    return posture->climbing ? 0 : clamp(CROUCH_SPLAY * crouch, 0, leg->max_splay);
}

/* The share of its usual width that a leg has room for. All on one side narrow alike, and so keep
 * their order. */
static inline double width_share(const Rig *rig, const Posture *posture, const LegRig *leg)
{
    const double squeeze = posture->squeeze[leg->side < 0];
    if (squeeze == 0) {
        return 1;
    }
    const double room = rig_full_width(rig) - squeeze - fabs(leg->hip.x) - rig->def.leg_radius
        - WALL_ROOM * rig->reach;
    return clamp(room / greater(leg->handle + splay(rig, posture, leg), KNEE_WIDTH * leg->reach),
                 leg->narrowest, 1);
}

/* Front legs swing forwards and back ones backwards. */
static double fan_direction(const LegRig *leg)
{
    return leg->outward.z < -1e-3 ? -1 : 1;
}

Vec3 leg_narrowed_outward(const LegRig *leg, double share)
{
    const double x = leg->outward.x * share;
    return vec(x, 0, fan_direction(leg) * sqrt(1 - square(x)));
}

Vec3 rig_outward(const Rig *rig, const Posture *posture, int leg)
{
    const LegRig *own = &rig->legs[leg];
    const double share = width_share(rig, posture, own);
    return share < 1 ? leg_narrowed_outward(own, share) : own->outward;
}

double rig_squeezed_direction(const Rig *rig, const Posture *posture, int leg)
{
    const LegRig *own = &rig->legs[leg];
    return width_share(rig, posture, own) < TIGHT_WIDTH && rig->leg_count > 4 ? fan_direction(own)
                                                                              : 0;
}

double rig_rest_swivel(const Rig *rig, const Posture *posture, int leg)
{
    const LegRig *own = &rig->legs[leg];
    const double share = own->chain == NULL ? width_share(rig, posture, own) : 1;
    return share < 1 ? fan_direction(own) * NARROW_SWIVEL * (1 - share) * fabs(own->outward.x) : 0;
}

Vec3 rig_rest_point(const Rig *rig, const Posture *posture, int leg)
{
    ASSERT(leg >= 0 && leg < rig->leg_count);
    ASSERT(has_unit_length(posture->basis.y) && has_unit_length(posture->basis.z));
    const LegRig *own = &rig->legs[leg];
    const Vec3 up = posture->up;
    const Vec3 tilt = vec_scale(posture->floor_normal, 1 / vec_dot(posture->floor_normal, up));
    const Vec3 hip = basis_to_world(&posture->basis, own->hip);
    const double share = width_share(rig, posture, own);
    const Vec3 outward = basis_to_world(
        &posture->basis, share < 1 ? leg_narrowed_outward(own, share) : own->outward);

    /* From the hip straight down to the plane, and then outwards along it. */
    const Vec3 down = vec_scale(up, -(posture->height + vec_dot(hip, tilt)));
    const Vec3 out = vec_along(outward, up, -vec_dot(outward, tilt));
    double handle = own->handle + splay(rig, posture, own);
    if (share < 1 && rig->hip_length > 0) {
        handle += NARROW_STRETCH * own->reach * (1 - share) * square(own->hip.z / rig->hip_length);
    }
    const double easy2 = square(STRETCH_EASY * own->reach);
    if (vec_length2(vec_along(down, out, handle)) > easy2) {
        const double nearest = -vec_dot(down, out) / vec_length2(out);
        const double spare2 = easy2 - vec_length2(vec_along(down, out, nearest));
        handle = clamp(nearest + sqrt(greater(spare2, 0) / vec_length2(out)),
                       MIN_HANDLE_SHARE * own->handle, handle);
    }
    return vec_add(vec_add(posture->position, hip), vec_along(down, out, handle));
}
