/*
 * Exports a recorded skeleton as glTF nodes, a skin and an animation. The nodes are the body, and
 * then each leg's joints from hip to tip. A spider that keeps its shape has one mesh, bound to
 * those. If events change its shape, each shape has a mesh of its own, bound to "shells": extra
 * child nodes of the bones, which are scaled to zero while the spider has another shape. glTF has
 * no other way to hide a skinned mesh.
 */
#include "export/run/skeleton.h"

#include "render/model/lathe_mesh.h"
#include "walker/pose_axes.h"
#include "walker/rest_pose.h"

#include <stdio.h>
#include <stdlib.h>

#define SPIDER_ROUGHNESS 0.45

enum { BODY_NODE = 0, JOINT_NAME_SIZE = 48, MAX_SKIN_JOINTS = UINT16_MAX };

typedef struct {
    Skeleton *skeleton;
    Glb *glb;
    GlbRoot *root;
    int interval_times; /* An accessor. */
    Pose *rests;        /* The rest pose of each shape. */
    int *first_shells;  /* The first shell node of each shape. */
    Buffer binds;       /* The inverse bind matrix of each joint. */
} SkinBuilder;

/* The body is joint 0 of NO_LEG. */
typedef struct {
    int slot, joint;
} JointId;

static const JointId body = {NO_LEG, 0};
static const JointId past_legs = {MAX_SLOTS, 0};

static bool has_shells(const SkinBuilder *builder)
{
    return builder->skeleton->shape_count > 1;
}

/* `past_legs` gives the node after the last leg's. */
static int node_of(const Skeleton *skeleton, JointId bone)
{
    int node = bone.slot == NO_LEG ? BODY_NODE : 1 + bone.joint;
    for (int slot = 0; slot < bone.slot; slot++) {
        const int bones = skeleton->legs[slot].bone_count;
        node += bones > 0 ? bones + 1 : 0;
    }
    return node;
}

/* The index of the pose's leg in a slot, or NO_LEG. */
static int leg_in(const Pose *rest, int slot)
{
    int leg = rest->leg_count - 1;
    while (leg >= 0 && rest->legs[leg].slot != slot) {
        leg--;
    }
    return leg;
}

static bool shape_has(const Pose *rest, JointId bone)
{
    const int leg = leg_in(rest, bone.slot);
    return bone.slot == NO_LEG || (leg != NO_LEG && bone.joint < rest->legs[leg].bone_count);
}

/* `past_legs` gives the node after the shape's last shell. */
static int shell_of(const SkinBuilder *builder, int shape, JointId bone)
{
    const Pose *rest = &builder->rests[shape];
    int node = builder->first_shells[shape] + (bone.slot == NO_LEG ? 0 : 1 + bone.joint);
    for (int leg = 0; leg < rest->leg_count && rest->legs[leg].slot < bone.slot; leg++) {
        node += rest->legs[leg].bone_count;
    }
    return node;
}

/* A shell is named after its shape, counted from 1. For a bone itself, `shape` is −1. */
static const char *name_of(char name[JOINT_NAME_SIZE], int shape, JointId bone)
{
    const int used = shape >= 0 ? snprintf(name, JOINT_NAME_SIZE, "shell%d_", shape + 1) : 0;
    if (bone.slot == NO_LEG) {
        snprintf(name + used, (size_t)(JOINT_NAME_SIZE - used), "body");
    } else {
        snprintf(name + used, (size_t)(JOINT_NAME_SIZE - used), "%s_%d", leg_name(bone.slot),
                 bone.joint);
    }
    return name;
}

/*
 * Adds a joint's inverse bind matrix. Joints beyond a shape's last bone lie at its tip, so the last
 * joint of a leg is always its foot.
 */
static void add_bind(SkinBuilder *builder, int shape, JointId bone)
{
    const Pose *rest = &builder->rests[shape];
    Basis basis = rest->basis;
    Vec3 origin = rest->position;
    if (bone.slot != NO_LEG) {
        Basis axes[MAX_BONES];
        const int leg = leg_in(rest, bone.slot);
        const int tip = rest->legs[leg].bone_count;
        pose_bone_axes(&builder->skeleton->shapes[shape], rest, leg, &(Vec3){0, 0, 0}, axes);
        basis = axes[clamp_int(bone.joint, 0, tip - 1)];
        origin = rest->legs[leg].joints[clamp_int(bone.joint, 0, tip)];
    }
    const Vec3 back = vec_negate(basis_to_local(&basis, origin));
    for (int axis = 0; axis < 3; axis++) {
        glb_put_floats(&builder->binds,
                       (double[]){vec_axis(basis.x, axis), vec_axis(basis.y, axis),
                                  vec_axis(basis.z, axis), 0},
                       4);
    }
    glb_put_floats(&builder->binds, (double[]){back.x, back.y, back.z, 1}, 4);
}

static Vec3 offset_in(const SkinBuilder *builder, int shape, JointId bone)
{
    const Pose *rest = &builder->rests[shape];
    const int leg = leg_in(rest, bone.slot);
    if (leg == NO_LEG || bone.joint > rest->legs[leg].bone_count) {
        return vec(0, 0, 0);
    }
    return bone.joint == 0
        ? vec_sub(rest->legs[leg].joints[0], rest->position)
        : vec(0, spider_bones(&builder->skeleton->shapes[shape], leg)->lengths[bone.joint - 1], 0);
}

