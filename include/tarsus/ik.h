/* Inverse kinematics for a chain of bones by FABRIK, and for a chain of hinges with limits. */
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

enum { TARSUS_MAX_HINGES = 8 };

/* A hinge and the bone after it, as they lie with every angle at 0. */
typedef struct {
    tarsus_vec3 axis; /* From 1e-100 to 1e100 long. Angles are right-handed about it. */
    tarsus_vec3
        bone;        /* To the next hinge or the tip. Up to 1e100 long; the last, 1e-100 or more. */
    double min, max; /* Radians, within ±1000. They need not enclose 0, and may be equal. */
} tarsus_hinge;

/* Every position is in one space, of the caller's choosing. Start from tarsus_hinges_defaults(). */
typedef struct {
    const tarsus_hinge *hinges; /* From root to tip. */
    int hinge_count;            /* From 2 to TARSUS_MAX_HINGES. */
    tarsus_vec3 root;           /* Where the first hinge is. */
    tarsus_vec3 target;

    /*
     * An angle within the limits for each hinge, or NULL for the middle of each range. Every knee
     * stays on the side of straight that it has in this pose, and spare hinges stay near it. A knee
     * is the last of three or more hinges, or a hinge roughly parallel to the one before it. One
     * that rests straight bends to the side where its limits leave more room.
     */
    const double *rest;

    /* Radians, 0 or more, to keep inside each limit. At most a quarter of a range is kept. */
    double margin;
} tarsus_hinges_def;

/* No hinges, no rest pose and no margin. */
TARSUS_API tarsus_hinges_def tarsus_hinges_defaults(void);

typedef struct {
    bool reached;                              /* If not, the tip is near the target. */
    double angles[TARSUS_MAX_HINGES];          /* Always within the limits. */
    tarsus_vec3 joints[TARSUS_MAX_HINGES + 1]; /* Where each hinge is, and then the tip. */
} tarsus_hinges_pose;

/*
 * Finds the angles that put the tip on the target, to within 1e-9 of the sum of the bones. Two
 * hinges sweep only a surface, and reach a target within 1e-4 of that sum from it. A target out of
 * reach is no error. The pose depends on `def` alone, so it cannot drift.
 * It allocates nothing, and may be called from several threads at once.
 *
 * TARSUS_ERROR_ARGUMENT, with the pose untouched, for a value out of range, a NaN, or a point over
 * 1e100 from the origin.
 */
TARSUS_API tarsus_status tarsus_hinges_solve(const tarsus_hinges_def *def,
                                             tarsus_hinges_pose *pose);

#ifdef __cplusplus
}
#endif

#endif
