/* Reads the file that `spider.model` names, and takes the creature's legs and build from it. */
#ifndef SCENE_LOAD_MODEL_FILE_H
#define SCENE_LOAD_MODEL_FILE_H

#include "scene/schema/field.h"

/* What a model suggests for the keys of `spider`, in world units. NaN where it does not say. */
typedef struct {
    Vec3 body_box;
    double leg_radius, foot_radius, height;
} ModelBuild;

/*
 * Sets the spider's model, its count of legs and `model.origin`. The legs are arranged, with their
 * rest points and rest angles, and last as long as the scene. They depend on no key outside
 * `model`, so a resolved scene gets the same ones.
 */
Status model_file_load(Reader *reader, SpiderDraft *spider, LegDef **legs, ModelBuild *build);

/* Call it whether or not the scene loaded. */
void model_file_free(ModelDraft *model);

#endif
