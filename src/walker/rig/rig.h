/*
 * The rig: the dimensions that follow from the spider's settings, and each leg's rest point. A rest
 * point is where a foot would stand on the plane of the feet.
 */
#ifndef WALKER_RIG_RIG_H
#define WALKER_RIG_RIG_H

#include "base/invariant.h"
#include "walker/rig/spider.h"
#include "walker/rig/work_budget.h"
#include "walker/tick.h"
#include "world/geometry.h"

/* A rest point is drawn in to no less than this share of handle_distance. */
#define MIN_HANDLE_SHARE 0.25

/* Thresholds on the distance from hip to foot, as shares of a leg's length. */
#define STRETCH_EASY 0.80     /* A rest point is drawn in to stay within this. */
#define STRETCH_FOOTHOLD 0.86 /* A foothold is within this in the middle of its stance. */
#define STRETCH_DUE 0.90      /* The foot must step. */
#define STRETCH_WAIT 0.935    /* The body plans to go no further. */
#define STRETCH_MAX 0.945     /* The body goes no further. */

/*
 * Terrain no steeper than this rise over run has no real walls or edges, and seldom meets a bone.
 */
#define GENTLE_SLOPE 1.25

/* One leg's fixed geometry, in the body's space. */
typedef struct {
    Vec3 hip;
    Vec3 outward;     /* A unit vector from the hip towards the rest point, level with the body. */
    double handle;    /* How far that is. */
    double max_splay; /* How much further out a crouch may move the rest point. */
    double
        narrowest; /* The share of its width that a leg keeps between walls. 1 if it is upright. */

    Vec3 resting;                    /* The foot on level ground. */
    Vec3 trailing, tucked, reaching; /* The foot early in a jump's flight, halfway and late. */

    double reach;             /* The longest that the leg gets. The STRETCH shares are of this. */
    double folded;            /* The shortest. */
    double min_foot_distance; /* The nearest that a foot is put to its hip. */
    double standing;          /* From hip to foot on level ground. */

    const Bones *bones;
    const HingeChain *chain; /* NULL for a leg that FABRIK solves, which has the next three. */
    const BendTable *bend_table;
    Vec3 pole;                     /* From the hip to the point that the knee bends towards. */
    bool pole_is_fixed;            /* It does not give way to a high or tucked foot. */
    double top_speeds[MAX_HINGES]; /* Of each hinge, in radians a second, or HUGE_VAL. */

    int slot;    /* See leg_name(). */
    double side; /* 1 for a left leg and −1 for a right one. */
    int set;     /* 0 or 1. The opposite leg and those ahead and behind are in the other set. */
    int ahead, behind, opposite; /* Legs, or NO_LEG. */
} LegRig;

/* An offset in the search for a foothold: outwards from the hip, and across that. */
typedef struct {
    double out, across;
} SearchOffset;

enum { SEARCH_OFFSET_COUNT = 64 };

/* It points into itself, so it must not be copied. */
typedef struct {
    SpiderDef def;      /* With its speeds and accelerations in the walker's seconds: see tick.h. */
    WorkBudget *budget; /* NULL unless its owner has set one. */
    int leg_count;
    int set_sizes[2];
    bool has_hinges;
    bool has_planar_leg; /* One of only two hinges, whose foot cannot leave a surface. */
    bool is_thick;       /* Its legs have a radius, and must keep off each other. */
    double reach;        /* The mean length of a leg, which scales every margin. */
    double longest_leg;
    double span;       /* From the body's centre to the furthest rest point. */
    double hip_span;   /* The same to the furthest hip. */
    double hip_length; /* The same along Z alone. */
    double foot_gap;   /* The least room between neighbouring rest points, or HUGE_VAL for legs that
                          are only lines. */
    double stride;     /* step_gap, or less where the legs are too short for that. */
    double longest_stride;    /* What the natural gait may lengthen that to at speed. */
    double top_speed;         /* The fastest that the legs can carry the body in their gait. */
    double min_ground_cosine; /* The cosine of max_slope. */
    double search_radius;     /* How far from its aim a foothold may be. */
    SearchOffset search_offsets[SEARCH_OFFSET_COUNT]; /* Nearest first. */
    BendTable bend_table;                             /* Shared by the legs of `pairs_of_legs`. */
    LegRig legs[MAX_LEGS];
} Rig;

/* The legs of `def`, if it has its own, must outlive the rig. */
void rig_build(const SpiderDef *def, Rig *rig);

/* False for `bone_lengths` that cannot fold enough to put a foot anywhere near its rest point. */
bool rig_can_fold(const SpiderDef *def);

/* Counts work against the budget, if there is one. A planner may pause in here until the next tick.
 */
