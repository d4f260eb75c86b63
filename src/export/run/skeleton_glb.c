/*
 * The nodes are the body, and then each leg's joints from hip to tip. A spider that keeps its shape
 * has one mesh, bound to those. Otherwise each build has a mesh, bound to shells: children of the
 * bones, which shrink to nothing while that build is not the spider's. glTF hides a skin no other
 * way.
 */
#include "export/run/skeleton.h"

#include "render/model/lathe_mesh.h"

#include <stdio.h>
#include <stdlib.h>

#define SHELL_ROUGHNESS 0.45

enum { BODY_NODE = 0, NAME_SIZE = 48, MAX_JOINTS = UINT16_MAX };

typedef struct {
    Skeleton *skeleton;
    Glb *glb;
    int times, era_times; /* Accessors. */
    Pose *rests;          /* For each build. */
    int *first_shells;    /* Likewise. */
    Buffer binds;         /* The inverse bind matrix of each joint. */
} Rigging;

/* The body is joint 0 of NO_LEG. */
typedef struct {
    int leg, joint;
} Bone;

static const Bone body = {NO_LEG, 0};

static bool has_shells(const Rigging *rigging)
{
    return rigging->skeleton->build_count > 1;
}

static int node_of(const Skeleton *skeleton, Bone bone)
{
    return bone.leg == NO_LEG ? BODY_NODE : 1 + bone.leg * (skeleton->bone_count + 1) + bone.joint;
}

static bool build_has(const Pose *rest, Bone bone)
{
    return bone.leg < rest->leg_count && bone.joint < rest->bone_count;
}

static int shell_of(const Rigging *rigging, int build, Bone bone)
{
    const int bones = rigging->rests[build].bone_count;
    return rigging->first_shells[build]
        + (bone.leg == NO_LEG ? 0 : 1 + bone.leg * bones + bone.joint);
}

/* A shell is named after its build, counted from 1. A bone itself has a `build` of −1. */
static const char *name_of(char name[NAME_SIZE], int build, Bone bone)
{
    const int used = build >= 0 ? snprintf(name, NAME_SIZE, "shell%d_", build + 1) : 0;
    if (bone.leg == NO_LEG) {
        snprintf(name + used, (size_t)(NAME_SIZE - used), "body");
    } else {
        snprintf(name + used, (size_t)(NAME_SIZE - used), "%s_%d", leg_name(bone.leg), bone.joint);
    }
    return name;
}

/* Joints past a build's tip lie on it, so the last joint of a leg is always its foot. */
static void add_bind(Rigging *rigging, const Pose *rest, Bone bone)
{
    Basis basis = rest->basis;
    Vec3 origin = rest->position;
    if (bone.leg != NO_LEG) {
        Basis axes[MAX_BONES];
        skeleton_axes(rest, bone.leg, &(Vec3){0, 0, 0}, axes);
        basis = axes[clamp_int(bone.joint, 0, rest->bone_count - 1)];
        origin = rest->legs[bone.leg].joints[clamp_int(bone.joint, 0, rest->bone_count)];
    }
    const Vec3 back = vec_negate(basis_to_local(&basis, origin));
    for (int axis = 0; axis < 3; axis++) {
        glb_put_floats(&rigging->binds,
                       (double[]){vec_axis(basis.x, axis), vec_axis(basis.y, axis),
                                  vec_axis(basis.z, axis), 0},
                       4);
    }
    glb_put_floats(&rigging->binds, (double[]){back.x, back.y, back.z, 1}, 4);
}

static Vec3 offset_in(const Rigging *rigging, int build, Bone bone)
{
    const Pose *rest = &rigging->rests[build];
    if (bone.leg >= rest->leg_count || bone.joint > rest->bone_count) {
        return vec(0, 0, 0);
    }
    return bone.joint == 0
        ? vec_sub(rest->legs[bone.leg].joints[0], rest->position)
        : vec(0, rigging->skeleton->builds[build].bone_lengths.lengths[bone.joint - 1], 0);
}

static Vec3 scale_if(bool shown)
{
    return shown ? vec(1, 1, 1) : vec(0, 0, 0);
}

/* The hip of a leg that the build lacks shrinks to nothing, with all that is bound to it. */
static Vec3 scale_in(const Rigging *rigging, int build, Bone bone)
{
    return scale_if(bone.joint > 0 || bone.leg < rigging->rests[build].leg_count);
}

