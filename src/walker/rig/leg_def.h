/*
 * The description of one leg of a creature that the user has built, whether from `spider.legs`, a
 * URDF file or a skin. Positions and directions are in the body's space: X left, Y up, Z forward.
 */
#ifndef WALKER_RIG_LEG_DEF_H
#define WALKER_RIG_LEG_DEF_H

#include "ik/hinge_chain.h"
#include "walker/rig/bend_table.h"

typedef struct {
    Vec3 hip;
    Vec3 rest; /* Where the foot stands. Its y is not used. */

    /* A leg is a chain of hinges if `chain.count` is above 0, and is otherwise solved by FABRIK. */
    Bones bones; /* For hinges, leg_def_prepare() fills these in, and some may be 0 long. */
    Vec3 pole;   /* For FABRIK: the way that the knees bend. Zero leaves that to `pole_delta`. */
    HingeChain chain;
    bool has_rest_angles;                /* `chain.rest` is given, and need not be searched for. */
    double top_speeds[MAX_HINGES];       /* Radians a second, or 0 for no limit. */
    const char *hinge_names[MAX_HINGES]; /* NULL where the hinge is known by its number. */

    int source; /* Its place in the list that it came from, which legs_arrange() reorders. */
    int slot;   /* Stands for its name: see leg_name(). */
    BendTable bend_table;
} LegDef;

static inline bool leg_has_hinges(const LegDef *leg)
{
    return leg->chain.count > 0;
}

/* Slots count L1, R1, L2, R2 and so on from 0. With unequal sides, some belong to no leg. */
static inline double slot_side(int slot)
{
    return slot % 2 == 0 ? 1 : -1; /* The sign of X. */
}

/* The twin across X = 0, in which the same angles give the mirrored pose. */
void leg_def_mirror(LegDef *leg);

/* Multiplies every length. Prepare the leg after this. */
void leg_def_scale(LegDef *leg, double factor);

/* Sets each leg's `slot` by its side and from the front, and sorts the legs by that. */
void legs_arrange(LegDef legs[], int count);

/*
 * Works out what the solvers need, for a body `height` above the tips of its feet. False if the leg
 * is a chain of hinges that cannot reach its rest point from there.
 */
bool leg_def_prepare(LegDef *leg, double height);

#endif