static Vec3 scale_if(bool shown)
{
    return shown ? vec(1, 1, 1) : vec(0, 0, 0);
}

/* The hip of a leg that the shape lacks is scaled to zero, with all that is bound to it. */
static Vec3 scale_in(const SkinBuilder *builder, int shape, JointId bone)
{
    return scale_if(bone.joint > 0 || shape_has(&builder->rests[shape], bone));
}

/* Returns a property's first value, and adds a step animation if any later shape has another. */
static Vec3 add_steps(SkinBuilder *builder, JointId bone, const char *path,
                      Vec3 (*value_in)(const SkinBuilder *, int, JointId))
{
    const Skeleton *skeleton = builder->skeleton;
    const Vec3 first = value_in(builder, 0, bone);
    Buffer values = {0};
    bool changes = false;
    for (int interval = 0; interval < skeleton->interval_count; interval++) {
        const Vec3 value = value_in(builder, skeleton->intervals[interval].shape, bone);
        changes |= vec_distance2(value, first) > 0;
        glb_put_vec(&values, value);
    }
    if (changes) {
        glb_animate_steps(builder->glb, node_of(skeleton, bone), path, builder->interval_times,
                          glb_add_floats(builder->glb, &values, GLB_VECTORS));
    }
    buffer_free(&values);
    return first;
}

static void close_with_children(SkinBuilder *builder, JointId bone)
{
    const Skeleton *skeleton = builder->skeleton;
    Buffer *json = &builder->glb->lists[GLB_NODES];
    buffer_add(json, ", \"children\": [");
    for (int slot = 0; slot < MAX_SLOTS; slot++) {
        if (skeleton->legs[slot].bone_count > 0 && (bone.slot == NO_LEG || bone.slot == slot)) {
            buffer_item(json);
            buffer_add(
                json, "%d",
                node_of(skeleton, (JointId){slot, bone.slot == NO_LEG ? 0 : bone.joint + 1}));
        }
    }
    for (int shape = 0; has_shells(builder) && shape < skeleton->shape_count; shape++) {
        if (shape_has(&builder->rests[shape], bone)) {
            buffer_add(json, ", %d", shell_of(builder, shape, bone));
        }
    }
    buffer_add(json, "]}");
}

static void add_bone(SkinBuilder *builder, JointId bone)
{
    Skeleton *skeleton = builder->skeleton;
    Glb *glb = builder->glb;
    const int node = node_of(skeleton, bone);
    const bool is_tip = bone.slot != NO_LEG && bone.joint == skeleton->legs[bone.slot].bone_count;
    NodeTransform transform = IDENTITY_TRANSFORM;
    if (bone.slot == NO_LEG) {
        transform.translation = skeleton->first_position;
        glb_animate(glb, node, "translation", &skeleton->positions, GLB_VECTORS);
    } else {
        transform.translation = add_steps(builder, bone, "translation", offset_in);
        transform.scale = add_steps(builder, bone, "scale", scale_in);
    }
    if (!is_tip) {
        RotationTrack *track =
            bone.slot == NO_LEG ? &skeleton->body : &skeleton->legs[bone.slot].bones[bone.joint];
        transform.rotation = track->first;
        glb_animate(glb, node, "rotation", &track->floats, GLB_QUATERNIONS);
    }
    char name[JOINT_NAME_SIZE];
    glb_open_node(glb, name_of(name, -1, bone), &transform, false);
    if (is_tip) {
        buffer_add(&glb->lists[GLB_NODES], "}");
    } else {
        close_with_children(builder, bone);
    }
    int shape = 0;
    while (!shape_has(&builder->rests[shape], (JointId){bone.slot, 0})) {
        shape++;
    }
    add_bind(builder, shape, bone);
}

static void add_shell(SkinBuilder *builder, int shape, JointId bone, int scales)
{
    char name[JOINT_NAME_SIZE];
    NodeTransform transform = IDENTITY_TRANSFORM;
    transform.scale = scale_if(shape == 0);
    const int node = glb_open_node(builder->glb, name_of(name, shape, bone), &transform, false);
    buffer_add(&builder->glb->lists[GLB_NODES], "}");
    glb_animate_steps(builder->glb, node, "scale", builder->interval_times, scales);
    add_bind(builder, shape, bone);
}

static void add_shells(SkinBuilder *builder, int shape)
{
    const Skeleton *skeleton = builder->skeleton;
    const Pose *rest = &builder->rests[shape];
    Buffer values = {0};
    for (int interval = 0; interval < skeleton->interval_count; interval++) {
        glb_put_vec(&values, scale_if(skeleton->intervals[interval].shape == shape));
    }
    const int scales = glb_add_floats(builder->glb, &values, GLB_VECTORS);
    add_shell(builder, shape, body, scales);
    for (const LegPose *leg = rest->legs; leg < rest->legs + rest->leg_count; leg++) {
        for (int bone = 0; bone < leg->bone_count; bone++) {
            add_shell(builder, shape, (JointId){leg->slot, bone}, scales);
        }
    }
}

