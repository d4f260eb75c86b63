#include "walker/rig/leg_solver.h"

#include "ik/fabrik.h"
#include "ik/fabrik_batch.h"
#include "walker/rig/leg_plane.h"

/* A tip within this share of a leg's length of its target is on it. */
#define SOLVER_TOLERANCE 1e-8

/* Fewer legs than this are quicker to solve one by one. */
enum { MIN_BATCH_LEGS = 4 };

/* The radians that plans keep inside each hinge's limits, without a margin and with one. */
static const double limit_margins[] = {[WITHOUT_MARGIN] = 0.01, [WITH_MARGIN] = 0.05};

/* How near a foot may come to the first hinge's axis, as a share of the leg's length. */
static const double axis_clearances[] = {[WITHOUT_MARGIN] = 0.07, [WITH_MARGIN] = 0.1};

/*
 * The straightest that plans let the bones after the first hinge get, as a share of their length.
 */
static const double straightest[] = {[WITHOUT_MARGIN] = 0.995, [WITH_MARGIN] = 0.975};

/* For assertions. Rounding grows with the distance from the origin, which is large on a planet. */
static bool keeps_bone_lengths(const LegRig *leg, const Vec3 joints[])
{
    const double tolerance = 1e-6 * leg->reach + 1e-12 * vec_length(joints[0]);
    bool kept = true;
    for (int i = 0; i < leg->bones->count; i++) {
        kept &= fabs(vec_distance(joints[i], joints[i + 1]) - leg->bones->lengths[i]) <= tolerance;
    }
    return kept;
}

static void solve_fabrik(const Rig *rig, const Posture *posture, int leg, LegTarget target,
                         Vec3 joints[])
{
    const LegRig *own = &rig->legs[leg];
    const LegPlane bend = leg_plane(rig, posture, leg, target);
    const Vec3 pole = vec_along(bend.hip, bend.out, own->reach);
    FabrikJob job = {.bone_lengths = own->bones->lengths,
                     .bone_count = own->bones->count,
                     .target = target.foot,
                     .pole = &pole,
                     .snap_back = rig->def.snap_back_strength,
                     .iterations = rig->def.ik_iterations,
                     .tolerance = rig->def.ik_delta};
    Vec3 standing[MAX_BONES + 1];
    if (job.snap_back > 0) {
        /* The rest pose is turned to face the foot, so that the blend stays in the leg's plane. */
        bend_table_place_joints(
            own->bend_table, &(LegPlane){bend.hip, bend.axis, bend.out, own->standing}, standing);
        job.rest = standing;
    }
    bend_table_place_joints(own->bend_table, &bend, joints);
    fabrik_solve(&job, joints);
}

static bool solve_hinges(const Rig *rig, const Posture *posture, int leg, Vec3 foot, double margin,
                         LegShape *shape)
{
    const HingeChain *chain = rig->legs[leg].chain;
    const Vec3 hip = rig_hip(rig, posture, leg);
    const bool reaches =
        hinge_chain_solve(chain, basis_to_local(&posture->basis, vec_sub(foot, hip)), margin,
                          shape->angles, shape->joints);
    for (int i = 0; i <= chain->count; i++) {
        shape->joints[i] = vec_add(hip, basis_to_world(&posture->basis, shape->joints[i]));
    }
    /* A planted foot must not tremble with the solver's last digits. */
    if (vec_distance2(shape->joints[chain->count], foot)
        < square(SOLVER_TOLERANCE * chain->length)) {
        shape->joints[chain->count] = foot;
    }
    return reaches;
}

bool leg_solve(const Rig *rig, const Posture *posture, int leg, LegTarget target, LegShape *shape)
{
    rig_spend(rig, 3 * WORK_LEG_POSE);
    bool reaches = true;
    if (rig->legs[leg].chain != NULL) {
        reaches = solve_hinges(rig, posture, leg, target.foot, 0, shape);
    } else {
        solve_fabrik(rig, posture, leg, target, shape->joints);
    }
    ASSERT(keeps_bone_lengths(&rig->legs[leg], shape->joints));
    return reaches;
}

_Static_assert((int)MAX_BONES <= (int)MAX_BATCH_BONES, "a batch must hold any leg");

static bool suits_batch(const Rig *rig, int leg, int bone_count)
{
    return rig->legs[leg].chain == NULL && rig_tip(rig, leg) == bone_count
        && rig->def.snap_back_strength == 0 && rig->def.ik_iterations > 0;
}

/* Gives a lane the job that solve_fabrik() would make. */
static void fill_lane(const LegRig *leg, const LegPlane *bend, Vec3 foot, FabrikBatch *batch,
                      int lane)
{
    Vec3 joints[MAX_BONES + 1];
    bend_table_place_joints(leg->bend_table, bend, joints);
    lane_set(&batch->target, lane, foot);
    lane_set(&batch->pole, lane, vec_along(bend->hip, bend->out, leg->reach));
    for (int i = 0; i < batch->bone_count; i++) {
        lane_set(&batch->joints[i], lane, joints[i]);
        batch->bone_lengths[i][lane] = leg->bones->lengths[i];
    }
}

