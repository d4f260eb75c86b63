/*
 * Records the spider's skeletal animation during a run, and exports it as a glTF skin. A bone's Y
 * axis runs along it and its X axis is its hinge, so a bone has no twist of its own.
 */
#ifndef EXPORT_RUN_SKELETON_H
#define EXPORT_RUN_SKELETON_H

#include "formats/gltf/glb_animation.h"
#include "walker/pose.h"

/* One bone's rotation in each frame, relative to its parent. */
typedef struct {
    Buffer floats;
    Quat first, last;
} RotationTrack;

/* A part of the run in which the spider keeps one shape: the same legs, bones and body size. */
typedef struct {
    double time; /* Of its first frame. */
    int shape;
} ShapeInterval;

/* The leg in one slot. */
typedef struct {
    RotationTrack bones[MAX_BONES];
    int bone_count; /* The maximum over all shapes, and 0 if none has such a leg. */
    Vec3 normal;    /* Of its plane in the latest frame. */
} SkeletonLeg;

/* The animation recorded so far. It starts zeroed. */
typedef struct {
    size_t frames;
    Vec3 anchor; /* The body's positions are relative to this. */
    Vec3 first_position;
    Buffer positions;
    RotationTrack body;
    SkeletonLeg legs[MAX_SLOTS];
    SpiderDef *shapes; /* Each shape that the spider has had, once. */
    ShapeInterval *intervals;
    int shape_count, interval_count;
} Skeleton;

Status skeleton_add_frame(Skeleton *skeleton, double time, const SpiderDef *def, const Pose *pose,
                          Error *error);

/*
 * Gives every bone a rotation in every frame. A bone that the spider lacks for a while holds still.
 */
void skeleton_finish(Skeleton *skeleton);

void skeleton_free(Skeleton *skeleton);

/*
 * Adds the bones as the file's first nodes, with their animation, skin and meshes.
 */
Status skeleton_to_glb(Skeleton *skeleton, Glb *glb, GlbRoot *root, Error *error);

#endif
