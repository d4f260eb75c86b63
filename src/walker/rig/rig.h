/*
 * The rig: the dimensions that follow from the spider's settings, each leg's rest point, and the
 * inverse kinematics that poses a leg. A rest point is where a foot would stand on the plane of the
 * feet.
 */
#ifndef WALKER_RIG_RIG_H
#define WALKER_RIG_RIG_H

#include "base/invariant.h"
#include "walker/rig/spider.h"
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
    Vec3 outward;    /* A unit vector from the hip to the rest point. */
    Vec3 pole;       /* From the hip to the point that the knee bends towards. */
    double standing; /* From hip to foot on level ground. */
} LegRig;

/* An offset in the search for a foothold: outwards from the hip, and across that. */
typedef struct {
    double out, across;
} SearchOffset;

enum { SEARCH_OFFSET_COUNT = 64 };

typedef struct {
    SpiderDef def;
    int leg_count;
    double reach;             /* A straight leg's length, which scales every margin. */
    double min_foot_distance; /* The nearest that a foot comes to its hip. */
    double span;              /* From the body's centre to the furthest rest point. */
    double stride;            /* step_gap, or less where the legs are too short for that. */
    double top_speed;         /* The fastest that the legs can carry the body. */
    double min_ground_cosine; /* The cosine of max_slope. */
    double search_radius;     /* How far from its aim a foothold may be. */
    SearchOffset search_offsets[SEARCH_OFFSET_COUNT]; /* Nearest first. */
    BendTable bend_table;
    LegRig legs[MAX_LEGS];
} Rig;

void rig_build(const SpiderDef *def, Rig *rig);

/* False for legs that cannot fold enough to put a foot anywhere near its rest point. */
bool rig_can_fold(const SpiderDef *def);

/* The body's position and orientation over the plane of its feet, now or as predicted. */
typedef struct {
    Vec3 position;
    Basis basis;
    Vec3 up;       /* Against gravity, or the surface's normal when climbing. */
    double height; /* Along `up`, from the plane. */
    Vec3 floor_normal;
    bool climbing;
    SlopeBound slope_bound; /* Covers all that the legs can reach, here and a stride on. */
} Posture;

/*
 * Whether the ground is rough enough that planners must test the bones, not leave them to the final
 * check.
 */
static inline bool posture_needs_leg_checks(const Posture *posture)
{
    return posture->slope_bound.slope > GENTLE_SLOPE;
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
static inline double rig_min_leg_length(const Rig *rig)
{
    return (rig->bend_table.folded + rig->min_foot_distance) / 2;
}

/*
 * Legs form two sets, like the squares of a chessboard: the opposite leg, and those next to a leg
 * on its own side, in front and behind, are all in the other set.
 */
static inline int leg_set(int leg)
{
    ASSERT(leg >= 0 && leg < MAX_LEGS);
    return (leg + leg / 2) % 2;
}

/* 1 for a left leg and −1 for a right one: the sign of its X. */
static inline double leg_side(int leg)
{
    return leg % 2 == 0 ? 1 : -1;
}

/*
 * The leg's rest point, in world space. It is drawn in if the leg would be stretched, and moved out
 * in a crouch.
 */
Vec3 rig_rest_point(const Rig *rig, const Posture *posture, int leg);

/* The goal of a leg's inverse kinematics. */
typedef struct {
    Vec3 foot;
    /*
     * The knee's turn from the pole, about the line from hip to foot, in radians. Positive is
     * forwards.
     */
    double swivel;
} LegTarget;

/* Approximates the joints from the bend table alone, which is much cheaper than rig_solve. */
void rig_approximate_joints(const Rig *rig, const Posture *posture, int leg, LegTarget target,
                            Vec3 joints[]);

/* Solves one leg with FABRIK. The joints run from hip to tip, in world space. */
void rig_solve(const Rig *rig, const Posture *posture, int leg, LegTarget target, Vec3 joints[]);

#endif
