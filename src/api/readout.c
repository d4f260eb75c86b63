#include "api/readout.h"

#include "creature/creature_pose.h"
#include "formats/gltf/glb_write.h"
#include "walker/joint_angles.h"
#include "walker/pose_axes.h"

#include <stdio.h>
#include <stdlib.h>

typedef char BoneName[sizeof "R64_-2147483648"];

/* A list that is filled afresh in each step. */
typedef struct {
    void *items;
    int count;
    int64_t step; /* One more than the step that it is of, or 0. */
} StepList;

struct Readout {
    JointAngles followed;
    StepList angles, bones;
    StepList names;         /* Of the built-in figure's bones, */
    int named_legs;         /* when it had this many legs. */
    Vec3 normals[MAX_LEGS]; /* Of its legs' planes. */
    CreaturePose creature;
};

static Status open_readout(Readout **readout, Error *error)
{
    *readout = *readout != NULL ? *readout : calloc(1, sizeof **readout);
    return *readout != NULL ? TARSUS_OK : FAIL_MEMORY(error);
}

/* The items keep their values if the count does, and are otherwise zeroed. */
static Status resize(StepList *list, int count, size_t item_size, Error *error)
{
    if (list->count != count) {
        free(list->items);
        list->items = calloc((size_t)count + 1, item_size);
        list->count = list->items != NULL ? count : 0;
    }
    return list->items != NULL ? TARSUS_OK : FAIL_MEMORY(error);
}

static Status list_angles(Readout *readout, const SpiderDef *def, const Pose *pose, Error *error)
{
    joint_angles_follow(&readout->followed, def, pose);
    int count = 0;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        count += readout->followed.legs[leg].count;
    }
    TRY(resize(&readout->angles, count, sizeof(tarsus_angle), error));
    tarsus_angle *angle = readout->angles.items;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        const LegAngles *own = &readout->followed.legs[leg];
        for (int joint = 0; joint < own->count; joint++) {
            const char *name =
                spider_chain(def, leg) != NULL ? def->legs[leg].hinge_names[joint] : NULL;
            *angle++ = (tarsus_angle){leg, joint, name != NULL ? name : "", own->radians[joint]};
        }
    }
    return TARSUS_OK;
}

Status readout_angles(Readout **readout, const Sim *sim, const tarsus_angle **angles, int *count,
                      Error *error)
{
    TRY(open_readout(readout, error));
    StepList *list = &(*readout)->angles;
    if (list->step <= sim_step_count(sim)) {
        TRY(list_angles(*readout, sim_spider(sim), sim_pose(sim), error));
        list->step = sim_step_count(sim) + 1;
    }
    *angles = list->items;
    *count = list->count;
    return TARSUS_OK;
}

static Status list_model_bones(Readout *readout, const SpiderDef *def, const Pose *pose,
                               Error *error)
{
    CreaturePose *creature = &readout->creature;
    TRY(creature->nodes == NULL ? creature_pose_create(def, creature, error) : TARSUS_OK);
    TRY(resize(&readout->bones, def->model->node_count, sizeof(tarsus_bone), error));
    creature_pose_set(creature, def, pose);
    const Affine to_world = affine_compose(&creature->body, &creature->sizing);
    tarsus_bone *bones = readout->bones.items;
    for (int i = 0; i < def->model->node_count; i++) {
        const CreatureNode *node = &def->model->nodes[i];
        const Affine placed = affine_compose(&to_world, &creature->nodes[i].posed);
        const NodeTransform parts = glb_split_transform(&placed, bones[i].rotation);
        bones[i] = (tarsus_bone){node->name != NULL ? node->name : "", node->parent,
                                 parts.translation, parts.rotation, parts.scale};
    }
    return TARSUS_OK;
}

static Status list_figure_bones(Readout *readout, const SpiderDef *def, const Pose *pose,
                                Error *error)
{
    int count = 1;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        count += pose->legs[leg].bone_count;
    }
    const bool is_named = readout->names.count == count && readout->named_legs == pose->leg_count;
    TRY(resize(&readout->bones, count, sizeof(tarsus_bone), error));
    TRY(resize(&readout->names, count, sizeof(BoneName), error));
    readout->named_legs = pose->leg_count;
    tarsus_bone *bones = readout->bones.items;
    BoneName *names = readout->names.items;
    bones[0] = (tarsus_bone){"body", -1, pose->position, pose->rotation, vec(1, 1, 1)};
    for (int leg = 0, i = 1; leg < pose->leg_count; leg++) {
        const LegPose *own = &pose->legs[leg];
        Basis axes[MAX_BONES];
        pose_bone_axes(def, pose, leg, &readout->normals[leg], axes);
        for (int bone = 0; bone < own->bone_count; bone++, i++) {
            if (!is_named) {
                snprintf(names[i], sizeof names[i], "%s_%d", leg_name(own->slot), bone);
            }
            bones[i] = (tarsus_bone){names[i], bone == 0 ? 0 : i - 1, own->joints[bone],
                                     basis_to_quat(&axes[bone], bones[i].rotation), vec(1, 1, 1)};
        }
    }
    return TARSUS_OK;
}

Status readout_bones(Readout **readout, const Sim *sim, const tarsus_bone **bones, int *count,
                     Error *error)
{
    TRY(open_readout(readout, error));
    StepList *list = &(*readout)->bones;
    if (list->step <= sim_step_count(sim)) {
        const SpiderDef *def = sim_spider(sim);
        TRY(def->model != NULL ? list_model_bones(*readout, def, sim_pose(sim), error)
                               : list_figure_bones(*readout, def, sim_pose(sim), error));
        list->step = sim_step_count(sim) + 1;
    }
    *bones = list->items;
    *count = list->count;
    return TARSUS_OK;
}

void readout_free(Readout *readout)
{
    if (readout != NULL) {
        free(readout->angles.items);
        free(readout->bones.items);
        free(readout->names.items);
        creature_pose_free(&readout->creature);
        free(readout);
    }
}
