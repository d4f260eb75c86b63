#include "formats/gltf/node_read.h"

static Status read_transform(const GltfObject *object, Affine *local)
{
    if (gltf_member(object, "matrix") != NULL) {
        double matrix[16] = {0};
        TRY(gltf_numbers(object, "matrix", 16, matrix));
        *local = affine_from_matrix(matrix);
        return TARSUS_OK;
    }
    double t[3] = {0, 0, 0};
    double r[4] = {0, 0, 0, 1};
    double s[3] = {1, 1, 1};
    TRY(gltf_numbers(object, "translation", 3, t));
    TRY(gltf_numbers(object, "rotation", 4, r));
    TRY(gltf_numbers(object, "scale", 3, s));
    if (!isnormal(square(r[0]) + square(r[1]) + square(r[2]) + square(r[3]))) {
        return GLTF_REFUSE(object, "rotation must be a unit quaternion");
    }
    *local = affine_from_trs(vec(t[0], t[1], t[2]), (Quat){r[0], r[1], r[2], r[3]},
                             vec(s[0], s[1], s[2]));
    return TARSUS_OK;
}

static Status read_instances(const GltfObject *object, GltfInstances *instances)
{
    GltfObject extensions;
    GltfObject instancing;
    GltfObject attributes;
    TRY(gltf_object(object, "extensions", &extensions));
    TRY(gltf_object(&extensions, "EXT_mesh_gpu_instancing", &instancing));
    TRY(gltf_object(&instancing, "attributes", &attributes));
    TRY(gltf_accessor(&attributes, "TRANSLATION", GLTF_VEC3, &instances->translations));
    TRY(gltf_accessor(&attributes, "ROTATION", GLTF_VEC4, &instances->rotations));
    TRY(gltf_accessor(&attributes, "SCALE", GLTF_VEC3, &instances->scales));
    const GltfAccessor *given[] = {instances->translations, instances->rotations,
                                   instances->scales};
    const GltfAccessor *first = NULL;
    for (size_t i = 0; i < COUNT_OF(given); i++) {
        first = first != NULL ? first : given[i];
        if (given[i] != NULL && given[i]->count != first->count) {
            return GLTF_REFUSE(object, "its instances' attributes differ in their counts");
        }
    }
    instances->count = first != NULL ? first->count : 1;
    return TARSUS_OK;
}

static Status read_gltf_node(const GltfObject *object, void *item)
{
    GltfNode *node = item;
    *node =
        (GltfNode){"", .parent = GLTF_NONE, .first_child = GLTF_NONE, .next_sibling = GLTF_NONE};
    TRY(gltf_text(object, "name", &node->name));
    TRY(gltf_index(object, "mesh", object->gltf->mesh_count, &node->mesh));
    TRY(gltf_index(object, "skin", object->gltf->skin_count, &node->skin));
    TRY(read_transform(object, &node->local));
    return read_instances(object, &node->instances);
}

static Status read_skin(const GltfObject *object, void *item)
{
    Gltf *gltf = object->gltf;
    GltfSkin *skin = item;
    const Json *joints = NULL;
    const GltfAccessor *matrices = NULL;
    skin->name = "";
    TRY(gltf_text(object, "name", &skin->name));
    TRY(gltf_list(object, "joints", &joints));
    TRY(gltf_accessor(object, "inverseBindMatrices", GLTF_MAT4, &matrices));
    if (matrices != NULL && matrices->count < (size_t)joints->count) {
        return GLTF_REFUSE(object, "has fewer inverseBindMatrices than joints");
    }
    skin->joints = arena_zeroed(&gltf->arena, (size_t)joints->count * sizeof *skin->joints);
    if (skin->joints == NULL) {
        return FAIL_MEMORY(object->error);
    }
    for (const Json *value = joints->first; value != NULL; value = value->next) {
        GltfJoint *joint = &skin->joints[skin->joint_count];
        TRY(gltf_index_item(object, "joints", value, gltf->node_count, &joint->node));
        joint->inverse_bind = AFFINE_IDENTITY;
        if (matrices != NULL) {
            double matrix[16] = {0};
            gltf_element(matrices, (size_t)skin->joint_count, matrix);
            joint->inverse_bind = affine_from_matrix(matrix);
        }
        skin->joint_count++;
    }
    return TARSUS_OK;
}

static Status link_children(const GltfObject *object)
{
    GltfNode *nodes = object->gltf->nodes;
    const Json *children = NULL;
    TRY(gltf_list(object, "children", &children));
    int *link = &nodes[object->index].first_child;
    for (const Json *value = children->first; value != NULL; value = value->next) {
        int child = 0;
        TRY(gltf_index_item(object, "children", value, object->gltf->node_count, &child));
        if (nodes[child].parent != GLTF_NONE) {
            return GLTF_REFUSE(object,
                               "node %d is already a child of node %d; nodes must form trees",
                               child, nodes[child].parent);
        }
        nodes[child].parent = object->index;
        *link = child;
        link = &nodes[child].next_sibling;
    }
    return TARSUS_OK;
}

