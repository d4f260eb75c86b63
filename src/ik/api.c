/* The public inverse kinematics functions, which validate their arguments and call the solvers. */
#include "ik/fabrik.h"
#include "ik/hinge_internal.h"

/* Squares of lengths within these bounds neither overflow nor vanish. */
#define MAX_IK_LENGTH 1e100
#define MIN_IK_LENGTH 1e-100

#define MAX_HINGE_ANGLE 1000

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

tarsus_hinges_def tarsus_hinges_defaults(void)
{
    return (tarsus_hinges_def){0};
}

static bool length_is_valid(Vec3 a, double least)
{
    return vec_length(a) >= least && vec_length(a) <= MAX_IK_LENGTH;
}

/* False if a hinge or its rest angle is not valid. */
static bool read_chain(const tarsus_hinges_def *def, HingeChain *chain)
{
    if (def->hinges == NULL || def->hinge_count < MIN_HINGES || def->hinge_count > MAX_HINGES) {
        return false;
    }
    chain->count = def->hinge_count;
    for (int i = 0; i < chain->count; i++) {
        Hinge hinge = def->hinges[i];
        const double rest = def->rest != NULL ? def->rest[i] : (hinge.min + hinge.max) / 2;
        if (!length_is_valid(hinge.axis, MIN_IK_LENGTH)
            || !length_is_valid(hinge.bone, i == chain->count - 1 ? MIN_IK_LENGTH : 0)
            || !(hinge.min >= -MAX_HINGE_ANGLE && hinge.max <= MAX_HINGE_ANGLE)
            || !(rest >= hinge.min && rest <= hinge.max)) {
            return false;
        }
        hinge.axis = vec_scale(hinge.axis, 1 / vec_length(hinge.axis));
        chain->hinges[i] = hinge;
        chain->rest[i] = rest;
    }
    return true;
}

tarsus_status tarsus_hinges_solve(const tarsus_hinges_def *def, tarsus_hinges_pose *pose)
{
    HingeChain chain = {0};
    if (def == NULL || pose == NULL || !(def->margin >= 0) || !points_are_valid(&def->root, 1)
        || !points_are_valid(&def->target, 1) || !read_chain(def, &chain)) {
        return TARSUS_ERROR_ARGUMENT;
    }
    hinge_chain_pick_branch(&chain);
    *pose = (tarsus_hinges_pose){0};
    pose->reached = hinge_chain_solve(&chain, vec_sub(def->target, def->root), def->margin,
                                      pose->angles, pose->joints);
    for (int i = 0; i <= chain.count; i++) {
        pose->joints[i] = vec_add(def->root, pose->joints[i]);
    }
    return TARSUS_OK;
}
