/*
 * Records how the nodes of the user's own model move during a run, and exports the model with that
 * animation as glTF. The model hangs from two nodes of ours: "tarsus_body", which moves as body.csv
 * says, and under it "tarsus_model", which turns, sizes and places the model on the body.
 */
#ifndef EXPORT_RUN_MODEL_ANIMATION_H
#define EXPORT_RUN_MODEL_ANIMATION_H

#include "creature/creature_pose.h"
#include "formats/gltf/glb_animation.h"

/* One node's transform in each frame. */
typedef struct {
    Buffer translations, rotations, scales;
    NodeTransform first;
    Quat last;
    bool shifts, stretches; /* Whether its translation, and its scale, have changed. */
} NodeTrack;

/* The animation recorded so far. It starts zeroed. */
typedef struct {
    CreaturePose creature;
    Vec3 anchor; /* The body's positions are relative to this. */
    NodeTrack body;
    int *file_parents; /* Of each of the model's nodes in the file, where a foot may hang elsewhere.
                        */
    NodeTrack *tracks; /* For each of the model's nodes. Only those that move are filled. */
} ModelAnimation;

/* `def` must have a model, and the same one in every frame. */
Status model_animation_add_frame(ModelAnimation *animation, const SpiderDef *def, const Pose *pose,
                                 Error *error);

/* `glb` must hold nothing yet but its animations. */
Status model_animation_to_glb(ModelAnimation *animation, Glb *glb, GlbRoot *root, Error *error);

void model_animation_free(ModelAnimation *animation);

#endif