/* Marks the nodes that the default scene lists. Without a default, the first scene serves. */
static Status mark_scene(const GltfObject *root)
{
    Gltf *gltf = root->gltf;
    const Json *scenes = NULL;
    int chosen = 0;
    TRY(gltf_list(root, "scenes", &scenes));
    TRY(gltf_index(root, "scene", scenes->count, &chosen));
    GltfObject scene = {gltf, "scenes", 0, scenes->first, root->error};
    for (; scene.index < chosen; scene.index++) {
        scene.json = scene.json->next;
    }
    if (scene.json != NULL && scene.json->kind != JSON_OBJECT) {
        return GLTF_REFUSE(root, "scenes must be a list of objects");
    }
    for (int i = 0; i < gltf->node_count; i++) {
        gltf->nodes[i].in_scene = scene.json == NULL;
    }
    const Json *listed = NULL;
    TRY(gltf_list(&scene, "nodes", &listed));
    for (const Json *value = listed->first; value != NULL; value = value->next) {
        int node = 0;
        TRY(gltf_index_item(&scene, "nodes", value, gltf->node_count, &node));
        gltf->nodes[node].in_scene = true;
    }
    return TARSUS_OK;
}

/* The next node of a depth-first walk, which needs no stack however deep the tree is. */
static int next_in_tree(const GltfNode nodes[], int node)
{
    if (nodes[node].first_child != GLTF_NONE) {
        return nodes[node].first_child;
    }
    while (node != GLTF_NONE && nodes[node].next_sibling == GLTF_NONE) {
        node = nodes[node].parent;
    }
    return node != GLTF_NONE ? nodes[node].next_sibling : GLTF_NONE;
}

/* Passes transforms and membership of the scene down from `top`. Returns the tree's size. */
static int place_tree(GltfNode nodes[], int top)
{
    int count = 1;
    nodes[top].world = nodes[top].local;
    for (int i = next_in_tree(nodes, top); i != GLTF_NONE; i = next_in_tree(nodes, i), count++) {
        const GltfNode *parent = &nodes[nodes[i].parent];
        nodes[i].world = affine_compose(&parent->world, &nodes[i].local);
        nodes[i].in_scene = nodes[i].in_scene || parent->in_scene;
    }
    return count;
}

/* As no node has two parents, one that no root leads to is in a cycle, or hangs from one. */
static Status place_nodes(const GltfObject *root)
{
    Gltf *gltf = root->gltf;
    int placed = 0;
    for (int i = 0; i < gltf->node_count; i++) {
        placed += gltf->nodes[i].parent == GLTF_NONE ? place_tree(gltf->nodes, i) : 0;
    }
    return placed == gltf->node_count
        ? TARSUS_OK
        : GLTF_REFUSE(root, "its nodes have a cycle, in which a node is its own ancestor");
}

Status gltf_read_nodes(const GltfObject *root)
{
    Gltf *gltf = root->gltf;
    const Json *nodes = NULL;
    void *items = NULL;
    TRY(gltf_list(root, "nodes", &nodes));
    gltf->node_count = nodes->count; /* Skins and nodes refer to each other. */
    TRY(gltf_read_list(root, "skins", sizeof(GltfSkin), read_skin, &items, &gltf->skin_count));
    gltf->skins = items;
    TRY(gltf_read_list(root, "nodes", sizeof(GltfNode), read_gltf_node, &items, &gltf->node_count));
    gltf->nodes = items;
    for (GltfObject node = {gltf, "nodes", 0, nodes->first, root->error}; node.json != NULL;
         node.json = node.json->next, node.index++) {
        TRY(link_children(&node));
    }
    TRY(mark_scene(root));
    return place_nodes(root);
}

Affine gltf_instance_transform(const GltfNode *node, size_t instance)
{
    const GltfInstances *all = &node->instances;
    double r[4] = {0, 0, 0, 1};
    if (all->rotations != NULL) {
        gltf_element(all->rotations, instance, r);
    }
    const Affine own = affine_from_trs(
        all->translations != NULL ? gltf_vec3(all->translations, instance) : vec(0, 0, 0),
        (Quat){r[0], r[1], r[2], r[3]},
        all->scales != NULL ? gltf_vec3(all->scales, instance) : vec(1, 1, 1));
    return affine_compose(&node->world, &own);
}

bool gltf_skinned_position(const Gltf *gltf, const GltfSkin *skin, const GltfPrimitive *primitive,
                           size_t vertex, Vec3 *position)
{
    const Vec3 bound = gltf_vec3(primitive->positions, vertex);
    Vec3 sum = vec(0, 0, 0);
    double total = 0;
    for (int set = 0; set < primitive->joint_set_count; set++) {
        double joints[4] = {0};
        double weights[4] = {0};
        gltf_element(primitive->joints[set], vertex, joints);
        gltf_element(primitive->weights[set], vertex, weights);
        for (int i = 0; i < 4; i++) {
            if (weights[i] == 0) {
                continue;
            }
            if (!(joints[i] >= 0 && joints[i] < skin->joint_count)) {
                return false;
            }
            const GltfJoint *joint = &skin->joints[(int)joints[i]];
            const Vec3 in_joint = affine_point(&joint->inverse_bind, bound);
            sum =
                vec_along(sum, affine_point(&gltf->nodes[joint->node].world, in_joint), weights[i]);
            total += weights[i];
        }
    }
    *position = total != 0 ? vec_scale(sum, 1 / total) : bound;
    return true;
}
