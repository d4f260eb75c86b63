#include "formats/gltf/gltf_read.h"

#include "base/little_endian.h"
#include "base/text.h"
#include "formats/gltf/buffer_read.h"
#include "formats/gltf/node_read.h"
#include "formats/gltf/primitive_read.h"

#include <stdlib.h>

#define EXPORT_AGAIN "export it as glTF 2.0"

enum { FILE_HEADER_SIZE = 12, CHUNK_HEADER_SIZE = 8 };

bool gltf_is_binary(const char *bytes, size_t size)
{
    return size >= 4 && memcmp(bytes, "glTF", 4) == 0;
}

/* Takes the next chunk off the front of `rest`, and gives its data if it has the four-byte `type`.
 */
static Status take_chunk(const GltfObject *root, const char *type, GltfBytes *rest, GltfBytes *data)
{
    if (rest->size < CHUNK_HEADER_SIZE
        || little_endian_32(rest->bytes) > rest->size - CHUNK_HEADER_SIZE) {
        return GLTF_REFUSE(root, "is damaged: a chunk runs past the end of the file");
    }
    const GltfBytes chunk = {rest->bytes + CHUNK_HEADER_SIZE, little_endian_32(rest->bytes)};
    if (memcmp(rest->bytes + 4, type, 4) == 0) {
        *data = chunk;
    }
    *rest = (GltfBytes){chunk.bytes + chunk.size, rest->size - CHUNK_HEADER_SIZE - chunk.size};
    return TARSUS_OK;
}

static Status split_chunks(const GltfObject *root, GltfBytes file, GltfBytes *json)
{
    if (file.size < FILE_HEADER_SIZE) {
        return GLTF_REFUSE(root, "is cut short, within its header");
    }
    const unsigned version = little_endian_32(file.bytes + 4);
    const size_t length = little_endian_32(file.bytes + 8);
    if (version != 2) {
        return GLTF_REFUSE(root, "is binary glTF of version %u; " EXPORT_AGAIN, version);
    }
    if (length > file.size) {
        return GLTF_REFUSE(root, "is cut short: it has %zu bytes of %zu", file.size, length);
    }
    GltfBytes rest = {file.bytes + FILE_HEADER_SIZE,
                      length > FILE_HEADER_SIZE ? length - FILE_HEADER_SIZE : 0};
    *json = (GltfBytes){0};
    TRY(take_chunk(root, "JSON", &rest, json));
    if (json->bytes == NULL) {
        return GLTF_REFUSE(root, "is damaged: its first chunk is not JSON");
    }
    /* The padding should be spaces, but some exporters write zeros. */
    while (json->size > 0 && json->bytes[json->size - 1] == '\0') {
        json->size--;
    }
    return rest.size > 0 ? take_chunk(root, "BIN", &rest, &root->gltf->binary) : TARSUS_OK;
}

static Status parse_json(GltfObject *root, GltfBytes bytes)
{
    Gltf *gltf = root->gltf;
    if (bytes.size > MAX_TEXT_BYTES) {
        return GLTF_REFUSE(root,
                           "its JSON is larger than the limit of %d MB; export it as .glb, which "
                           "keeps buffers and textures out of the JSON",
                           MAX_TEXT_MEGABYTES);
    }
    char *text = NULL;
    Json *json = NULL;
    TRY(text_decode(gltf->path, (const char *)bytes.bytes, bytes.size, &text, root->error));
    const Status status =
        json_parse(text, (SourceLocation){gltf->path, 1, 1}, &gltf->arena, &json, root->error);
    free(text);
    TRY(status);
    gltf->json = json;
    root->json = json->kind == JSON_OBJECT ? json : NULL;
    return TARSUS_OK;
}

static Status check_version(const GltfObject *root)
{
    GltfObject asset;
    TRY(gltf_object(root, "asset", &asset));
    const Json *version = gltf_member(&asset, "version");
    if (version == NULL || version->kind != JSON_STRING) {
        return GLTF_REFUSE(root, "is not glTF 2.0, as it has no asset.version; " EXPORT_AGAIN);
    }
    return strncmp(version->text, "2.", 2) == 0
        ? TARSUS_OK
        : GLTF_REFUSE(root, "is glTF %.20s; " EXPORT_AGAIN, version->text);
}

/* By the beginnings of their names: those that are read, and those that leave shapes alone. */
static const char *const accepted_extensions[] = {
    "KHR_mesh_quantization", "EXT_mesh_gpu_instancing", "KHR_materials_", "KHR_texture_",
    "EXT_texture_",          "MSFT_texture_",           "KHR_lights_",    "EXT_lights_",
    "KHR_techniques_webgl",  "KHR_animation_pointer",   "KHR_xmp"};

static Status check_extension(const GltfObject *root, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(accepted_extensions); i++) {
        if (strncmp(name, accepted_extensions[i], strlen(accepted_extensions[i])) == 0) {
            return TARSUS_OK;
        }
    }
    const char *compression = strstr(name, "_draco_") != NULL ? "Draco"
        : strstr(name, "_meshopt_") != NULL                   ? "meshopt"
                                                              : NULL;
    return compression != NULL
        ? GLTF_REFUSE(root,
                      "is compressed with %s (%.60s), which is not read; export it without "
                      "compression, or convert it with `gltf-transform copy IN.glb OUT.glb`",
                      compression, name)
        : GLTF_REFUSE(root, "needs the extension %.60s, which is not read; export it without that",
                      name);
}

/* An extension that is used but not required has a fallback, and can be ignored. */
static Status check_extensions(const GltfObject *root)
{
    const Json *required = NULL;
    TRY(gltf_list(root, "extensionsRequired", &required));
    for (const Json *name = required->first; name != NULL; name = name->next) {
        if (name->kind != JSON_STRING) {
            return GLTF_REFUSE(root, "extensionsRequired must be a list of names");
        }
        TRY(check_extension(root, name->text));
    }
    return TARSUS_OK;
}

Status gltf_parse(const char *path, const char *bytes, size_t size, Gltf *gltf, Error *error)
{
    *gltf = (Gltf){.path = path};
    GltfObject root = {.gltf = gltf, .error = error};
    GltfBytes json = {(const unsigned char *)bytes, size};
    if (gltf_is_binary(bytes, size)) {
        TRY(split_chunks(&root, json, &json));
    }
    TRY(parse_json(&root, json));
    TRY(check_version(&root));
    TRY(check_extensions(&root));
    TRY(gltf_read_buffers(&root));
    TRY(gltf_read_accessors(&root));
    TRY(gltf_read_meshes(&root));
    return gltf_read_nodes(&root);
}

void gltf_free(Gltf *gltf)
{
    arena_free(&gltf->arena);
    *gltf = (Gltf){0};
}
