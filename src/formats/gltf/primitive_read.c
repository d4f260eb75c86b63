#include "formats/gltf/primitive_read.h"

#include <stdio.h>

static Status read_material(const GltfObject *object, void *item)
{
    GltfMaterial *material = item;
    *material = (GltfMaterial){"", {1, 1, 1, 1}};
    GltfObject pbr;
    TRY(gltf_text(object, "name", &material->name));
    TRY(gltf_object(object, "pbrMetallicRoughness", &pbr));
    return gltf_numbers(&pbr, "baseColorFactor", 4, material->base_colour);
}

/* Reads an attribute such as JOINTS_0, which has four values for each vertex. */
static Status read_set(const GltfObject *attributes, const char *stem, int set, size_t vertex_count,
                       const GltfAccessor **accessor)
{
    char key[32];
    snprintf(key, sizeof key, "%s_%d", stem, set);
    TRY(gltf_accessor(attributes, key, GLTF_VEC4, accessor));
    return *accessor == NULL || (*accessor)->count >= vertex_count
        ? TARSUS_OK
        : GLTF_REFUSE(attributes, "%s has fewer elements than POSITION", key);
}

static Status read_joint_sets(const GltfObject *attributes, GltfPrimitive *primitive)
{
    const size_t count = primitive->positions->count;
    for (int set = 0; set < MAX_GLTF_JOINT_SETS; set++) {
        TRY(read_set(attributes, "JOINTS", set, count, &primitive->joints[set]));
        TRY(read_set(attributes, "WEIGHTS", set, count, &primitive->weights[set]));
        if (primitive->joints[set] == NULL || primitive->weights[set] == NULL) {
            break;
        }
        primitive->joint_set_count++;
    }
    return TARSUS_OK;
}

/* Colours are only decoration, so faulty ones are passed over. */
static const GltfAccessor *find_colours(const GltfObject *attributes, size_t vertex_count)
{
    GltfObject quiet = *attributes;
    Error ignored;
    quiet.error = &ignored;
    const GltfAccessor *colours = NULL;
    const bool found = gltf_accessor(&quiet, "COLOR_0", GLTF_VEC3, &colours) == TARSUS_OK
        || gltf_accessor(&quiet, "COLOR_0", GLTF_VEC4, &colours) == TARSUS_OK;
    return found && colours != NULL && colours->count >= vertex_count ? colours : NULL;
}

static Status count_triangles(const GltfObject *object, GltfPrimitive *primitive)
{
    const GltfAccessor *indices = primitive->indices;
    if (indices != NULL && (indices->component == GLTF_FLOAT || indices->normalised)) {
        return GLTF_REFUSE(object, "a primitive's indices must be integers");
    }
    const size_t corners = indices != NULL ? indices->count : primitive->positions->count;
    if (primitive->mode == GLTF_TRIANGLES) {
        primitive->triangle_count = corners / 3;
    } else if (primitive->mode > GLTF_TRIANGLES && corners > 2) {
        primitive->triangle_count = corners - 2;
    }
    return TARSUS_OK;
}

static Status read_primitive(const GltfObject *object, void *item)
{
    GltfPrimitive *primitive = item;
    size_t mode = GLTF_TRIANGLES;
    TRY(gltf_size(object, "mode", &mode));
    if (mode >= GLTF_MODES) {
        return GLTF_REFUSE(object, "mode must be from 0 to %d", GLTF_MODES - 1);
    }
    primitive->mode = (GltfMode)mode;
    GltfObject attributes;
    TRY(gltf_index(object, "material", object->gltf->material_count, &primitive->material));
    TRY(gltf_accessor(object, "indices", GLTF_SCALAR, &primitive->indices));
    TRY(gltf_require(object, "attributes"));
    TRY(gltf_object(object, "attributes", &attributes));
    TRY(gltf_accessor(&attributes, "POSITION", GLTF_VEC3, &primitive->positions));
    if (primitive->positions == NULL) {
        return TARSUS_OK;
    }
    primitive->colours = find_colours(&attributes, primitive->positions->count);
    TRY(read_joint_sets(&attributes, primitive));
    return count_triangles(object, primitive);
}

static Status read_gltf_mesh(const GltfObject *object, void *item)
{
    GltfMesh *mesh = item;
    void *items = NULL;
    mesh->name = "";
    TRY(gltf_text(object, "name", &mesh->name));
    TRY(gltf_read_list(object, "primitives", sizeof(GltfPrimitive), read_primitive, &items,
                       &mesh->primitive_count));
    mesh->primitives = items;
    return TARSUS_OK;
}

Status gltf_read_meshes(const GltfObject *root)
{
    Gltf *gltf = root->gltf;
    void *items = NULL;
    TRY(gltf_read_list(root, "materials", sizeof(GltfMaterial), read_material, &items,
                       &gltf->material_count));
    gltf->materials = items;
    TRY(gltf_read_list(root, "meshes", sizeof(GltfMesh), read_gltf_mesh, &items,
                       &gltf->mesh_count));
    gltf->meshes = items;
    return TARSUS_OK;
}

/* Where a triangle's corner comes in the primitive's sequence of vertices. */
static size_t corner_place(GltfMode mode, size_t triangle, size_t corner)
{
    if (mode == GLTF_TRIANGLE_FAN) {
        return corner == 0 ? 0 : triangle + corner;
    }
    if (mode == GLTF_TRIANGLE_STRIP) {
        return triangle + (triangle % 2 == 1 && corner > 0 ? 3 - corner : corner);
    }
    return 3 * triangle + corner;
}

bool gltf_triangle(const GltfPrimitive *primitive, size_t index, size_t vertices[3])
{
    for (size_t corner = 0; corner < 3; corner++) {
        const size_t place = corner_place(primitive->mode, index, corner);
        const double vertex =
            primitive->indices != NULL ? gltf_scalar(primitive->indices, place) : (double)place;
        if (vertex < 0 || vertex >= (double)primitive->positions->count) {
            return false;
        }
        vertices[corner] = (size_t)vertex;
    }
    return true;
}
