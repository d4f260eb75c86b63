#include "creature/skin/skeleton.h"

/* A foot is lower than this share of the stature. */
#define FOOT_HEIGHT 0.4

/* Two nodes are at the same place if they are within this share of the stature. */
#define SAME_PLACE 0.02

/* No creature is this large, and squares of lengths stay finite. */
#define LARGEST_COORDINATE 1e12

/* The most vertices that are tried in a search for the nearest. */
enum { MAX_SAMPLES = 20000 };

bool skeleton_is_under(const Skeleton *skeleton, int node, int top)
{
    while (node != NO_NODE && node != top) {
        node = skeleton->nodes[node].parent;
    }
    return node != NO_NODE;
}

/* Sorts the nodes with parents first, and adds up the flesh of each branch. */
static void measure_branches(Skeleton *skeleton)
{
    SkeletonNode *nodes = skeleton->nodes;
    int count = 0;
    for (int next = -1; next < count; next++) {
        const int parent = next < 0 ? NO_NODE : skeleton->order[next];
        for (int i = 0; i < skeleton->node_count; i++) {
            if (nodes[i].parent == parent) {
                skeleton->order[count++] = i;
                nodes[i].branch_bottom = nodes[i].bottom;
                nodes[i].branch_flesh = 0;
            }
        }
    }
    for (size_t i = 0; i < skeleton->flesh_count; i++) {
        nodes[skeleton->flesh[i].node].branch_flesh++;
    }
    while (count-- > 0) {
        const SkeletonNode *node = &nodes[skeleton->order[count]];
        if (node->parent != NO_NODE) {
            SkeletonNode *parent = &nodes[node->parent];
            parent->branch_bottom = lesser(parent->branch_bottom, node->branch_bottom);
            parent->branch_flesh += node->branch_flesh;
        }
    }
}

/*
 * The node that a rigid mesh counts as flesh of, or NO_NODE for scenery. In a model with a skin it
 * is the nearest joint above. Otherwise a mesh that is alone under a pivot belongs to the pivot.
 */
static int rigid_owner(const Gltf *gltf, const bool is_joint[], bool has_skin, int node)
{
    const GltfNode *nodes = gltf->nodes;
    if (has_skin) {
        while (node != GLTF_NONE && !is_joint[node]) {
            node = nodes[node].parent;
        }
        return node;
    }
    const int parent = nodes[node].parent;
    const bool is_alone = parent != GLTF_NONE && nodes[parent].mesh == GLTF_NONE
        && nodes[parent].first_child == node && nodes[node].next_sibling == GLTF_NONE
        && nodes[node].first_child == GLTF_NONE;
    return is_alone ? parent : node;
}

static Vec3 rest_position(const Gltf *gltf, const CreatureMesh *mesh, const CreatureVertex *vertex)
{
    const Vec3 local =
        vec((double)vertex->position[0], (double)vertex->position[1], (double)vertex->position[2]);
    Vec3 sum = vec(0, 0, 0);
    for (int i = 0; i < MAX_VERTEX_WEIGHTS && vertex->weights[i] > 0; i++) {
        const CreatureBinding *binding = &mesh->bindings[vertex->bindings[i]];
        const Vec3 bound = affine_point(&binding->inverse_bind, local);
        sum = vec_along(sum, affine_point(&gltf->nodes[binding->node].world, bound),
                        (double)vertex->weights[i]);
    }
    return sum;
}

typedef struct {
    Vec3 low, high;
} Extent;

static void extend(Extent *extent, Vec3 point)
{
    *extent = (Extent){vec_min(extent->low, point), vec_max(extent->high, point)};
}

static void gather_flesh(const Gltf *gltf, const CreatureMesh meshes[], int mesh_count,
                         const Basis *rotation, Skeleton *skeleton)
{
    bool is_joint[MAX_SKELETON_NODES] = {false};
    for (const CreatureMesh *mesh = meshes; mesh < meshes + mesh_count; mesh++) {
        for (int i = 0; i < mesh->binding_count && mesh->binding_count > 1; i++) {
            is_joint[mesh->bindings[i].node] = skeleton->has_skin = true;
        }
    }
    Extent scene = {{HUGE_VAL, HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}};
    Extent flesh = scene;
    for (const CreatureMesh *mesh = meshes; mesh < meshes + mesh_count; mesh++) {
        const int owner = rigid_owner(gltf, is_joint, skeleton->has_skin, mesh->bindings[0].node);
        for (size_t i = 0; i < mesh->vertex_count; i++) {
            const CreatureVertex *vertex = &mesh->vertices[i];
            const Vec3 point = basis_to_world(rotation, rest_position(gltf, mesh, vertex));
            extend(&scene, point);
            if (owner != NO_NODE) {
                extend(&flesh, point);
                skeleton->flesh[skeleton->flesh_count++] = (Flesh){
                    point,
                    mesh->binding_count > 1 ? mesh->bindings[vertex->bindings[0]].node : owner};
            }
        }
    }
    skeleton->size = vec_distance(flesh.low, flesh.high);
    skeleton->scene_size = vec_distance(scene.low, scene.high);
}

static bool is_in_range(Vec3 point)
{
    return vec_length(point) < LARGEST_COORDINATE;
}