static Status add_mesh(SkinBuilder *builder, int shape, int material, Error *error)
{
    PartModel part_model;
    LatheMesh lathe_mesh = {0};
    IndexedMesh model;
    Status status = spider_model_build(&builder->skeleton->shapes[shape], &builder->rests[shape],
                                       &part_model, error);
    for (int i = 0; status == TARSUS_OK && i < part_model.count; i++) {
        const JointId bone = {pose_slot(&builder->rests[shape], part_model.parts[i].leg),
                              part_model.parts[i].bone};
        lathe_mesh_add_part(&lathe_mesh, &part_model.parts[i],
                            has_shells(builder) ? shell_of(builder, shape, bone)
                                                : node_of(builder->skeleton, bone));
    }
    status = status == TARSUS_OK ? lathe_mesh_view(&lathe_mesh, true, &model, error) : status;
    if (status == TARSUS_OK) {
        char name[JOINT_NAME_SIZE] = "spider";
        if (shape > 0) {
            snprintf(name, sizeof name, "spider %d", shape + 1);
        }
        const int mesh = glb_add_mesh(builder->glb, name, &model, material, true);
        glb_open_node(builder->glb, name, &IDENTITY_TRANSFORM, true);
        buffer_add(&builder->glb->lists[GLB_NODES], ", \"mesh\": %d, \"skin\": 0}", mesh);
    }
    lathe_mesh_free(&lathe_mesh);
    part_model_free(&part_model);
    return status;
}

/* Every node so far is a joint, so a joint's number is its node's. */
static void add_skin(SkinBuilder *builder)
{
    Glb *glb = builder->glb;
    Buffer *json = &glb->lists[GLB_SKINS];
    glb_next(glb, GLB_SKINS);
    buffer_add(json,
               "{\"name\": \"rig\", \"skeleton\": %d, \"inverseBindMatrices\": %d, \"joints\": [",
               BODY_NODE, glb_add_floats(glb, &builder->binds, GLB_MATRICES));
    for (int node = 0; node < glb->counts[GLB_NODES]; node++) {
        buffer_item(json);
        buffer_add(json, "%d", node);
    }
    buffer_add(json, "]}");
}

static Status prepare(SkinBuilder *builder, Error *error)
{
    Skeleton *skeleton = builder->skeleton;
    int joints = node_of(skeleton, past_legs);
    for (int shape = 0; shape < skeleton->shape_count; shape++) {
        rig_rest_pose(&skeleton->shapes[shape], &builder->rests[shape]);
        builder->first_shells[shape] = joints;
        joints = shell_of(builder, shape, past_legs);
        if (joints > MAX_SKIN_JOINTS) {
            return FAIL(error, TARSUS_ERROR_INPUT,
                        "events: the spider's %d shapes need more than the %d joints that glTF "
                        "holds; change its shape less often, or leave out the gltf output",
                        skeleton->shape_count, MAX_SKIN_JOINTS);
        }
    }
    if (has_shells(builder)) {
        Buffer times = {0};
        for (int interval = 0; interval < skeleton->interval_count; interval++) {
            glb_put_floats(&times, &skeleton->intervals[interval].time, 1);
        }
        builder->interval_times = glb_add_floats(builder->glb, &times, GLB_TIMES);
    }
    skeleton_finish(skeleton);
    return TARSUS_OK;
}

static Status add_all(SkinBuilder *builder, Error *error)
{
    const Skeleton *skeleton = builder->skeleton;
    TRY(prepare(builder, error));
    add_bone(builder, body);
    for (int slot = 0; slot < MAX_SLOTS; slot++) {
        const int bones = skeleton->legs[slot].bone_count;
        for (int joint = 0; bones > 0 && joint <= bones; joint++) {
            add_bone(builder, (JointId){slot, joint});
        }
    }
    for (int shape = 0; has_shells(builder) && shape < skeleton->shape_count; shape++) {
        add_shells(builder, shape);
    }
    add_skin(builder);
    glb_hang(builder->glb, BODY_NODE, skeleton->anchor, builder->root);
    const int material = glb_add_material(
        builder->glb, "spider", vec(UINT8_MAX, UINT8_MAX, UINT8_MAX), SPIDER_ROUGHNESS, false);
    for (int shape = 0; shape < skeleton->shape_count; shape++) {
        TRY(add_mesh(builder, shape, material, error));
    }
    return TARSUS_OK;
}

Status skeleton_to_glb(Skeleton *skeleton, Glb *glb, GlbRoot *root, Error *error)
{
    const size_t shapes = (size_t)skeleton->shape_count;
    SkinBuilder builder = {skeleton, glb, root, .rests = calloc(shapes, sizeof(Pose)),
                           .first_shells = calloc(shapes, sizeof(int))};
    const Status status = builder.rests != NULL && builder.first_shells != NULL
        ? add_all(&builder, error)
        : FAIL_MEMORY(error);
    free(builder.rests);
    free(builder.first_shells);
    buffer_free(&builder.binds);
    return status;
}
