/*
 * Records the spider's skeletal animation during a run, and exports it as a glTF skin. A bone's Y
 * axis runs along it and its X axis is the hinge, the normal of its leg's plane, so a bone has no
 * twist of its own.
 */
#ifndef EXPORT_RUN_SKELETON_H
#define EXPORT_RUN_SKELETON_H

#include "formats/gltf/glb_write.h"
#include "walker/pose.h"

/*
 * Computes the world axes of each bone of a leg. `hinge` holds the previous pose's hinge, which a
 * straight leg keeps, and is updated.
 */
void skeleton_axes(const Pose *pose, int leg, Vec3 *hinge, Basis axes[MAX_BONES]);

/* The bind pose: the spider stands on level ground at the origin, facing +Z. */
void skeleton_rest_pose(const SpiderDef *def, Pose *pose);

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

/* The animation recorded so far. It starts zeroed. */
typedef struct {
    size_t frames;
    Vec3 anchor; /* The body's positions are relative to this. */
    Vec3 first_position;
    Buffer positions;
    RotationTrack body, bones[MAX_LEGS][MAX_BONES];
    Vec3 hinges[MAX_LEGS];
    int leg_count, bone_count; /* The maximum over all shapes. */
    SpiderDef *shapes;         /* Each shape that the spider has had, once. */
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
 * Adds the bones as the file's first nodes, with their animation, skin and meshes. `times` is the
 * accessor of the frames' times.
 */
Status skeleton_to_glb(Skeleton *skeleton, Glb *glb, int times, Error *error);

#endif