/* False if the transforms have put something out of range, or there is no height to the flesh. */
static bool measure_flesh(Skeleton *skeleton)
{
    double sum = 0;
    bool in_range = true;
    skeleton->ground = HUGE_VAL;
    for (size_t i = 0; i < skeleton->flesh_count; i++) {
        const Flesh *flesh = &skeleton->flesh[i];
        SkeletonNode *node = &skeleton->nodes[flesh->node];
        node->bottom = lesser(node->bottom, flesh->point.y);
        skeleton->ground = lesser(skeleton->ground, flesh->point.y);
        sum += flesh->point.y;
        in_range = in_range && is_in_range(flesh->point);
    }
    for (int i = 0; i < skeleton->node_count; i++) {
        in_range = in_range && is_in_range(skeleton->nodes[i].place);
    }
    skeleton->stature = sum / greater((double)skeleton->flesh_count, 1) - skeleton->ground;
    return in_range && skeleton->stature > 1 / LARGEST_COORDINATE;
}

/* Whether `node` is at least two bones down a branch that `foot` is not on. */
static bool could_carry(const Skeleton *skeleton, int node, int foot)
{
    const int parent = skeleton->nodes[node].parent;
    return parent != NO_NODE && !skeleton_is_under(skeleton, foot, parent)
        && !skeleton_is_under(skeleton, node, foot)
        && skeleton->nodes[parent].place.y
        > skeleton->nodes[foot].place.y - SAME_PLACE * skeleton->stature;
}

/* The end of a chain that is where `foot` is, or NO_NODE. */
static int node_at_foot(const Skeleton *skeleton, int foot)
{
    const SkeletonNode *nodes = skeleton->nodes;
    for (int i = 0; i < skeleton->node_count; i++) {
        const int node = skeleton->order[i];
        if (vec_distance(nodes[node].place, nodes[foot].place) < SAME_PLACE * skeleton->stature
            && could_carry(skeleton, node, foot) && nodes[nodes[node].parent].branch_flesh > 0) {
            return node;
        }
    }
    return NO_NODE;
}

/* The node whose flesh is nearest to `foot`, if that could carry it, or else NO_NODE. */
static int flesh_at_foot(const Skeleton *skeleton, int foot)
{
    int nearest = NO_NODE;
    double least = HUGE_VAL;
    for (size_t i = 0; i < skeleton->flesh_count; i += 1 + skeleton->flesh_count / MAX_SAMPLES) {
        const Flesh *flesh = &skeleton->flesh[i];
        const double distance = vec_distance2(flesh->point, skeleton->nodes[foot].place);
        if (distance < least && !skeleton_is_under(skeleton, flesh->node, foot)) {
            least = distance;
            nearest = flesh->node;
        }
    }
    return nearest != NO_NODE && could_carry(skeleton, nearest, foot) ? nearest : NO_NODE;
}

/* Whether the node is low and small, and yet hangs straight from the root or the trunk. */
static bool is_loose_foot(const Skeleton *skeleton, const SkeletonNode *node)
{
    const size_t half = skeleton->flesh_count / 2;
    return node->place.y < skeleton->ground + FOOT_HEIGHT * skeleton->stature
        && node->branch_flesh < half
        && (node->parent == NO_NODE || skeleton->nodes[node->parent].branch_flesh > half);
}

/*
 * Animators often make a foot the target of the leg's IK, so that it is no part of the leg's chain
 * but carries the foot's vertices. Each such node is hung from the end of its leg.
 */
static void hang_loose_feet(Skeleton *skeleton)
{
    for (int foot = 0; foot < skeleton->node_count; foot++) {
        SkeletonNode *node = &skeleton->nodes[foot];
        if (!is_loose_foot(skeleton, node)) {
            continue;
        }
        int carrier = node_at_foot(skeleton, foot);
        if (carrier == NO_NODE && node->branch_flesh > 0) {
            carrier = flesh_at_foot(skeleton, foot);
        }
        node->parent = carrier != NO_NODE ? carrier : node->parent;
    }
}

Status skeleton_survey(const Gltf *gltf, const CreatureMesh meshes[], int mesh_count,
                       const Basis *rotation, Arena *arena, Skeleton *skeleton, Error *error)
{
    size_t vertex_count = 0;
    for (int i = 0; i < mesh_count; i++) {
        vertex_count += meshes[i].vertex_count;
    }
    const size_t count = (size_t)gltf->node_count;
    *skeleton = (Skeleton){.path = gltf->path,
                           .nodes = arena_zeroed(arena, count * sizeof *skeleton->nodes),
                           .order = arena_zeroed(arena, count * sizeof *skeleton->order),
                           .node_count = gltf->node_count,
                           .flesh = arena_zeroed(arena, vertex_count * sizeof *skeleton->flesh)};
    if (skeleton->nodes == NULL || skeleton->order == NULL || skeleton->flesh == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        const GltfNode *node = &gltf->nodes[i];
        skeleton->nodes[i] = (SkeletonNode){.name = node->name,
                                            .place = basis_to_world(rotation, node->world.origin),
                                            .parent = node->parent,
                                            .bottom = HUGE_VAL};
    }
    gather_flesh(gltf, meshes, mesh_count, rotation, skeleton);
    if (!measure_flesh(skeleton)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s is flat or out of range in its rest pose; check the scales of its nodes",
                    gltf->path);
    }
    measure_branches(skeleton);
    hang_loose_feet(skeleton);
    measure_branches(skeleton);
    return TARSUS_OK;
}
