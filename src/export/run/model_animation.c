#include "export/run/model_animation.h"

#include "export/run/links_glb.h"
#include "formats/gltf/glb_copy.h"

#include <stdlib.h>

/* A change of less than this share of a value is rounding, and is not animated. */
#define STILL 1e-6

static bool differs(Vec3 value, Vec3 first, double unit)
{
    return vec_distance(value, first) > STILL * (vec_length(first) + unit);
}

/* `unit` is a length that matters, in the units of the translation. */
static void add_key(NodeTrack *track, const Affine *local, double unit)
{
    const bool is_first = track->rotations.length == 0;
    const NodeTransform now =
        glb_split_transform(local, is_first ? IDENTITY_TRANSFORM.rotation : track->last);
    const Quat q = track->last = now.rotation;
    track->first = is_first ? now : track->first;
    track->shifts |= differs(now.translation, track->first.translation, unit);
    track->stretches |= differs(now.scale, track->first.scale, 0);
    glb_put_vec(&track->translations, now.translation);
    glb_put_floats(&track->rotations, (double[]){q.x, q.y, q.z, q.w}, 4);
    glb_put_vec(&track->scales, now.scale);
}

static int parent_in_file(const CreatureModel *model, int node)
{
    const int parent = model->nodes[node].parent;
    if (model->gltf == NULL) {
        return parent;
    }
    const int source = model->gltf->nodes[model->nodes[node].source].parent;
    int found =
        parent != NO_NODE && model->nodes[parent].source == source ? parent : model->node_count - 1;
    while (found != NO_NODE && model->nodes[found].source != source) {
        found--;
    }
    return found;
}

static Status begin(ModelAnimation *animation, const SpiderDef *def, const Pose *pose, Error *error)
{
    const CreatureModel *model = def->model;
    TRY(creature_pose_create(def, &animation->creature, error));
    animation->anchor = glb_anchor_near(pose->position);
    animation->tracks = calloc((size_t)model->node_count, sizeof *animation->tracks);
    animation->file_parents = calloc((size_t)model->node_count, sizeof(int));
    if (animation->tracks == NULL || animation->file_parents == NULL) {
        return FAIL_MEMORY(error);
    }
    for (int i = 0; i < model->node_count; i++) {
        animation->file_parents[i] = parent_in_file(model, i);
    }
    return TARSUS_OK;
}

/* Whether a node moves under its parent in the file: a leg's bone, or a foot that follows one. */
static bool moves(const ModelAnimation *animation, int node)
{
    const CreaturePose *creature = &animation->creature;
    const CreatureNode *nodes = creature->model->nodes;
    const bool is_rehung = animation->file_parents[node] != nodes[node].parent;
    while (is_rehung && creature->nodes[node].leg == NO_LEG && nodes[node].parent != NO_NODE) {
        node = nodes[node].parent;
    }
    return creature->nodes[node].leg != NO_LEG;
}

/* `reach` is at the model's own scale. */
static void add_node_key(ModelAnimation *animation, int node, double reach)
{
    const CreaturePose *creature = &animation->creature;
    const Affine parent = creature_pose_space(creature, animation->file_parents[node]);
    const Affine from_parent = affine_inverse(&parent);
    const Affine local = affine_compose(&from_parent, &creature->nodes[node].posed);
    add_key(&animation->tracks[node], &local, reach * vec_length(from_parent.axes.x));
}

