#include "creature/creature_pose.h"

#include "walker/pose_axes.h"
#include "walker/rest_pose.h"

#include <stdlib.h>

/* A leg is modelled with a clear bend if its leg_area() is over this. */
#define CLEAR_BEND 0.02

/* `a`, turned by the least rotation that takes the unit vector `from` to `to`. */
static Vec3 carried(Vec3 a, Vec3 from, Vec3 to)
{
    const Vec3 middle = vec_unit_or(vec_add(from, to), vec_perpendicular(from));
    const Vec3 reflected = vec_along(a, middle, -2 * vec_dot(a, middle));
    return vec_along(reflected, to, -2 * vec_dot(reflected, to));
}

static Vec3 direction_to_tip(const Vec3 joints[], int bone_count)
{
    return vec_unit_or(vec_sub(joints[bone_count], joints[0]), vec(0, -1, 0));
}

/*
 * The normal of a FABRIK leg's plane as it is modelled. One that is modelled straight, or bent the
 * other way, takes its plane from how it stands, so that standing up does not twist it.
 */
static Vec3 modelled_normal(const Vec3 joints[], const Pose *standing, int leg)
{
    const int count = standing->legs[leg].bone_count;
    const Vec3 borrowed = carried(pose_leg_normal(standing, leg, vec(0, 0, 0)),
                                  direction_to_tip(standing->legs[leg].joints, count),
                                  direction_to_tip(joints, count));
    const Vec3 area = leg_area(joints, count);
    return vec_dot(area, borrowed) > CLEAR_BEND ? vec_unit_or(area, borrowed) : borrowed;
}

/* Hinges that share a node leave it to the last of them. `standing` has every angle at 0. */
static void bind_leg(CreaturePose *creature, const SpiderDef *def, const Pose *standing, int leg)
{
    const int source = def->legs[leg].source;
    const CreatureLeg *own = &creature->model->legs[source];
    Basis axes[MAX_BONES];
    pose_bone_axes(def, standing, leg, &(Vec3){0, 0, 0}, axes);
    for (int bone = 0; bone < standing->legs[leg].bone_count; bone++) {
        PosedNode *node = &creature->nodes[own->nodes[bone]];
        node->leg = source;
        node->bone = bone;
        node->modelled = spider_chain(def, leg) != NULL
            ? axes[bone]
            : bone_axes(own->joints[bone], own->joints[bone + 1],
                        modelled_normal(own->joints, standing, leg));
    }
    if (own->has_level_foot) {
        PosedNode *foot = &creature->nodes[own->foot_node];
        *foot = (PosedNode){foot->rest, foot->rest, source, standing->legs[leg].bone_count,
                            AFFINE_IDENTITY.axes};
    }
}

Affine creature_pose_space(const CreaturePose *creature, int node)
{
    const CreatureModel *model = creature->model;
    return node == NO_NODE ? (Affine){model->rotation, model->origin} : creature->nodes[node].posed;
}

/* The scene's legs are the model's, scaled and perhaps shifted all together. */
static Affine sizing_of(const SpiderDef *def)
{
    const LegDef *leg = def->legs;
    const Vec3 *joints = def->model->legs[leg->source].joints;
    double length = 0;
    for (int bone = 0; bone < leg->bones.count; bone++) {
        length += vec_distance(joints[bone], joints[bone + 1]);
    }
    const double scale = bones_reach(&leg->bones) / length;
    return (Affine){{{scale, 0, 0}, {0, scale, 0}, {0, 0, scale}},
                    vec_along(leg->hip, joints[0], -scale)};
}

Status creature_pose_create(const SpiderDef *def, CreaturePose *creature, Error *error)
{
    const CreatureModel *model = def->model;
    *creature = (CreaturePose){model, .nodes = calloc((size_t)model->node_count, sizeof(PosedNode)),
                               .sizing = sizing_of(def)};
    if (creature->nodes == NULL) {
        return FAIL_MEMORY(error);
    }
    for (int i = 0; i < model->node_count; i++) {
        const Affine parent = creature_pose_space(creature, creature->model->nodes[i].parent);
        const Affine rest = affine_compose(&parent, &model->nodes[i].local);
        creature->nodes[i] = (PosedNode){rest, rest, .leg = NO_LEG};
    }
    Pose standing;
    rig_rest_pose(def, &standing);
    for (int leg = 0; leg < standing.leg_count; leg++) {
        for (int hinge = 0; hinge < MAX_HINGES; hinge++) {
            standing.legs[leg].angles[hinge] = 0;
        }
        bind_leg(creature, def, &standing, leg);
    }
    return TARSUS_OK;
}

void creature_pose_free(CreaturePose *creature)
{
    free(creature->nodes);
    *creature = (CreaturePose){0};
}

