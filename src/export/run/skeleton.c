#include "export/run/skeleton.h"

#include "walker/pose_axes.h"

#include <stdlib.h>
#include <string.h>

static const Quat identity_rotation = {0, 0, 0, 1};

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

static bool has_same_bones(const Bones *a, const Bones *b)
{
    bool same = a->count == b->count;
    for (int i = 0; same && i < a->count; i++) {
        same = a->lengths[i] == b->lengths[i];
    }
    return same;
}

static bool has_same_hips(const SpiderDef *a, const SpiderDef *b)
{
    if (a->legs == NULL || b->legs == NULL) {
        return a->legs == b->legs && a->body_width == b->body_width
            && a->body_length == b->body_length;
    }
    bool same = true;
    for (int leg = 0; same && leg < a->leg_count; leg++) {
        same = vec_distance2(a->legs[leg].hip, b->legs[leg].hip) == 0;
    }
    return same;
}

static bool is_same_shape(const SpiderDef *a, const SpiderDef *b)
{
    bool same = spider_leg_count(a) == spider_leg_count(b) && has_same_hips(a, b)
        && vec_distance2(a->body_box, b->body_box) == 0 && a->leg_radius == b->leg_radius
        && a->foot_radius == b->foot_radius;
    for (int leg = 0; same && leg < spider_leg_count(a); leg++) {
        same = has_same_bones(spider_bones(a, leg), spider_bones(b, leg));
    }
    return same;
}

/* Legs that come in pairs all have as many joints as the first, whenever they were added. */
static void count_bones(Skeleton *skeleton, const SpiderDef *def)
{
    for (int leg = 0; leg < spider_leg_count(def); leg++) {
        int *count = &skeleton->legs[spider_leg_slot(def, leg)].bone_count;
        *count = clamp_int(spider_bones(def, leg)->count, *count, MAX_BONES);
    }
    for (int slot = 1; def->legs == NULL && slot < MAX_SLOTS; slot++) {
        int *count = &skeleton->legs[slot].bone_count;
        *count = *count > 0 ? clamp_int(skeleton->legs[0].bone_count, *count, MAX_BONES) : 0;
    }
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
    count_bones(skeleton, def);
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
        SkeletonLeg *own = &skeleton->legs[pose->legs[leg].slot];
        Basis axes[MAX_BONES];
        pose_bone_axes(def, pose, leg, &own->normal, axes);
        for (int bone = 0; bone < pose->legs[leg].bone_count; bone++) {
            add_rotation(&own->bones[bone], frame, bone > 0 ? &axes[bone - 1] : &pose->basis,
                         &axes[bone]);
        }
    }
    return skeleton->positions.failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

void skeleton_finish(Skeleton *skeleton)
{
    for (SkeletonLeg *leg = skeleton->legs; leg < skeleton->legs + MAX_SLOTS; leg++) {
        for (RotationTrack *track = leg->bones; track < leg->bones + leg->bone_count; track++) {
            if (track->floats.length == 0) {
                track->first = track->last = identity_rotation;
            }
            pad_track(track, skeleton->frames);
        }
    }
}

void skeleton_free(Skeleton *skeleton)
{
    for (SkeletonLeg *leg = skeleton->legs; leg < skeleton->legs + MAX_SLOTS; leg++) {
        for (int bone = 0; bone < leg->bone_count; bone++) {
            buffer_free(&leg->bones[bone].floats);
        }
    }
    buffer_free(&skeleton->body.floats);
    buffer_free(&skeleton->positions);
    free(skeleton->shapes);
    free(skeleton->intervals);
}
