/*
 * The public inverse kinematics functions, which validate their arguments and call the FABRIK
 * solver.
 */
#include "ik/fabrik.h"

/* Squares of lengths within these bounds neither overflow nor vanish. */
#define MAX_IK_LENGTH 1e100
#define MIN_IK_LENGTH 1e-100

tarsus_fabrik_def tarsus_fabrik_defaults(void)
{
    return (tarsus_fabrik_def){.iterations = 10, .tolerance = 0.01};
}

static bool points_are_valid(const Vec3 points[], size_t count)
{
    for (size_t i = 0; points != NULL && i < count; i++) {
        if (!(vec_length(points[i]) <= MAX_IK_LENGTH)) {
            return false;
        }
    }
    return true;
}

static bool def_is_valid(const tarsus_fabrik_def *def, const Vec3 joints[])
{
    if (def->bone_lengths == NULL || def->bone_count < 1 || def->iterations < 0
        || !(def->tolerance >= 0) || !(def->snap_back >= 0 && def->snap_back <= 1)) {
        return false;
    }
    for (int i = 0; i < def->bone_count; i++) {
        if (!(def->bone_lengths[i] >= MIN_IK_LENGTH && def->bone_lengths[i] <= MAX_IK_LENGTH)) {
            return false;
        }
    }
    const size_t joint_count = (size_t)def->bone_count + 1;
    return points_are_valid(joints, joint_count) && points_are_valid(def->rest, joint_count)
        && points_are_valid(&def->target, 1) && points_are_valid(def->pole, 1);
}

tarsus_status tarsus_fabrik_solve(const tarsus_fabrik_def *def, tarsus_vec3 joints[])
{
    if (def == NULL || joints == NULL || !def_is_valid(def, joints)) {
        return TARSUS_ERROR_ARGUMENT;
    }
    fabrik_solve(def, joints);
    return TARSUS_OK;
}
