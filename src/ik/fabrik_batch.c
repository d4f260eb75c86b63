/*
 * Each stage does the arithmetic of its namesake in fabrik.c, in the same order. Where that has a
 * branch for an unusual case, this gives the lane up.
 */
#include "ik/fabrik_batch.h"

#include "ik/fabrik.h"

/* What the stages share. */
typedef struct {
    double chain_length[VEC_LANES];
    VecLanes hinge;          /* The normal of the plane in which the chain bends. */
    double usual[VEC_LANES]; /* 1, or 0 once the lane is given up. As wide as the rest, for SIMD. */
} Work;

/* A lane stays usual only if `positive` is above 0, which a NaN is not. */
static inline double require(double usual, double positive)
{
    return positive > 0 ? usual : 0;
}

static inline void choose_planes(const FabrikBatch *restrict batch, Work *restrict work)
{
    for (int lane = 0; lane < VEC_LANES; lane++) {
        work->chain_length[lane] = 0;
    }
    for (int bone = 0; bone < batch->bone_count; bone++) {
        for (int lane = 0; lane < VEC_LANES; lane++) {
            work->chain_length[lane] += batch->bone_lengths[bone][lane];
        }
    }
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const double negligible = FABRIK_NEGLIGIBLE * work->chain_length[lane];
        const Vec3 root = lane_get(&batch->joints[0], lane);
        const Vec3 to_target = vec_sub(lane_get(&batch->target, lane), root);
        const double distance = vec_length(to_target);
        const Vec3 axis = vec_scale(to_target, 1 / distance);
        const Vec3 bend = vec_flatten(vec_sub(lane_get(&batch->joints[1], lane), root), axis);
        const Vec3 to_pole = vec_flatten(vec_sub(lane_get(&batch->pole, lane), root), axis);
        lane_set(&work->hinge, lane, vec_cross(axis, vec_scale(to_pole, 1 / vec_length(to_pole))));
        double usual = require(1, distance - negligible);
        usual = require(usual, work->chain_length[lane] - distance);
        usual = require(usual, vec_length2(bend) - square(negligible));
        work->usual[lane] = require(usual, vec_length2(to_pole) - square(negligible));
    }
}

/* Moves `joint` to `lengths` from `anchor`, in the direction that it has from there. */
static inline void put_at_length(const VecLanes *restrict anchor, VecLanes *restrict joint,
                                 const double *restrict lengths, Work *restrict work)
{
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const Vec3 from = lane_get(anchor, lane);
        const Vec3 offset = vec_sub(lane_get(joint, lane), from);
        const double length2 = vec_length2(offset);
        lane_set(joint, lane, vec_along(from, offset, lengths[lane] / sqrt(length2)));
        work->usual[lane] =
            require(work->usual[lane], length2 - square(FABRIK_NEGLIGIBLE * lengths[lane]));
    }
}

static inline void pass_back_and_forth(FabrikBatch *restrict batch, Work *restrict work)
{
    const int tip = batch->bone_count;
    VecLanes *joints = batch->joints;
    joints[tip] = batch->target;
    for (int i = tip - 1; i > 0; i--) {
        put_at_length(&joints[i + 1], &joints[i], batch->bone_lengths[i], work);
    }
    for (int i = 0; i < tip; i++) {
        put_at_length(&joints[i], &joints[i + 1], batch->bone_lengths[i], work);
    }
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const double miss2 =
            vec_distance2(lane_get(&joints[tip], lane), lane_get(&batch->target, lane));
        work->usual[lane] = require(work->usual[lane], square(batch->tolerance) - miss2);
    }
}

