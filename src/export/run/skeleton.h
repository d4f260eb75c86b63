/*
 * The spider's bones, and how they turn during a run. A bone's Y runs along it and its X is the
 * hinge of its leg's plane, so it has no twist of its own.
 */
#ifndef EXPORT_RUN_SKELETON_H
#define EXPORT_RUN_SKELETON_H

#include "formats/gltf/glb_write.h"
#include "walker/pose.h"

/* Gives each bone's axes in the world. `hinge` is the last pose's, for a leg that is straight. */
void skeleton_axes(const Pose *pose, int leg, Vec3 *hinge, Basis axes[MAX_BONES]);

/* Standing square on level ground at the origin, and facing +Z. */
void skeleton_rest_pose(const SpiderDef *def, Pose *pose);

/* One bone's rotations, each relative to its parent. */
typedef struct {
    Buffer floats;
    Quat first, last;
} RotationTrack;

/* A stretch of the run in which the spider keeps one shape. */
typedef struct {
    double time; /* Of its first frame. */
    int shape;
} ShapeInterval;

/* It starts zeroed. */
typedef struct {
    size_t frames;
    Vec3 first_position;
    Buffer positions;
    RotationTrack body, bones[MAX_LEGS][MAX_BONES];
    Vec3 hinges[MAX_LEGS];
    int leg_count, bone_count; /* The most of any build. */
    SpiderDef *shapes;         /* Each shape that the spider has had, once. */
    ShapeInterval *intervals;
    int shape_count, interval_count;
} Skeleton;

Status skeleton_add_frame(Skeleton *skeleton, double time, const SpiderDef *def, const Pose *pose,
                          Error *error);

/* Gives every bone a rotation in every frame: one that is missing holds still. */
void skeleton_finish(Skeleton *skeleton);

void skeleton_free(Skeleton *skeleton);

/* Adds the bones as the file's first nodes, and their animation, skin and meshes. */
Status skeleton_to_glb(Skeleton *skeleton, Glb *glb, int times, Error *error);

#endif
