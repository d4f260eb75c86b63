#include "formats/gltf/image_read.h"

#include "formats/gltf/buffer_read.h"

#include <string.h>

static const struct {
    const char *media_type, *signature;
    size_t offset;
} image_kinds[] = {
    {"image/png", "\x89PNG", 0}, {"image/jpeg", "\xff\xd8\xff", 0}, {"image/webp", "WEBP", 8},
    {"image/ktx2", "KTX 20", 1}, {"image/avif", "ftypavi", 4},      {"image/vnd-ms.dds", "DDS ", 0},
};

static const char *media_type_of(GltfBytes data)
{
    for (size_t i = 0; i < COUNT_OF(image_kinds); i++) {
        const size_t length = strlen(image_kinds[i].signature);
        if (data.size >= image_kinds[i].offset + length
            && memcmp(data.bytes + image_kinds[i].offset, image_kinds[i].signature, length) == 0) {
            return image_kinds[i].media_type;
        }
    }
    return NULL;
}

/* A file that is no image is never embedded, whatever a model asks for. */
static Status load_image(const GltfObject *object, const char *uri, GltfImage *image)
{
    GltfBytes data = {0};
    TRY(gltf_load_uri(object, uri, &data));
    image->media_type = media_type_of(data);
    if (image->media_type == NULL) {
        return GLTF_REFUSE(
            object, "\"%.100s\" is not an image that glTF holds; make it a PNG or a JPEG", uri);
    }
    image->data = data;
    return TARSUS_OK;
}

static Status read_image(const GltfObject *object, void *item)
{
    GltfImage *image = item;
    const char *uri = NULL;
    TRY(gltf_text(object, "uri", &uri));
    Error fault = {""};
    GltfObject lenient = *object;
    lenient.error = &fault;
    const Status status = uri != NULL ? load_image(&lenient, uri, image) : TARSUS_OK;
    if (status == TARSUS_OK) {
        return TARSUS_OK;
    }
    image->fault = arena_text(&object->gltf->arena, fault.message, strlen(fault.message));
    return status == TARSUS_ERROR_MEMORY || image->fault == NULL ? FAIL_MEMORY(object->error)
                                                                 : TARSUS_OK;
}

Status gltf_load_images(Gltf *gltf, Error *error)
{
    const GltfObject root = {.gltf = gltf, .json = gltf->json, .error = error};
    void *items = NULL;
    int count = 0;
    TRY(gltf_read_list(&root, "images", sizeof(GltfImage), read_image, &items, &count));
    gltf->images = items;
    gltf->image_count = count;
    return TARSUS_OK;
}
