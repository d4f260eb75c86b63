#include "export/run/links_glb.h"

#include <stdio.h>
#include <stdlib.h>

#define LINK_ROUGHNESS 0.5

enum { NO_MESH = -1 };

static Vec3 vertex_in_link(const void *context, size_t index, Attribute attribute)
{
    (void)attribute;
    const CreatureMesh *mesh = context;
    const float *at = mesh->vertices[index].position;
    return affine_point(&mesh->bindings->inverse_bind,
                        vec((double)at[0], (double)at[1], (double)at[2]));
}

static void triangle_in_link(const void *context, size_t index, uint32_t corners[3])
{
    const CreatureMesh *mesh = context;
    const bool is_mirrored = affine_mirrors(&mesh->bindings->inverse_bind);
    for (size_t i = 0; i < 3; i++) {
        corners[is_mirrored ? 2 - i : i] = mesh->corners[3 * index + i];
    }
}

/* Meshes of one colour share a material. */
static void add_materials(const CreatureModel *model, Glb *glb, int materials[])
{
    for (int i = 0; i < model->mesh_count; i++) {
        const Colour colour = model->meshes[i].colour;
        int first = 0;
        while (first < i && vec_distance2(model->meshes[first].colour, colour) > 0) {
            first++;
        }
        char name[32];
        snprintf(name, sizeof name, "link colour %d", glb->counts[GLB_MATERIALS] + 1);
        materials[i] = first < i ? materials[first]
                                 : glb_add_material(glb, name, colour, LINK_ROUGHNESS, true);
    }
}

/* One glTF mesh, with a primitive for each of the link's meshes. */
static int add_link_mesh(const CreatureModel *model, int node, const int materials[], Glb *glb)
{
    int index = NO_MESH;
    for (int i = 0; i < model->mesh_count; i++) {
        const CreatureMesh *mesh = &model->meshes[i];
        if (mesh->triangle_count > 0 && mesh->bindings->node == node) {
            const IndexedMesh view = {mesh->vertex_count,
                                      mesh->triangle_count,
                                      .has[ATTRIBUTE_POSITION] = true,
                                      .vertex = vertex_in_link,
                                      .triangle = triangle_in_link,
                                      .context = mesh};
            index = index == NO_MESH ? glb_open_mesh(glb, model->nodes[node].name) : index;
            glb_add_primitive(glb, &view, materials[i], false);
        }
    }
    if (index != NO_MESH) {
        glb_close_mesh(glb);
    }
    return index;
}

static void add_link(const CreatureModel *model, int node, int mesh, Glb *glb)
{
    const NodeTransform transform =
        glb_split_transform(&model->nodes[node].local, IDENTITY_TRANSFORM.rotation);
    Buffer *json = &glb->lists[GLB_NODES];
    glb_open_node(glb, model->nodes[node].name, &transform, false);
    if (mesh != NO_MESH) {
        buffer_add(json, ", \"mesh\": %d", mesh);
    }
    int count = 0;
    for (int child = node + 1; child < model->node_count; child++) {
        if (model->nodes[child].parent == node) {
            buffer_add(json, count++ == 0 ? ", \"children\": [%d" : ", %d", child);
        }
    }
    buffer_add(json, count > 0 ? "]}" : "}");
}

Status links_to_glb(const CreatureModel *model, Glb *glb, Error *error)
{
    int *materials = calloc((size_t)model->mesh_count + 1, sizeof *materials);
    if (materials == NULL) {
        return FAIL_MEMORY(error);
    }
    add_materials(model, glb, materials);
    for (int node = 0; node < model->node_count; node++) {
        add_link(model, node, add_link_mesh(model, node, materials, glb), glb);
    }
    free(materials);
    return TARSUS_OK;
}
