#include "cli/init_from/init_from.h"

#include "base/text.h"
#include "formats/elevation/elevation_format.h"
#include "formats/mesh/mesh_read.h"
#include "io/regular_file.h"
#include "scene/schema/file_name.h"

typedef struct {
    const char *description;
    bool (*matches)(const char *path);
    Status (*write)(const InitSource *source, Buffer *scene, Error *error);
} SourceKind;

/* The first row that matches a file takes it. */
static const SourceKind kinds[] = {
    {"an elevation file (" ELEVATION_EXTENSIONS ")", is_elevation_file, init_from_elevation},
    {"a robot (.urdf)", is_robot_file, init_from_creature},
    {"a creature or a level in glTF (.glb, .gltf)", is_gltf_file, init_from_gltf},
    {"a level (.obj, .stl)", is_mesh_file, init_from_level},
};

static Status refuse_kind(const char *path, Error *error)
{
    Buffer list = {0};
    for (int i = 0; i < (int)COUNT_OF(kinds); i++) {
        buffer_or(&list, i, (int)COUNT_OF(kinds));
        buffer_add(&list, "%s", kinds[i].description);
    }
    const Status status = list.failed
        ? FAIL_MEMORY(error)
        : FAIL(error, TARSUS_ERROR_INPUT, "%s: --from takes %s%s", path, buffer_text(&list),
               elevation_conversion_advice(path));
    buffer_free(&list);
    return status;
}

/* Appends the JSON string that names `path` in a scene at `scene_path`. */
static Status quote_name(const char *path, const char *scene_path, Buffer *quoted, Error *error)
{
    Buffer name = {0};
    file_name_from(&name, path, scene_path);
    buffer_string(quoted, buffer_text(&name));
    Status status = name.failed || quoted->failed ? FAIL_MEMORY(error) : TARSUS_OK;
    if (status == TARSUS_OK && !text_is_utf8(buffer_text(&name), name.length)) {
        status = FAIL(error, TARSUS_ERROR_INPUT,
                      "%s: a scene can only name a file in UTF-8; rename it", path);
    }
    buffer_free(&name);
    return status;
}

Status init_from(const char *path, const char *scene_path, char **text, Error *error)
{
    struct stat info;
    TRY(regular_file_find(path, &info, error));
    size_t kind = 0;
    while (kind < COUNT_OF(kinds) && !kinds[kind].matches(path)) {
        kind++;
    }
    if (kind == COUNT_OF(kinds)) {
        return refuse_kind(path, error);
    }
    Buffer name = {0};
    Buffer scene = {0};
    Status status = quote_name(path, scene_path != NULL ? scene_path : "", &name, error);
    if (status == TARSUS_OK) {
        buffer_add(&scene, "{\n  \"version\": %d,\n", SCENE_VERSION);
        status = kinds[kind].write(&(InitSource){path, buffer_text(&name)}, &scene, error);
        buffer_add(&scene, "}\n");
    }
    if (status == TARSUS_OK) {
        status = buffer_take(&scene, text, error);
    }
    buffer_free(&name);
    buffer_free(&scene);
    return status;
}
