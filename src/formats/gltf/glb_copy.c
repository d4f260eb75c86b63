#include "formats/gltf/glb_copy.h"

#include "base/decimal.h"
#include "formats/gltf/glb_buffers.h"
#include "formats/json/checksummed_json.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A PNG file of one white pixel, which stands in for an image that could not be loaded. */
static const unsigned char white_png[] = {
    0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0x00, 0x00, 0x00, 0x0d, 0x49, 0x48,
    0x44, 0x52, 0x00, 0x00, 0x00, 0x01, 0x00, 0x00, 0x00, 0x01, 0x08, 0x00, 0x00, 0x00,
    0x00, 0x3a, 0x7e, 0x9b, 0x55, 0x00, 0x00, 0x00, 0x0a, 0x49, 0x44, 0x41, 0x54, 0x78,
    0x9c, 0x63, 0xf8, 0x0f, 0x00, 0x01, 0x01, 0x01, 0x00, 0xb1, 0x38, 0xf6, 0x14, 0x00,
    0x00, 0x00, 0x00, 0x49, 0x45, 0x4e, 0x44, 0xae, 0x42, 0x60, 0x82};

static void put_json(Buffer *out, const Json *json)
{
    char text[DECIMAL_SHORT_MAX];
    if (json->kind == JSON_LIST || json->kind == JSON_OBJECT) {
        buffer_add(out, json->kind == JSON_LIST ? "[" : "{");
        for (const Json *item = json->first; item != NULL; item = item->next) {
            if (item->key != NULL) {
                buffer_key(out, item->key);
            } else {
                buffer_item(out);
            }
            put_json(out, item);
        }
        buffer_add(out, json->kind == JSON_LIST ? "]" : "}");
    } else if (json->kind == JSON_STRING) {
        buffer_string(out, json->text);
    } else if (json->kind == JSON_NUMBER) {
        buffer_add(out, "%s", decimal_round_trip(text, json->number));
    } else {
        buffer_add(out, json->kind == JSON_NULL ? "null" : json->number != 0 ? "true" : "false");
    }
}

/* Opens an object with the members of `json`, but for those in `omitted`, which ends with NULL. */
static void open_without(Buffer *out, const Json *json, const char *const omitted[])
{
    buffer_add(out, "{");
    for (const Json *member = json->first; member != NULL; member = member->next) {
        const char *const *key = omitted;
        while (*key != NULL && strcmp(*key, member->key) != 0) {
            key++;
        }
        if (*key == NULL) {
            buffer_key(out, member->key);
            put_json(out, member);
        }
    }
}

static const Json *first_of(const Gltf *gltf, const char *key)
{
    const Json *list = json_member(gltf->json, key, JSON_LIST);
    return list != NULL ? list->first : NULL;
}

static void copy_list(Glb *glb, const Gltf *gltf, GlbList list, const char *key)
{
    for (const Json *item = first_of(gltf, key); item != NULL; item = item->next) {
        glb_next(glb, list);
        put_json(&glb->lists[list], item);
    }
}

/* Each buffer is copied whole, since views may overlap and must keep their alignment. */
static void copy_views(Glb *glb, const Gltf *gltf)
{
    static const char *const placing[] = {"buffer", "byteOffset", "extensions", NULL};
    uint64_t *starts = calloc((size_t)gltf->buffer_count + 1, sizeof *starts);
    if (starts == NULL) {
        glb->failed = true;
        return;
    }
    for (int i = 0; i < gltf->buffer_count; i++) {
        starts[i] = glb_add_bytes(glb, gltf->buffers[i].bytes, gltf->buffers[i].size);
    }
    Buffer *out = &glb->lists[GLB_VIEWS];
    for (const Json *item = first_of(gltf, "bufferViews"); item != NULL; item = item->next) {
        const GltfView *view = &gltf->views[glb_next(glb, GLB_VIEWS)];
        int64_t buffer = 0;
        json_member_integer(item, "buffer", 0, gltf->buffer_count - 1, &buffer);
        open_without(out, item, placing);
        buffer_add(out, ", \"buffer\": 0, \"byteOffset\": %" PRIu64 "}",
                   starts[buffer] + (uint64_t)(view->data.bytes - gltf->buffers[buffer].bytes));
    }
    free(starts);
}

static void embed_image(Glb *glb, const Json *json, const GltfImage *loaded)
{
    static const char *const source[] = {"uri", "mimeType", "bufferView", NULL};
    static const GltfImage white = {{white_png, sizeof white_png}, "image/png", NULL};
    const GltfImage *image = loaded != NULL && loaded->fault == NULL ? loaded : &white;
    const int view = glb_add_view(glb, image->data.bytes, image->data.size);
    Buffer *out = &glb->lists[GLB_IMAGES];
    open_without(out, json, source);
    buffer_key(out, "mimeType");
    buffer_add(out, "\"%s\", \"bufferView\": %d}", image->media_type, view);
}