static inline void rig_spend(const Rig *rig, int work)
{
    WorkBudget *budget = rig->budget;
    if (budget != NULL) {
        budget->left = budget->left >= work ? budget->left - work : -1;
        if (budget->left < 0 && budget->fiber != NULL) {
            fiber_yield(budget->fiber);
        }
    }
}

static inline bool rig_is_out_of_work(const Rig *rig)
{
    return rig->budget != NULL && rig->budget->left < 0;
}

/* The body's position and orientation over the plane of its feet, now or as predicted. */
typedef struct {
    Vec3 position;
    Basis basis;
    Vec3 lean;     /* What the secondary motion has added to basis.y. */
    Vec3 up;       /* Against gravity, or the surface's normal when climbing. */
    double height; /* Along `up`, from the plane. */
    Vec3 floor_normal;
    bool climbing;
    double squeeze[2];      /* See BodyClearance. */
    SlopeBound slope_bound; /* Covers all that the legs can reach, here and a stride on. */
} Posture;

/* Whether there may be obstacles, walls or edges within reach. */
static inline bool posture_is_on_rough_ground(const Posture *posture)
{
    return posture->slope_bound.slope > GENTLE_SLOPE;
}

/*
 * Whether planners must test the legs in many postures, and not leave them to the final check. They
 * may meet something on rough ground, and a hinge's limit anywhere.
 */
static inline bool posture_needs_leg_checks(const Rig *rig, const Posture *posture)
{
    return posture_is_on_rough_ground(posture) || rig->has_hinges;
}

/* Whether a leg may find no way to move: a thick one for its neighbours, or one at a limit. */
static inline bool rig_may_jam(const Rig *rig)
{
    return rig->is_thick || rig->has_hinges;
}

/* Standing square on level ground at the default height, with the body at the origin. */
static inline Posture rig_level_posture(const Rig *rig)
{
    return (Posture){.basis = basis_facing(vec(0, 1, 0), vec(0, 0, 1)),
                     .up = vec(0, 1, 0),
                     .height = rig->def.body_default_height,
                     .floor_normal = vec(0, 1, 0)};
}

/* For assertions. The tolerance is far above rounding, and far below any real mistake. */
static inline bool has_unit_length(Vec3 v)
{
    return fabs(vec_length2(v) - 1) < 1e-6;
}

static inline Vec3 posture_point(const Posture *posture, Vec3 local)
{
    return vec_add(posture->position, basis_to_world(&posture->basis, local));
}

/* `share` of the way from one posture to another. Unless it `turns`, it keeps the first's axes. */
static inline Posture posture_blend(const Posture *from, const Posture *to, double share,
                                    bool turns)
{
    Posture posture = *from;
    posture.position = vec_lerp(from->position, to->position, share);
    if (turns) {
        const Vec3 up = vec_unit_or(vec_lerp(from->basis.y, to->basis.y, share), from->basis.y);
        posture.basis = basis_facing(up, vec_lerp(from->basis.z, to->basis.z, share));
    }
    return posture;
}

static inline Vec3 rig_hip(const Rig *rig, const Posture *posture, int leg)
{
    ASSERT(leg >= 0 && leg < rig->leg_count);
    return posture_point(posture, rig->legs[leg].hip);
}

static inline double rig_cruise_speed(const Rig *rig)
{
    return lesser(rig->def.move_speed, rig->top_speed);
}

/* The shortest that a leg is ever planned to be: short of folded, with a margin. */
static inline double leg_min_length(const LegRig *leg)
{
    return (leg->folded + leg->min_foot_distance) / 2;
}

/* The index of a leg's last joint, which is also the number of its bones. */
static inline int rig_tip(const Rig *rig, int leg)
{
    return rig->legs[leg].bones->count;
}

/*
 * The leg's rest point, in world space. It is drawn in if the leg would be stretched, moved out in
 * a crouch, and swung forwards or backwards between walls.
 */
Vec3 rig_rest_point(const Rig *rig, const Posture *posture, int leg);

/* A leg's `outward`, swung round until it has this share of its width. */
Vec3 leg_narrowed_outward(const LegRig *leg, double share);

/* The way from the hip to that rest point, in the body's space. */
Vec3 rig_outward(const Rig *rig, const Posture *posture, int leg);

/*
 * 1 for a leg that must keep pointing forwards, and −1 backwards, because a wall leaves it no room
 * to pass its neighbours. Otherwise 0.
 */
double rig_squeezed_direction(const Rig *rig, const Posture *posture, int leg);

/* The knee swivel that goes with that rest point, in radians. It is 0 except between walls. */
double rig_rest_swivel(const Rig *rig, const Posture *posture, int leg);

/* The distance from the body's centre line at which a wall begins to squeeze the legs. */
static inline double rig_full_width(const Rig *rig)
{
    return rig->def.body_width + 0.75 * rig->reach;
}

#endif
