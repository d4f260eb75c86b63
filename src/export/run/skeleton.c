#include "export/run/skeleton.h"

#include "walker/rig/rig.h"

#include <stdlib.h>
#include <string.h>

/*
 * A leg is nearly straight if the area that it encloses is under about this fraction of its length
 * squared. Its plane is then ill-defined, so it keeps much of its previous hinge.
 */
#define STRAIGHT_LEG_AREA 1e-4

static const Quat identity_rotation = {0, 0, 0, 1};

void skeleton_axes(const Pose *pose, int leg, Vec3 *hinge, Basis axes[MAX_BONES])
{
    const Vec3 *joints = pose->legs[leg].joints;
    Vec3 area = {0, 0, 0};
    double length = 0;
    for (int bone = 0; bone < pose->bone_count; bone++) {
        area = vec_add(
            area,
            vec_cross(vec_sub(joints[bone], joints[0]), vec_sub(joints[bone + 1], joints[0])));
        length += vec_distance(joints[bone], joints[bone + 1]);
    }
    *hinge = vec_unit_or(vec_along(vec_scale(area, 1 / square(length)), *hinge, STRAIGHT_LEG_AREA),
                         pose->basis.z);
    for (int bone = 0; bone < pose->bone_count; bone++) {
        const Vec3 along = vec_unit_or(vec_sub(joints[bone + 1], joints[bone]), pose->basis.y);
        axes[bone] = basis_facing(along, vec_cross(*hinge, along));
    }
}

void skeleton_rest_pose(const SpiderDef *def, Pose *pose)
{
    const Vec3 up = vec(0, 1, 0);
    const Posture posture = {.position = vec_scale(up, def->body_default_height),
                             .basis = basis_facing(up, vec(0, 0, 1)),
                             .up = up,
                             .height = def->body_default_height,
                             .floor_normal = up};
    Rig rig;
    rig_build(def, &rig);
    *pose = (Pose){.position = posture.position,
                   .basis = posture.basis,
                   .leg_count = rig.leg_count,
                   .bone_count = def->bone_lengths.count};
    for (int leg = 0; leg < rig.leg_count; leg++) {
        rig_solve(&rig, &posture, leg, (LegTarget){.foot = rig_rest_point(&rig, &posture, leg)},
                  pose->legs[leg].joints);
    }
}

/* Repeats the last rotation until the track has `frames` of them. */
static void pad_track(RotationTrack *track, size_t frames)
{
    const Quat q = track->last;
    while (track->floats.length < frames * sizeof(float[4]) && !track->floats.failed) {
        glb_put_floats(&track->floats, (double[]){q.x, q.y, q.z, q.w}, 4);
    }
}

static void add_rotation(RotationTrack *track, size_t frame, const Basis *parent, const Basis *own)
{
    const Basis local = {basis_to_local(parent, own->x), basis_to_local(parent, own->y),
                         basis_to_local(parent, own->z)};
    if (track->floats.length == 0) {
        track->first = track->last = basis_to_quat(&local, identity_rotation);
    }
    pad_track(track, frame);
    track->last = basis_to_quat(&local, track->last);
    pad_track(track, frame + 1);
}

static bool is_same_shape(const SpiderDef *a, const SpiderDef *b)
{
    bool same = a->pairs_of_legs == b->pairs_of_legs && a->body_width == b->body_width
        && a->body_length == b->body_length && vec_distance2(a->body_box, b->body_box) == 0
        && a->bone_lengths.count == b->bone_lengths.count;
    for (int i = 0; same && i < a->bone_lengths.count; i++) {
        same = a->bone_lengths.lengths[i] == b->bone_lengths.lengths[i];
    }
    return same;
}

static Status begin_interval(Skeleton *skeleton, double time, const SpiderDef *def, Error *error)
{
    int shape = 0;
    while (shape < skeleton->shape_count && !is_same_shape(&skeleton->shapes[shape], def)) {
        shape++;
    }
    if (shape == skeleton->shape_count) {
        SpiderDef *shapes = realloc(skeleton->shapes, (size_t)(shape + 1) * sizeof *shapes);
        if (shapes == NULL) {
            return FAIL_MEMORY(error);
        }
        skeleton->shapes = shapes;
        shapes[skeleton->shape_count++] = *def;
    }
    ShapeInterval *intervals =
        realloc(skeleton->intervals, (size_t)(skeleton->interval_count + 1) * sizeof *intervals);
    if (intervals == NULL) {
        return FAIL_MEMORY(error);
    }
    skeleton->intervals = intervals;
    intervals[skeleton->interval_count++] = (ShapeInterval){time, shape};
    skeleton->leg_count = clamp_int(2 * def->pairs_of_legs, skeleton->leg_count, MAX_LEGS);
    skeleton->bone_count = clamp_int(def->bone_lengths.count, skeleton->bone_count, MAX_BONES);
    return TARSUS_OK;
}

Status skeleton_add_frame(Skeleton *skeleton, double time, const SpiderDef *def, const Pose *pose,
                          Error *error)
{
    const size_t frame = skeleton->frames++;
    if (frame == 0
        || !is_same_shape(
            &skeleton->shapes[skeleton->intervals[skeleton->interval_count - 1].shape], def)) {
        TRY(begin_interval(skeleton, time, def, error));
    }
    if (frame == 0) {
        skeleton->anchor = glb_anchor_near(pose->position);
        skeleton->first_position = vec_sub(pose->position, skeleton->anchor);
    }
    glb_put_vec(&skeleton->positions, vec_sub(pose->position, skeleton->anchor));
    add_rotation(&skeleton->body, frame, &(Basis){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, &pose->basis);
    for (int leg = 0; leg < pose->leg_count; leg++) {
        Basis axes[MAX_BONES];
        skeleton_axes(pose, leg, &skeleton->hinges[leg], axes);
        for (int bone = 0; bone < pose->bone_count; bone++) {
            add_rotation(&skeleton->bones[leg][bone], frame,
                         bone > 0 ? &axes[bone - 1] : &pose->basis, &axes[bone]);
        }
    }
    return skeleton->positions.failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

void skeleton_finish(Skeleton *skeleton)
{
    for (int leg = 0; leg < skeleton->leg_count; leg++) {
        for (RotationTrack *track = skeleton->bones[leg];
             track < skeleton->bones[leg] + skeleton->bone_count; track++) {
            if (track->floats.length == 0) {
                track->first = track->last = identity_rotation;
            }
            pad_track(track, skeleton->frames);
        }
    }
}

void skeleton_free(Skeleton *skeleton)
{
    for (int leg = 0; leg < skeleton->leg_count; leg++) {
        for (int bone = 0; bone < skeleton->bone_count; bone++) {
            buffer_free(&skeleton->bones[leg][bone].floats);
        }
    }
    buffer_free(&skeleton->body.floats);
    buffer_free(&skeleton->positions);
    free(skeleton->shapes);
    free(skeleton->intervals);
}
