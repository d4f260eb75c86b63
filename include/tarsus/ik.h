/* Inverse kinematics for a chain of bones, by FABRIK. */
#ifndef TARSUS_IK_H
#define TARSUS_IK_H

#include <tarsus/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Every position is in one space, of the caller's choosing. Start from tarsus_fabrik_defaults(). */
typedef struct {
    const double *bone_lengths; /* From root to tip, each from 1e-100 to 1e100. */
    int bone_count;             /* 1 or more. */
    tarsus_vec3 target;

    /*
     * The chain bends towards this point, or with NULL keeps the bend that it has. It swings round
     * if the pole passes from one side of the root-to-target line to the other, but not when the
     * pole only touches that line.
     */
    const tarsus_vec3 *pole;

    /*
     * A rest pose of bone_count + 1 joints, or NULL. Before solving, the joints move towards it by
     * the fraction `snap_back`, from 0 to 1.
     */
    const tarsus_vec3 *rest;
    double snap_back;

    /* The passes stop at this count, or once the tip is within `tolerance` of the target. */
    int iterations;   /* 0 or more. */
    double tolerance; /* A distance, 0 or more. */
} tarsus_fabrik_def;

/* No bones, no pole, no snap-back, 10 iterations and a tolerance of 0.01. */
TARSUS_API tarsus_fabrik_def tarsus_fabrik_defaults(void);

/*
 * Moves `joints`, bone_count + 1 of them, from the pose that they hold to one that reaches the
 * target. joints[0] is the root and stays. Whatever gap the passes leave is closed exactly, so the
 * tip misses only a target that no pose reaches, and then lies as near to it as it can.
 * It allocates nothing, and may be called from several threads at once.
 *
 * TARSUS_ERROR_ARGUMENT, with the joints untouched, for a value out of range, a NaN, or a point
 * over 1e100 from the origin.
 */
TARSUS_API tarsus_status tarsus_fabrik_solve(const tarsus_fabrik_def *def, tarsus_vec3 joints[]);

#ifdef __cplusplus
}
#endif

#endif
