/* Finding somewhere to put a foot. */
#ifndef WALKER_GAIT_FOOTHOLD_H
#define WALKER_GAIT_FOOTHOLD_H

#include "walker/rig/leg_collision.h"

typedef struct {
    Vec3 point, normal;
    int obstacle;  /* What it is on, as in a Hit. */
    double swivel; /* With which the leg is clear there. */
} Foothold;

static inline LegTarget foothold_leg_target(const Foothold *foothold)
{
    return (LegTarget){foothold->point, foothold->swivel};
}

/* Gives the footholds of one leg for one stance, the best first. */
typedef struct {
    const World *world;
    const Rig *rig;
    Stance stance;
    int leg;
    Vec3 hip, aim; /* In the middle of the stance. */
    double lean;   /* The way that the knee should turn, if it must. It may be changed. */
    bool quick;    /* Look only at the likeliest places. It may be changed. */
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

bool foothold_is_threatened(const World *world, const Rig *rig, const Foothold *foothold,
                            double seconds);

/* A ray from or to this share of the reach off a surface does not meet that by rounding. */
#define HOVER_HEIGHT 2e-5

/* The point at HOVER_HEIGHT over a foothold. */
Vec3 foothold_hover(const Rig *rig, const Foothold *foothold);

#endif