/* Takes what is fixed to a bone from where it is modelled to where `pose` has it. */
static Affine bone_motion(const CreaturePose *creature, const PosedNode *node, const Basis *axes,
                          Vec3 joint)
{
    const Affine to_world = affine_compose(&creature->body, &creature->sizing);
    const Affine from_world = affine_inverse(&to_world);
    const Basis *body = &creature->body.axes;
    const Affine now = {{basis_to_local(body, axes->x), basis_to_local(body, axes->y),
                         basis_to_local(body, axes->z)},
                        affine_point(&from_world, joint)};
    const Affine modelled = {node->modelled, creature->model->legs[node->leg].joints[node->bone]};
    const Affine to_bone = affine_inverse(&modelled);
    return affine_compose(&now, &to_bone);
}

/* Axes with Y along a bone and X towards its hinge, all as long as the bone is under `map`. */
static Affine frame_under(const Affine *map, const Basis *bone)
{
    const Vec3 along = basis_to_world(&map->axes, bone->y);
    const Vec3 across = basis_to_world(&map->axes, bone->x);
    const double length = vec_length(along);
    const Basis unit = bone_axes(vec(0, 0, 0), vec_scale(along, 1 / length),
                                 vec_scale(across, 1 / vec_length(across)));
    return (Affine){
        {vec_scale(unit.x, length), vec_scale(unit.y, length), vec_scale(unit.z, length)},
        {0, 0, 0}};
}

/*
 * The local transform that brings a node to `wanted`. Under a parent that is scaled unevenly that
 * would take shear, which glTF cannot animate. So the node is only turned and scaled evenly, by
 * what puts both ends of its bone in their places.
 */
static Affine local_towards(const PosedNode *node, const Affine *own, const Affine *parent,
                            const Affine *wanted)
{
    const Affine from_parent = affine_inverse(parent);
    const Affine to_node = affine_inverse(&node->rest);
    const Basis bone = basis_compose(&to_node.axes, &node->modelled);
    const Affine exact = affine_compose(&from_parent, wanted);
    const Affine before = frame_under(own, &bone);
    const Affine after = frame_under(&exact, &bone);
    const Affine undo = affine_inverse(&before);
    const Affine turn = affine_compose(&after, &undo);
    return (Affine){basis_compose(&turn.axes, &own->axes), exact.origin};
}

/* Sets the `posed` of each node that the leg moves to where it is wanted. */
static void aim_leg(CreaturePose *creature, const SpiderDef *def, const Pose *pose, int leg)
{
    Basis axes[MAX_BONES + 1];
    pose_bone_axes(def, pose, leg, &creature->normals[leg], axes);
    /* A level foot tilts with the ground as the body does, but does not lean with it. */
    axes[pose->legs[leg].bone_count] =
        basis_facing(vec_unit_or(vec_sub(pose->basis.y, pose->lean), pose->basis.y), pose->basis.z);
    for (int i = 0; i < creature->model->node_count; i++) {
        PosedNode *node = &creature->nodes[i];
        if (node->leg == def->legs[leg].source) {
            const Affine motion =
                bone_motion(creature, node, &axes[node->bone], pose->legs[leg].joints[node->bone]);
            node->posed = affine_compose(&motion, &node->rest);
        }
    }
}

void creature_pose_set(CreaturePose *creature, const SpiderDef *def, const Pose *pose)
{
    creature->body = (Affine){pose->basis, pose->position};
    for (int leg = 0; leg < pose->leg_count; leg++) {
        aim_leg(creature, def, pose, leg);
    }
    for (int i = 0; i < creature->model->node_count; i++) {
        PosedNode *node = &creature->nodes[i];
        const Affine parent = creature_pose_space(creature, creature->model->nodes[i].parent);
        const Affine *own = &creature->model->nodes[i].local;
        const Affine local =
            node->leg != NO_LEG ? local_towards(node, own, &parent, &node->posed) : *own;
        node->posed = affine_compose(&parent, &local);
    }
}

Affine creature_pose_placement(const CreaturePose *creature)
{
    const Affine frame = creature_pose_space(creature, NO_NODE);
    return affine_compose(&creature->sizing, &frame);
}

Vec3 creature_pose_vertex(const CreaturePose *creature, const CreatureMesh *mesh, size_t vertex)
{
    const CreatureVertex *own = &mesh->vertices[vertex];
    const Vec3 bound =
        vec((double)own->position[0], (double)own->position[1], (double)own->position[2]);
    Vec3 sum = {0, 0, 0};
    for (int i = 0; i < MAX_VERTEX_WEIGHTS; i++) {
        if (own->weights[i] > 0) {
            const CreatureBinding *binding = &mesh->bindings[own->bindings[i]];
            const Vec3 local = affine_point(&binding->inverse_bind, bound);
            sum = vec_along(sum, affine_point(&creature->nodes[binding->node].posed, local),
                            (double)own->weights[i]);
        }
    }
    return affine_point(&creature->body, affine_point(&creature->sizing, sum));
}