/* Solves the `count` legs from `first` on. The first also fills any lanes that are left over. */
static void solve_batch(const Rig *rig, const Posture *posture, int first, int count,
                        const LegTarget targets[], LegShape shapes[], bool reaches[])
{
    FabrikBatch batch;
    batch.bone_count = rig_tip(rig, first);
    batch.tolerance = rig->def.ik_delta;
    LegPlane bends[VEC_LANES];
    leg_planes_of_legs(rig, posture, first, count, targets, bends);
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const int own = lane < count ? lane : 0;
        fill_lane(&rig->legs[first + own], &bends[own], targets[first + own].foot, &batch, lane);
    }
    fabrik_batch_solve(&batch);
    for (int lane = 0, leg = first; lane < count; lane++, leg++) {
        if (!batch.is_solved[lane]) {
            reaches[leg] = leg_solve(rig, posture, leg, targets[leg], &shapes[leg]);
            continue;
        }
        rig_spend(rig, WORK_LEG_POSE);
        for (int i = 0; i <= batch.bone_count; i++) {
            shapes[leg].joints[i] = lane_get(&batch.joints[i], lane);
        }
        reaches[leg] = true;
        ASSERT(keeps_bone_lengths(&rig->legs[leg], shapes[leg].joints));
    }
}

void legs_solve(const Rig *rig, const Posture *posture, const LegTarget targets[],
                LegShape shapes[], bool reaches[])
{
    for (int first = 0; first < rig->leg_count;) {
        int count = 0;
        while (count < VEC_LANES && first + count < rig->leg_count
               && suits_batch(rig, first + count, rig_tip(rig, first))) {
            count++;
        }
        if (count >= MIN_BATCH_LEGS) {
            solve_batch(rig, posture, first, count, targets, shapes, reaches);
            first += count;
        } else {
            reaches[first] = leg_solve(rig, posture, first, targets[first], &shapes[first]);
            first++;
        }
    }
}

/* Near a singularity, a small move of the foot is a large one of the hinges. */
static bool is_near_singularity(const LegRig *leg, const Posture *posture, const LegShape *shape,
                                BoneMargin margin)
{
    const HingeChain *chain = leg->chain;
    const Vec3 tip = shape->joints[chain->count];
    const Vec3 axis = basis_to_world(&posture->basis, chain->hinges[0].axis);
    const double length = chain->length - leg->bones->lengths[0];
    const bool has_knee = length > leg->bones->lengths[chain->count - 1] * (1 + 1e-9);
    return vec_length2(vec_flatten(vec_sub(tip, shape->joints[0]), axis))
        < square(axis_clearances[margin] * chain->length)
        || (has_knee
            && vec_distance2(shape->joints[1], tip) > square(straightest[margin] * length));
}

bool leg_predict(const Rig *rig, const Posture *posture, int leg, LegTarget target,
                 BoneMargin margin, LegShape *shape)
{
    const LegRig *own = &rig->legs[leg];
    const int tip = own->bones->count;
    rig_spend(rig, own->chain != NULL ? 3 * own->chain->count * WORK_LEG_POSE : WORK_LEG_POSE);
    if (own->chain != NULL) {
        return solve_hinges(rig, posture, leg, target.foot, limit_margins[margin], shape)
            && !is_near_singularity(own, posture, shape, margin);
    }
    const LegPlane bend = leg_plane(rig, posture, leg, target);
    bend_table_place_joints(own->bend_table, &bend, shape->joints);
    shape->joints[tip] = target.foot;
    return true;
}

void posture_lanes_fill(PostureLanes *lanes, const Posture *postures, int count)
{
    ASSERT(count >= 1 && count <= VEC_LANES);
    lanes->postures = postures;
    lanes->count = count;
    for (int lane = 0; lane < VEC_LANES; lane++) {
        const Posture *posture = &postures[lane < count ? lane : 0];
        lane_set(&lanes->positions, lane, posture->position);
        lane_set(&lanes->x, lane, posture->basis.x);
        lane_set(&lanes->y, lane, posture->basis.y);
        lane_set(&lanes->z, lane, posture->basis.z);
    }
}

void leg_predict_in_lanes(const Rig *rig, const PostureLanes *postures, int leg, LegTarget target,
                          LegShape shapes[])
{
    const LegRig *own = &rig->legs[leg];
    ASSERT(own->chain == NULL);
    rig_spend(rig, postures->count * WORK_LEG_POSE / 2);
    LegPlane planes[VEC_LANES];
    leg_planes_in_postures(rig, postures, leg, target, planes);
    for (int i = 0; i < postures->count; i++) {
        bend_table_place_joints(own->bend_table, &planes[i], shapes[i].joints);
        shapes[i].joints[own->bones->count] = target.foot;
    }
}

double leg_turning_time(const LegRig *leg, const LegShape *from, const LegShape *to)
{
    double time = 0;
    for (int i = 0; leg->chain != NULL && i < leg->chain->count; i++) {
        time = greater(time, fabs(to->angles[i] - from->angles[i]) / leg->top_speeds[i]);
    }
    return time;
}
