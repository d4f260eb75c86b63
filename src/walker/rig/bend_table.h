/*
 * A lookup table of a leg's shape at each extension: one high knee, and a gentle curve below it.
 * The IK solver starts from this shape, so a leg's pose depends only on where its foot is and
 * cannot drift.
 */
#ifndef WALKER_RIG_BEND_TABLE_H
#define WALKER_RIG_BEND_TABLE_H

#include "base/vec.h"
#include "walker/rig/bones.h"

/* The shapes that are stored, from straight to folded. Those between are interpolated. */
enum { BEND_TABLE_SHAPES = 33 };

/* A joint's place from the hip: along the line to the foot, and out from that line. */
typedef struct {
    double along, out;
} BendPoint;

typedef struct {
    int bone_count;
    double reach, folded; /* From hip to tip, when straight and when most bent. */
    BendPoint shapes[BEND_TABLE_SHAPES][MAX_BONES + 1];
} BendTable;

void bend_table_build(const Bones *bones, BendTable *bend_table);

/* The plane in which a leg bends, in world space. */
typedef struct {
    Vec3 hip;
    Vec3 axis, out; /* Unit vectors: towards the foot, and to the side of that where the knee is. */
    double length;  /* To the foot. */
} LegPlane;

/* Places the joints from hip to foot. Interpolation leaves the bones' lengths slightly off. */
void bend_table_place_joints(const BendTable *bend_table, const LegPlane *bend, Vec3 joints[]);

#endif
