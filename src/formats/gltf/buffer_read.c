#include "formats/gltf/buffer_read.h"

#include "base/text.h"
#include "io/path.h"
#include "io/regular_file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
#define BASE64_DIGITS LETTERS DIGITS "+/"
#define BASE64_MARK ";base64,"

enum { MAX_STRIDE = 252 };

static Status count_bytes(const GltfObject *object, uint64_t size)
{
    Gltf *gltf = object->gltf;
    if (size > ((size_t)MAX_GLTF_BUFFER_MEGABYTES << 20) - gltf->loaded_bytes) {
        return GLTF_REFUSE(object, "past the limit of %d MB in a model's buffers",
                           MAX_GLTF_BUFFER_MEGABYTES);
    }
    gltf->loaded_bytes += (size_t)size;
    return TARSUS_OK;
}

static Status load_data_uri(const GltfObject *object, const char *uri, GltfBytes *data)
{
    const char *mark = strstr(uri, BASE64_MARK);
    const char *digits = mark != NULL ? mark + strlen(BASE64_MARK) : "";
    const size_t count = strspn(digits, BASE64_DIGITS);
    if (mark == NULL || digits[count + strspn(digits + count, "=")] != '\0') {
        return GLTF_REFUSE(object, "its data: URI is not valid base64");
    }
    const size_t size = count * 6 / 8;
    TRY(count_bytes(object, size));
    unsigned char *bytes = arena_zeroed(&object->gltf->arena, size);
    if (bytes == NULL) {
        return FAIL_MEMORY(object->error);
    }
    static const char alphabet[] = BASE64_DIGITS;
    unsigned bits = 0;
    int held = 0;
    for (size_t i = 0, filled = 0; i < count; i++) {
        bits = (bits & 0xffU) << 6 | (unsigned)(strchr(alphabet, digits[i]) - alphabet);
        held += 6;
        if (held >= 8) {
            held -= 8;
            bytes[filled++] = (unsigned char)(bits >> held);
        }
    }
    *data = (GltfBytes){bytes, size};
    return TARSUS_OK;
}

/* Whether the URI has a scheme, such as "https:", or names a host. */
static bool is_url(const char *uri)
{
    return uri[strspn(uri, LETTERS DIGITS "+-.")] == ':' || strncmp(uri, "//", 2) == 0;
}

/* A % that begins no escape stands for itself, as some exporters do not encode names. */
static void percent_decode(const char *from, char *to)
{
    while (*from != '\0') {
        const bool is_escape = from[0] == '%' && from[1] != '\0' && from[2] != '\0'
            && strchr(HEX_DIGITS, from[1]) != NULL && strchr(HEX_DIGITS, from[2]) != NULL;
        const long code = is_escape ? strtol((char[]){from[1], from[2], '\0'}, NULL, 16) : 0;
        *to++ = (char)(code != 0 ? code : *from);
        from += code != 0 ? strlen("%20") : 1;
    }
}

/* The path from the current folder. NULL if memory runs out. */
static const char *path_of_uri(Gltf *gltf, const char *uri)
{
    const size_t folder = uri[0] == '/' ? 0 : (size_t)(path_name(gltf->path) - gltf->path);
    char *path = arena_zeroed(&gltf->arena, folder + strlen(uri) + 1);
    if (path != NULL) {
        memcpy(path, gltf->path, folder);
        percent_decode(uri, path + folder);
    }
    return path;
}

static Status pass_on(const GltfObject *object, Status status, const Error *fault)
{
    return status == TARSUS_OK          ? TARSUS_OK
        : status == TARSUS_ERROR_MEMORY ? FAIL_MEMORY(object->error)
                                        : GLTF_REFUSE(object, "%s", fault->message);
}

static Status load_file(const GltfObject *object, const char *path, GltfBytes *data)
{
    Gltf *gltf = object->gltf;
    if (gltf->files.count == MAX_GLTF_FILES) {
        return GLTF_REFUSE(object, "past the limit of %d files that a model names", MAX_GLTF_FILES);
    }
    Error fault = {""};
    struct stat info;
    TRY(pass_on(object, regular_file_find(path, &info, &fault), &fault));
    TRY(count_bytes(object, (uint64_t)info.st_size));
    TRY(string_list_add(&gltf->files, &gltf->arena, path, object->error));
    const size_t size = (size_t)info.st_size;
    unsigned char *bytes = arena_zeroed(&gltf->arena, size);
    if (bytes == NULL) {
        return FAIL_MEMORY(object->error);
    }
    *data = (GltfBytes){bytes, size};
    return pass_on(object, regular_file_read_into(path, size, bytes, &fault), &fault);
}

Status gltf_load_uri(const GltfObject *object, const char *uri, GltfBytes *data)
{
    if (strncasecmp(uri, "data:", strlen("data:")) == 0) {
        return load_data_uri(object, uri, data);
    }
    if (is_url(uri)) {
        return GLTF_REFUSE(object,
                           "\"%.100s\" is a URL, and nothing is fetched; put the file beside the "
                           "model, and give its name as the uri",
                           uri);
    }
    const char *path = path_of_uri(object->gltf, uri);
    return path != NULL ? load_file(object, path, data) : FAIL_MEMORY(object->error);
}

static Status read_buffer(const GltfObject *object, void *item)
{
    GltfBytes *buffer = item;
    const char *uri = NULL;
    size_t length = 0;
    TRY(gltf_text(object, "uri", &uri));
    TRY(gltf_require(object, "byteLength"));
    TRY(gltf_size(object, "byteLength", &length));
    if (uri != NULL) {
        TRY(gltf_load_uri(object, uri, buffer));
    } else if (object->index == 0 && object->gltf->binary.bytes != NULL) {
        *buffer = object->gltf->binary;
    } else {
        return GLTF_REFUSE(object, "has no uri, and is not the binary chunk of a .glb file");
    }
    if (buffer->size < length) {
        return GLTF_REFUSE(object, "its data is cut short: it has %zu bytes of %zu", buffer->size,
                           length);
    }
    buffer->size = length;
    return TARSUS_OK;
}

static Status read_view(const GltfObject *object, void *item)
{
    GltfView *view = item;
    int index = 0;
    size_t offset = 0;
    size_t length = 0;
    TRY(gltf_require(object, "buffer"));
    TRY(gltf_require(object, "byteLength"));
    TRY(gltf_index(object, "buffer", object->gltf->buffer_count, &index));
    TRY(gltf_size(object, "byteOffset", &offset));
    TRY(gltf_size(object, "byteLength", &length));
    TRY(gltf_size(object, "byteStride", &view->stride));
    const GltfBytes *buffer = &object->gltf->buffers[index];
    if (offset + length > buffer->size) {
        return GLTF_REFUSE(object, "ends at byte %zu of a buffer of %zu", offset + length,
                           buffer->size);
    }
    view->data = (GltfBytes){buffer->bytes + offset, length};
    return view->stride <= MAX_STRIDE
        ? TARSUS_OK
        : GLTF_REFUSE(object, "byteStride must be at most %d", MAX_STRIDE);
}

Status gltf_read_buffers(const GltfObject *root)
{
    Gltf *gltf = root->gltf;
    void *items = NULL;
    TRY(gltf_read_list(root, "buffers", sizeof(GltfBytes), read_buffer, &items,
                       &gltf->buffer_count));
    gltf->buffers = items;
    TRY(gltf_read_list(root, "bufferViews", sizeof(GltfView), read_view, &items,
                       &gltf->view_count));
    gltf->views = items;
    return TARSUS_OK;
}
