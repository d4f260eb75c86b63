/*
 * Tells from a leg's build how it is meant to stand. A sprawled leg, like an insect's, reaches out
 * from the body with its knee up. An upright leg, like a dog's, stands under its hip.
 */
#ifndef CREATURE_LIMB_POSTURE_H
#define CREATURE_LIMB_POSTURE_H

#include "walker/rig/leg_def.h"

/* The limb is the part of a leg that bends in a vertical plane: from the thigh to the tip. */
typedef struct {
    bool is_sprawled;
    Vec3 root;     /* Where the limb begins, in the body's space, moved into the tip's plane. */
    double length; /* Of the limb. */
    Vec3 outwards; /* A level unit vector in that plane, away from the body. */
    Vec3 bend;     /* The way that the knee should point, if the limits leave a choice. */
} LimbPosture;

LimbPosture limb_posture_of(const LegDef *leg);

#endif
