/*
 * FABRIK for several chains at once, in SIMD lanes. It handles only the usual case: a chain that
 * starts close to its solution, bent towards its pole, and needs a single pass. For those it gives
 * exactly the bits of fabrik_solve(), and it says which chains must go to that instead.
 */
#ifndef IK_FABRIK_BATCH_H
#define IK_FABRIK_BATCH_H

#include "base/vec_lanes.h"

enum { MAX_BATCH_BONES = 16 };

/* As for a FabrikJob with a pole, no rest pose and at least one iteration. Fill every lane. */
typedef struct {
    int bone_count; /* From 2 to MAX_BATCH_BONES. */
    double tolerance;
    double bone_lengths[MAX_BATCH_BONES][VEC_LANES];
    VecLanes target, pole;
    VecLanes joints[MAX_BATCH_BONES + 1]; /* In and out. */
    bool is_solved[VEC_LANES];            /* Out. If it is false, the lane's joints mean nothing. */
} FabrikBatch;

void fabrik_batch_solve(FabrikBatch *batch);

#endif
