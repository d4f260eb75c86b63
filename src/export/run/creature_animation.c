#include "export/run/creature_animation.h"

Status creature_animation_add_frame(CreatureAnimation *animation, double time, const SpiderDef *def,
                                    const Pose *pose, Error *error)
{
    return def->model != NULL ? model_animation_add_frame(&animation->model, def, pose, error)
                              : skeleton_add_frame(&animation->skeleton, time, def, pose, error);
}

Status creature_animation_to_glb(CreatureAnimation *animation, Glb *glb, GlbRoot *root,
                                 Error *error)
{
    return animation->skeleton.frames > 0
        ? skeleton_to_glb(&animation->skeleton, glb, root, error)
        : model_animation_to_glb(&animation->model, glb, root, error);
}

void creature_animation_free(CreatureAnimation *animation)
{
    skeleton_free(&animation->skeleton);
    model_animation_free(&animation->model);
}