/* The bones after joint `i` must be able to span the distance from there to the target. */
static inline void require_span(const FabrikBatch *restrict batch, int i, Work *restrict work)
{
    double furthest[VEC_LANES] = {0};
    double longest[VEC_LANES] = {0};
    for (int bone = i; bone < batch->bone_count; bone++) {
        for (int lane = 0; lane < VEC_LANES; lane++) {
            furthest[lane] += batch->bone_lengths[bone][lane];
            longest[lane] = greater(longest[lane], batch->bone_lengths[bone][lane]);
        }
    }
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const double nearest = greater(2 * longest[lane] - furthest[lane], 0);
        const double span2 =
            vec_distance2(lane_get(&batch->joints[i], lane), lane_get(&batch->target, lane));
        work->usual[lane] = require(require(work->usual[lane], span2 - square(nearest)),
                                    square(furthest[lane]) - span2);
    }
}

/* Moves the last knee to the apex of the triangle that the last two bones make with the target. */
static inline void place_last_knee(const FabrikBatch *restrict batch, VecLanes *restrict knees,
                                   Work *restrict work)
{
    const int last = batch->bone_count - 1;
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const double length = batch->bone_lengths[last - 1][lane];
        const double span = batch->bone_lengths[last][lane];
        const Vec3 anchor = lane_get(&batch->joints[last - 1], lane);
        const Vec3 knee = lane_get(&batch->joints[last], lane);
        const Vec3 target = lane_get(&batch->target, lane);
        const Vec3 to_target = vec_sub(target, anchor);
        const double base = vec_length(to_target);
        const Vec3 axis = vec_scale(to_target, 1 / base);
        const double along =
            clamp((square(base) + square(length) - square(span)) / (2 * base), -length, length);
        const Vec3 side = vec_flatten(vec_sub(knee, anchor), axis);
        const double height = sqrt((square(length) - square(along)) / vec_length2(side));
        lane_set(knees, lane, vec_along(vec_along(anchor, axis, along), side, height));
        double usual = require(work->usual[lane], base - FABRIK_NEGLIGIBLE * length);
        usual = require(usual, vec_length2(side) - square(FABRIK_NEGLIGIBLE * length));
        work->usual[lane] = require(usual, fabs(vec_distance2(knee, target) - square(span)));
    }
}

static inline void close_gap(FabrikBatch *restrict batch, Work *restrict work)
{
    const int tip = batch->bone_count;
    for (int i = 1; i + 1 < tip; i++) {
        require_span(batch, i, work);
    }
    VecLanes knees;
    place_last_knee(batch, &knees, work);
    batch->joints[tip - 1] = knees;
    batch->joints[tip] = batch->target;
    put_at_length(&knees, &batch->joints[tip], batch->bone_lengths[tip - 1], work);
}

/* Joint `i` must face the pole already. */
static inline void require_facing(const FabrikBatch *restrict batch, int i, Work *restrict work)
{
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const Vec3 hinge = lane_get(&work->hinge, lane);
        const Vec3 before = lane_get(&batch->joints[i - 1], lane);
        const Vec3 line = vec_sub(lane_get(&batch->joints[i + 1], lane), before);
        const Vec3 offset = vec_sub(lane_get(&batch->joints[i], lane), before);
        const double out_of_plane = fabs(vec_dot(offset, hinge)) + fabs(vec_dot(line, hinge));
        const double usual = require(work->usual[lane], vec_dot(offset, vec_cross(hinge, line)));
        work->usual[lane] =
            require(usual, FABRIK_NEGLIGIBLE * work->chain_length[lane] - out_of_plane);
    }
}

static void solve(FabrikBatch *batch)
{
    Work work;
    choose_planes(batch, &work);
    pass_back_and_forth(batch, &work);
    close_gap(batch, &work);
    for (int i = 1; i < batch->bone_count; i++) {
        require_facing(batch, i, &work);
    }
    for (int lane = 0; lane < VEC_LANES; lane++) {
        batch->is_solved[lane] = work.usual[lane] > 0;
    }
}

FOR_WIDE_LANES static void solve_wide(FabrikBatch *batch)
{
    solve(batch);
}

void fabrik_batch_solve(FabrikBatch *batch)
{
    (cpu_has_wide_lanes() ? solve_wide : solve)(batch);
}
