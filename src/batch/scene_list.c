#include "batch/scene_list.h"

#include "base/scalar.h"
#include "io/path.h"
#include "io/read_error.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static bool ends_with(const char *name, const char *end)
{
    return strlen(name) >= strlen(end) && strcasecmp(name + strlen(name) - strlen(end), end) == 0;
}

static int is_scene(const struct dirent *entry)
{
    const char *name = entry->d_name;
    return name[0] != '.' && ends_with(name, ".json") && !ends_with(name, ".schema.json")
        && !ends_with(name, BASELINE_SUFFIX);
}

static int by_bytes(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* Whether `path` is FILE.json, where FILE is a heightmap that exists. */
static bool is_sidecar(const char *path)
{
    static const char *const ends[] = {".png.json", ".r16.json", ".r32.json", ".raw.json",
                                       ".exr.json", ".tif.json", ".tiff.json"};
    char map[PATH_MAX];
    snprintf(map, sizeof map, "%.*s", (int)(strlen(path) - strlen(".json")), path);
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if (ends_with(path, ends[i])) {
            return access(map, F_OK) == 0;
        }
    }
    return false;
}

static Status add_file(const char *folder, const char *name, Arena *arena, StringList *scenes,
                       Error *error)
{
    const char *path = path_join(arena, folder, name);
    if (path == NULL) {
        return FAIL_MEMORY(error);
    }
    return is_folder(path) || is_sidecar(path) ? TARSUS_OK
                                               : string_list_add(scenes, arena, path, error);
}

static Status add_folder(const char *folder, Arena *arena, StringList *scenes, Error *error)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, is_scene, by_bytes);
    if (count < 0) {
        return fail_to_read(folder, error);
    }
    const int before = scenes->count;
    Status status = TARSUS_OK;
    for (int i = 0; i < count; i++) {
        if (status == TARSUS_OK) {
            status = add_file(folder, entries[i]->d_name, arena, scenes, error);
        }
        free(entries[i]);
    }
    free(entries);
    if (status == TARSUS_OK && scenes->count == before) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: this folder holds no scene (*.json)", folder);
    }
    return status;
}

Status scene_list(const char *const operands[], int count, Arena *arena, StringList *scenes,
                  Error *error)
{
    for (int i = 0; i < count; i++) {
        if (strcmp(operands[i], "-") != 0 && is_folder(operands[i])) {
            TRY(add_folder(operands[i], arena, scenes, error));
        } else {
            TRY(string_list_add(scenes, arena, operands[i], error));
        }
    }
    return TARSUS_OK;
}