static void copy_images(Glb *glb, const Gltf *gltf)
{
    for (const Json *item = first_of(gltf, "images"); item != NULL; item = item->next) {
        const int index = glb_next(glb, GLB_IMAGES);
        if (json_member(item, "uri", JSON_STRING) != NULL) {
            embed_image(glb, item, index < gltf->image_count ? &gltf->images[index] : NULL);
        } else {
            put_json(&glb->lists[GLB_IMAGES], item);
        }
    }
}

static bool is_above_every_joint(const Gltf *gltf, const GltfSkin *skin, int64_t node)
{
    bool is_above = true;
    for (int i = 0; is_above && i < skin->joint_count; i++) {
        int above = skin->joints[i].node;
        while (above != GLTF_NONE && above != node) {
            above = gltf->nodes[above].parent;
        }
        is_above = above != GLTF_NONE;
    }
    return is_above;
}

/* Some exporters name a `skeleton` that IK targets lie outside. That is invalid, and it is
 * optional. */
static void copy_skins(Glb *glb, const Gltf *gltf)
{
    for (const Json *item = first_of(gltf, "skins"); item != NULL; item = item->next) {
        const GltfSkin *skin = &gltf->skins[glb_next(glb, GLB_SKINS)];
        int64_t root = GLTF_NONE;
        json_member_integer(item, "skeleton", 0, gltf->node_count - 1, &root);
        const char *const omitted[] = {is_above_every_joint(gltf, skin, root) ? NULL : "skeleton",
                                       NULL};
        open_without(&glb->lists[GLB_SKINS], item, omitted);
        buffer_add(&glb->lists[GLB_SKINS], "}");
    }
}

/* Only its joints place a skinned mesh, so glTF wants its node to be a root with no transform. */
static bool is_set_loose(const Gltf *gltf, int node)
{
    const GltfNode *own = &gltf->nodes[node];
    return own->in_scene && own->skin != GLTF_NONE && own->mesh != GLTF_NONE
        && own->first_child == GLTF_NONE;
}

bool glb_copy_needs_parent(const Gltf *gltf, int node)
{
    const GltfNode *own = &gltf->nodes[node];
    return own->in_scene && own->parent == GLTF_NONE && !is_set_loose(gltf, node);
}

static void put_children(Buffer *out, const Gltf *gltf, const Json *node)
{
    const Json *children = json_member(node, "children", JSON_LIST);
    int count = 0;
    for (const Json *child = children != NULL ? children->first : NULL; child != NULL;
         child = child->next) {
        if (!is_set_loose(gltf, (int)child->number)) {
            if (count == 0) {
                buffer_key(out, "children");
            }
            buffer_add(out, count++ == 0 ? "[%d" : ", %d", (int)child->number);
        }
    }
    buffer_add(out, "%s", count > 0 ? "]" : "");
}

static void copy_node(Glb *glb, const Gltf *gltf, const Json *json, const NodeTransform *transform)
{
    static const char *const tree[] = {"children", NULL};
    static const char *const placing[] = {"children", "matrix", "translation",
                                          "rotation", "scale",  NULL};
    Buffer *out = &glb->lists[GLB_NODES];
    const int node = glb_next(glb, GLB_NODES);
    const bool is_loose = is_set_loose(gltf, node);
    open_without(out, json, is_loose || transform != NULL ? placing : tree);
    if (is_loose) {
        glb_add_root(glb, node);
    } else if (transform != NULL) {
        glb_put_transform(glb, transform);
    }
    put_children(out, gltf, json);
    buffer_add(out, "}");
}

/* What nothing of ours adds to. */
static void copy_members(Glb *glb, const Gltf *gltf)
{
    static const char *const keys[] = {"textures",   "samplers",       "cameras",
                                       "extensions", "extensionsUsed", "extensionsRequired"};
    for (const Json *member = gltf->json->first; member != NULL; member = member->next) {
        for (size_t i = 0; i < COUNT_OF(keys); i++) {
            if (strcmp(member->key, keys[i]) == 0 && member->first != NULL) {
                buffer_add(&glb->members, ", \"%s\": ", keys[i]);
                put_json(&glb->members, member);
            }
        }
    }
    const Json *asset = json_member(gltf->json, "asset", JSON_OBJECT);
    const Json *copyright = json_member(asset, "copyright", JSON_STRING);
    glb->copyright = copyright != NULL ? copyright->text : NULL;
}

void glb_copy_document(Glb *glb, const Gltf *gltf, const NodeTransform *const transforms[])
{
    copy_views(glb, gltf);
    copy_images(glb, gltf);
    copy_list(glb, gltf, GLB_ACCESSORS, "accessors");
    copy_list(glb, gltf, GLB_MATERIALS, "materials");
    copy_list(glb, gltf, GLB_MESHES, "meshes");
    copy_skins(glb, gltf);
    for (const Json *item = first_of(gltf, "nodes"); item != NULL; item = item->next) {
        copy_node(glb, gltf, item, transforms[glb->counts[GLB_NODES]]);
    }
    copy_members(glb, gltf);
}
