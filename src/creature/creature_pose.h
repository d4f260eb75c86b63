/*
 * Poses the nodes of a user's model to match the walker's pose. A hinge turns its node by exactly
 * its angle. A FABRIK bone is pointed along its leg, and twists only as the leg's plane turns.
 * A level foot counts as one more bone, which starts at the tip and turns with the body.
 * Every other node keeps its place under its parent.
 */
#ifndef CREATURE_CREATURE_POSE_H
#define CREATURE_CREATURE_POSE_H

#include "base/error.h"
#include "creature/creature_model.h"
#include "walker/pose.h"

typedef struct {
    Affine posed; /* In the body's space at the model's own scale, like `rest`. */
    Affine rest;
    int leg, bone;  /* Which of the model's legs and bones moves it. `leg` may be NO_LEG. */
    Basis modelled; /* That bone's axes in the nodes' rest pose. */
} PosedNode;

typedef struct {
    const CreatureModel *model;
    PosedNode *nodes; /* One for each of the model's. */
    Affine body;      /* From the body's space to the world. */
    Affine sizing;    /* From the body's space at the model's own scale to that at the scene's. */
    Vec3 normals[MAX_LEGS]; /* Of the legs' planes in the latest pose. */
} CreaturePose;

/* `def` must have a model. Call creature_pose_free() even on failure. */
Status creature_pose_create(const SpiderDef *def, CreaturePose *creature, Error *error);
void creature_pose_free(CreaturePose *creature);

/* `def` is the description that `pose` was made with. */
void creature_pose_set(CreaturePose *creature, const SpiderDef *def, const Pose *pose);

/* A node's `posed`, or for NO_NODE the same for the model's own space. */
Affine creature_pose_space(const CreaturePose *creature, int node);

/* From the model's space, in which its root nodes lie, to the body's. */
Affine creature_pose_placement(const CreaturePose *creature);

/* Where a vertex of one of the model's meshes is in the world. */
Vec3 creature_pose_vertex(const CreaturePose *creature, const CreatureMesh *mesh, size_t vertex);

#endif
