/*
 * Records a creature's poses as keyframes, and exports it with them as glTF: the user's own model
 * if it has one, and otherwise the built-in figure.
 */
#ifndef EXPORT_RUN_CREATURE_ANIMATION_H
#define EXPORT_RUN_CREATURE_ANIMATION_H

#include "export/run/model_animation.h"
#include "export/run/skeleton.h"

/* It starts zeroed, and only one of its members is used. */
typedef struct {
    Skeleton skeleton;
    ModelAnimation model;
} CreatureAnimation;

/* `time` matters only where the creature changes its shape. */
Status creature_animation_add_frame(CreatureAnimation *animation, double time, const SpiderDef *def,
                                    const Pose *pose, Error *error);

/*
 * `glb` must hold nothing yet but its animations, among which the frames are divided. The body
 * hangs from `root`: see glb_hang().
 */
Status creature_animation_to_glb(CreatureAnimation *animation, Glb *glb, GlbRoot *root,
                                 Error *error);

void creature_animation_free(CreatureAnimation *animation);

#endif