/* Gives the first value, and animates it if any era has another. */
static Vec3 add_steps(Rigging *rigging, Bone bone, const char *path,
                      Vec3 (*value_in)(const Rigging *, int, Bone))
{
    const Skeleton *skeleton = rigging->skeleton;
    const Vec3 first = value_in(rigging, 0, bone);
    Buffer values = {0};
    bool changes = false;
    for (int era = 0; era < skeleton->era_count; era++) {
        const Vec3 value = value_in(rigging, skeleton->eras[era].build, bone);
        changes |= vec_distance2(value, first) > 0;
        glb_put_vec(&values, value);
    }
    if (changes) {
        glb_animate(rigging->glb, node_of(skeleton, bone), path, rigging->era_times,
                    glb_add_floats(rigging->glb, &values, GLB_VECTORS), true);
    }
    buffer_free(&values);
    return first;
}

static void close_with_children(Rigging *rigging, Bone bone)
{
    const Skeleton *skeleton = rigging->skeleton;
    Buffer *json = &rigging->glb->lists[GLB_NODES];
    buffer_add(json, ", \"children\": [");
    for (int leg = 0; leg < skeleton->leg_count; leg++) {
        if (bone.leg == NO_LEG || bone.leg == leg) {
            buffer_item(json);
            buffer_add(json, "%d",
                       node_of(skeleton, (Bone){leg, bone.leg == NO_LEG ? 0 : bone.joint + 1}));
        }
    }
    for (int build = 0; has_shells(rigging) && build < skeleton->build_count; build++) {
        if (build_has(&rigging->rests[build], bone)) {
            buffer_add(json, ", %d", shell_of(rigging, build, bone));
        }
    }
    buffer_add(json, "]}");
}

static void add_bone(Rigging *rigging, Bone bone)
{
    Skeleton *skeleton = rigging->skeleton;
    Glb *glb = rigging->glb;
    const int node = node_of(skeleton, bone);
    const bool is_tip = bone.joint == skeleton->bone_count;
    NodeTransform placing = IDENTITY_TRANSFORM;
    if (bone.leg == NO_LEG) {
        placing.translation = skeleton->first_position;
        glb_animate(glb, node, "translation", rigging->times,
                    glb_add_floats(glb, &skeleton->positions, GLB_VECTORS), false);
    } else {
        placing.translation = add_steps(rigging, bone, "translation", offset_in);
        placing.scale = add_steps(rigging, bone, "scale", scale_in);
    }
    if (!is_tip) {
        Turns *turns =
            bone.leg == NO_LEG ? &skeleton->body : &skeleton->bones[bone.leg][bone.joint];
        placing.rotation = turns->first;
        glb_animate(glb, node, "rotation", rigging->times,
                    glb_add_floats(glb, &turns->floats, GLB_QUATERNIONS), false);
    }
    char name[NAME_SIZE];
    glb_open_node(glb, name_of(name, -1, bone), &placing, bone.leg == NO_LEG);
    if (is_tip) {
        buffer_add(&glb->lists[GLB_NODES], "}");
    } else {
        close_with_children(rigging, bone);
    }
    const Pose *rest = rigging->rests;
    while (bone.leg >= rest->leg_count) {
        rest++;
    }
    add_bind(rigging, rest, bone);
}

static void add_shell(Rigging *rigging, int build, Bone bone, int scales)
{
    char name[NAME_SIZE];
    NodeTransform placing = IDENTITY_TRANSFORM;
    placing.scale = scale_if(build == 0);
    const int node = glb_open_node(rigging->glb, name_of(name, build, bone), &placing, false);
    buffer_add(&rigging->glb->lists[GLB_NODES], "}");
    glb_animate(rigging->glb, node, "scale", rigging->era_times, scales, true);
    add_bind(rigging, &rigging->rests[build], bone);
}

static void add_shells(Rigging *rigging, int build)
{
    const Skeleton *skeleton = rigging->skeleton;
    const Pose *rest = &rigging->rests[build];
    Buffer values = {0};
    for (int era = 0; era < skeleton->era_count; era++) {
        glb_put_vec(&values, scale_if(skeleton->eras[era].build == build));
    }
    const int scales = glb_add_floats(rigging->glb, &values, GLB_VECTORS);
    add_shell(rigging, build, body, scales);
    for (int i = 0; i < rest->leg_count * rest->bone_count; i++) {
        add_shell(rigging, build, (Bone){i / rest->bone_count, i % rest->bone_count}, scales);
    }
}

