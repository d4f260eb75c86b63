/*
 * Foothold selection: probes the ground round a point with rays, and yields the places that are in
 * reach, flat enough, and leave the leg's bones clear.
 */
#ifndef WALKER_GAIT_FOOTHOLD_H
#define WALKER_GAIT_FOOTHOLD_H

#include "walker/rig/leg_collision.h"

typedef struct {
    Vec3 point; /* Of the tip, which is foot_radius off the ground. */
    Vec3 normal;
    int obstacle;  /* What it is on, as in a Hit. */
    double swivel; /* The knee swivel that keeps the leg clear there, in radians. */
} Foothold;

/* For a foot that rests on the ground at `hit`. */
Foothold foothold_on(const Rig *rig, const Hit *hit);

static inline LegTarget foothold_leg_target(const Foothold *foothold)
{
    return (LegTarget){foothold->point, foothold->swivel};
}

/* An iterator over the footholds of one leg for one stance, the best first. */
typedef struct {
    const World *world;
    const Rig *rig;
    Stance stance;
    int leg;
    Vec3 hip, aim; /* In the middle of the stance. */
    double lean;   /* The sign of the preferred swivel. The caller may change it. */
    bool quick;    /* Try only some of the probes. The caller may change it. */
    int tried;
} FootholdSearch;

FootholdSearch foothold_search(const World *world, const Rig *rig, Stance stance, int leg,
                               Vec3 aim);

/* False when there are no more. */
bool foothold_next(FootholdSearch *search, Foothold *foothold);

/* The ground at `aim`, whether or not it makes a foothold; with none in reach, `aim` itself. */
Vec3 foothold_target(const World *world, const Rig *rig, const Posture *posture, int leg, Vec3 aim);

/* A foot lifts if something that moves would run over it within this many seconds. */
#define FOOT_ALARM_TIME 0.5

/* Whether a moving obstacle would hit a foot on `foothold` within `seconds`. */
bool foothold_is_threatened(const World *world, const Rig *rig, const Foothold *foothold,
                            double seconds);

/*
 * How far off a surface a ray starts or ends, so that rounding cannot make it hit, as a share of a
 * leg's length.
 */
#define HOVER_HEIGHT 2e-5

/* The point HOVER_HEIGHT above a foothold. */
Vec3 foothold_hover(const Rig *rig, const Foothold *foothold);

#endif