Status model_animation_add_frame(ModelAnimation *animation, const SpiderDef *def, const Pose *pose,
                                 Error *error)
{
    CreaturePose *creature = &animation->creature;
    TRY(animation->tracks == NULL ? begin(animation, def, pose, error) : TARSUS_OK);
    creature_pose_set(creature, def, pose);
    const double reach = spider_reach(def);
    add_key(&animation->body, &(Affine){pose->basis, vec_sub(pose->position, animation->anchor)},
            0);
    for (int i = 0; i < def->model->node_count; i++) {
        if (moves(animation, i)) {
            add_node_key(animation, i, reach / creature->sizing.axes.x.x);
        }
    }
    return animation->body.rotations.failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

/* `rest` is the node's own transform, which holds wherever it has no channel. */
static void animate(Glb *glb, int node, NodeTrack *track, const NodeTransform *rest)
{
    if (track->shifts || differs(track->first.translation, rest->translation, STILL)) {
        glb_animate(glb, node, "translation", &track->translations, GLB_VECTORS);
    }
    glb_animate(glb, node, "rotation", &track->rotations, GLB_QUATERNIONS);
    if (track->stretches || differs(track->first.scale, rest->scale, 0)) {
        glb_animate(glb, node, "scale", &track->scales, GLB_VECTORS);
    }
}

static NodeTransform rest_of(const CreatureModel *model, int node)
{
    const CreatureNode *own = &model->nodes[node];
    return glb_split_transform(model->gltf != NULL ? &model->gltf->nodes[own->source].local
                                                   : &own->local,
                               IDENTITY_TRANSFORM.rotation);
}

/* A node that is animated may not have a matrix, so each of those is written out afresh. */
static Status copy_document(const ModelAnimation *animation, Glb *glb, Error *error)
{
    const CreatureModel *model = animation->creature.model;
    NodeTransform *rests = calloc((size_t)model->node_count, sizeof *rests);
    const NodeTransform **replaced =
        (const NodeTransform **)calloc((size_t)model->gltf->node_count, sizeof(NodeTransform *));
    const bool has_memory = rests != NULL && replaced != NULL;
    for (int i = 0; has_memory && i < model->node_count; i++) {
        if (moves(animation, i)) {
            rests[i] = rest_of(model, i);
            replaced[model->nodes[i].source] = &rests[i];
        }
    }
    if (has_memory) {
        glb_copy_document(glb, model->gltf, replaced);
    }
    free(rests);
    free((void *)replaced);
    return has_memory ? TARSUS_OK : FAIL_MEMORY(error);
}

/* Call it while the model's nodes are the only ones. */
static int add_placement(const ModelAnimation *animation, Glb *glb)
{
    const CreatureModel *model = animation->creature.model;
    const Affine placement = creature_pose_placement(&animation->creature);
    const NodeTransform transform = glb_split_transform(&placement, IDENTITY_TRANSFORM.rotation);
    const int node = glb_open_node(glb, "tarsus_model", &transform, false);
    Buffer *json = &glb->lists[GLB_NODES];
    buffer_add(json, ", \"children\": [");
    for (int i = 0; i < node; i++) {
        if (model->gltf != NULL ? glb_copy_needs_parent(model->gltf, i)
                                : model->nodes[i].parent == NO_NODE) {
            buffer_item(json);
            buffer_add(json, "%d", i);
        }
    }
    buffer_add(json, "]}");
    return node;
}

Status model_animation_to_glb(ModelAnimation *animation, Glb *glb, GlbRoot *root, Error *error)
{
    const CreatureModel *model = animation->creature.model;
    TRY(model->gltf != NULL ? copy_document(animation, glb, error)
                            : links_to_glb(model, glb, error));
    const int placement = add_placement(animation, glb);
    const int body = glb_open_node(glb, "tarsus_body", &animation->body.first, false);
    buffer_add(&glb->lists[GLB_NODES], ", \"children\": [%d]}", placement);
    glb_hang(glb, body, animation->anchor, root);
    animation->body.shifts = true;
    animate(glb, body, &animation->body, &animation->body.first);
    for (int i = 0; i < model->node_count; i++) {
        if (moves(animation, i)) {
            const NodeTransform rest = rest_of(model, i);
            animate(glb, model->gltf != NULL ? model->nodes[i].source : i, &animation->tracks[i],
                    &rest);
        }
    }
    return TARSUS_OK;
}

static void free_track(NodeTrack *track)
{
    buffer_free(&track->translations);
    buffer_free(&track->rotations);
    buffer_free(&track->scales);
}

void model_animation_free(ModelAnimation *animation)
{
    for (int i = 0; animation->tracks != NULL && i < animation->creature.model->node_count; i++) {
        free_track(&animation->tracks[i]);
    }
    free_track(&animation->body);
    free(animation->tracks);
    free(animation->file_parents);
    creature_pose_free(&animation->creature);
}