static Status add_mesh(Rigging *rigging, int build, int material, Error *error)
{
    PartModel figure;
    LatheMesh lathe_mesh = {0};
    IndexedMesh model;
    Status status = spider_model_build(&rigging->skeleton->builds[build], &rigging->rests[build],
                                       &figure, error);
    for (int i = 0; status == TARSUS_OK && i < figure.count; i++) {
        const Bone bone = {figure.parts[i].leg, figure.parts[i].bone};
        lathe_mesh_add_part(&lathe_mesh, &figure.parts[i],
                            has_shells(rigging) ? shell_of(rigging, build, bone)
                                                : node_of(rigging->skeleton, bone));
    }
    status = status == TARSUS_OK ? lathe_mesh_view(&lathe_mesh, true, &model, error) : status;
    if (status == TARSUS_OK) {
        char name[NAME_SIZE] = "spider";
        if (build > 0) {
            snprintf(name, sizeof name, "spider %d", build + 1);
        }
        const int mesh = glb_add_mesh(rigging->glb, name, &model, material, true);
        glb_open_node(rigging->glb, name, &IDENTITY_TRANSFORM, true);
        buffer_add(&rigging->glb->lists[GLB_NODES], ", \"mesh\": %d, \"skin\": 0}", mesh);
    }
    lathe_mesh_free(&lathe_mesh);
    part_model_free(&figure);
    return status;
}

/* Every node so far is a joint, so a joint's number is its node's. */
static void add_skin(Rigging *rigging)
{
    Glb *glb = rigging->glb;
    Buffer *json = &glb->lists[GLB_SKINS];
    glb_next(glb, GLB_SKINS);
    buffer_add(json,
               "{\"name\": \"rig\", \"skeleton\": %d, \"inverseBindMatrices\": %d, \"joints\": [",
               BODY_NODE, glb_add_floats(glb, &rigging->binds, GLB_MATRICES));
    for (int node = 0; node < glb->counts[GLB_NODES]; node++) {
        buffer_item(json);
        buffer_add(json, "%d", node);
    }
    buffer_add(json, "]}");
}

static Status prepare(Rigging *rigging, Error *error)
{
    Skeleton *skeleton = rigging->skeleton;
    int joints = node_of(skeleton, (Bone){skeleton->leg_count, 0});
    for (int build = 0; build < skeleton->build_count; build++) {
        Pose *rest = &rigging->rests[build];
        skeleton_rest_pose(&skeleton->builds[build], rest);
        rigging->first_shells[build] = joints;
        joints += 1 + rest->leg_count * rest->bone_count;
        if (joints > MAX_JOINTS) {
            return FAIL(error, TARSUS_ERROR_INPUT,
                        "events: the spider's %d shapes need more than the %d joints that glTF "
                        "holds; change its shape less often, or leave out the gltf output",
                        skeleton->build_count, MAX_JOINTS);
        }
    }
    if (has_shells(rigging)) {
        Buffer times = {0};
        for (int era = 0; era < skeleton->era_count; era++) {
            glb_put_floats(&times, &skeleton->eras[era].time, 1);
        }
        rigging->era_times = glb_add_floats(rigging->glb, &times, GLB_TIMES);
    }
    skeleton_finish(skeleton);
    return TARSUS_OK;
}

static Status add_all(Rigging *rigging, Error *error)
{
    const Skeleton *skeleton = rigging->skeleton;
    TRY(prepare(rigging, error));
    add_bone(rigging, body);
    for (int leg = 0; leg < skeleton->leg_count; leg++) {
        for (int joint = 0; joint <= skeleton->bone_count; joint++) {
            add_bone(rigging, (Bone){leg, joint});
        }
    }
    for (int build = 0; has_shells(rigging) && build < skeleton->build_count; build++) {
        add_shells(rigging, build);
    }
    add_skin(rigging);
    const int material = glb_add_material(
        rigging->glb, "spider", vec(UINT8_MAX, UINT8_MAX, UINT8_MAX), SHELL_ROUGHNESS, false);
    for (int build = 0; build < skeleton->build_count; build++) {
        TRY(add_mesh(rigging, build, material, error));
    }
    return TARSUS_OK;
}

Status skeleton_to_glb(Skeleton *skeleton, Glb *glb, int times, Error *error)
{
    const size_t builds = (size_t)skeleton->build_count;
    Rigging rigging = {skeleton, glb, times, .rests = calloc(builds, sizeof(Pose)),
                       .first_shells = calloc(builds, sizeof(int))};
    const Status status = rigging.rests != NULL && rigging.first_shells != NULL
        ? add_all(&rigging, error)
        : FAIL_MEMORY(error);
    free(rigging.rests);
    free(rigging.first_shells);
    buffer_free(&rigging.binds);
    return status;
}
