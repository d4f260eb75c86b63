#include "batch/run_files.h"

#include "export/folder_owner.h"
#include "export/run/recorder.h"
#include "formats/json/checksummed_json.h"
#include "io/path.h"
#include "io/read_error.h"
#include "io/regular_file.h"
#include "scene/scene.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *from, *to; /* The run's folders. */
    AtomicDir *folder;
    Arena arena;
} Copy;

static Status copy_bytes(const char *path, Writer *writer, Error *error)
{
    FILE *file = fopen(path, "rb");
    char block[BUFSIZ];
    for (size_t size = 0; file != NULL && (size = fread(block, 1, sizeof block, file)) > 0;) {
        writer_bytes(writer, block, size);
    }
    const Status status = file != NULL && !ferror(file)
        ? TARSUS_OK
        : FAIL(error, read_error_status(), "%s: cannot be read: %s; copy the shard's whole folder",
               path, strerror(errno));
    if (file != NULL) {
        fclose(file);
    }
    return status;
}

/*
 * Rewrites a resolved scene for its new folder, since its file names are relative. `text` stays
 * NULL if it names no files, or they are not on this machine.
 */
static Status rebase_scene(const char *path, const char *folder, char **text, Error *error)
{
    Scene *scene = NULL;
    Status status = scene_load(path, NULL, 0, &scene, error);
    if (status == TARSUS_OK && scene_input(scene, 1) != NULL) {
        status = scene_resolved(scene, folder, text, error);
    }
    scene_free(scene);
    return status == TARSUS_ERROR_INPUT ? TARSUS_OK : status;
}

static Status copy_file(Copy *copy, const char *name, Error *error)
{
    if (strchr(name, '/') != NULL) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: '%s' is no file of a run", copy->from, name);
    }
    const char *path = path_join(&copy->arena, copy->from, name);
    if (path == NULL) {
        return FAIL_MEMORY(error);
    }
    Writer *writer = NULL;
    TRY(atomic_dir_add(copy->folder, name, &writer, error));
    char *text = NULL;
    if (strcmp(name, RESOLVED_NAME) == 0) {
        TRY(rebase_scene(path, copy->to, &text, error));
    }
    if (text == NULL) {
        return copy_bytes(path, writer, error);
    }
    writer_text(writer, text);
    free(text);
    return TARSUS_OK;
}

/* Reads the resolved scene as plain JSON, since the files that it names may be elsewhere. */
static Status find_ground(Copy *copy, bool *with_ground, Error *error)
{
    const char *path = path_join(&copy->arena, copy->from, RESOLVED_NAME);
    if (path == NULL) {
        return FAIL_MEMORY(error);
    }
    struct stat info;
    char *text = NULL;
    Json *scene = NULL;
    Status status = regular_file_find(path, &info, error);
    if (status == TARSUS_OK) {
        status = regular_file_read(path, (size_t)info.st_size, &text, error);
    }
    if (status == TARSUS_OK) {
        status = json_parse(text, (SourceLocation){path, 1, 1}, &copy->arena, &scene, error);
    }
    const Json *terrain = status == TARSUS_OK ? json_member(scene, "terrain", JSON_OBJECT) : NULL;
    const Json *shape = json_member(terrain, "shape", JSON_STRING);
    *with_ground = shape == NULL || strcmp(shape->text, "none") != 0;
    free(text);
    /* If it is missing, copying it gives the better message. */
    return status == TARSUS_ERROR_INPUT ? TARSUS_OK : status;
}

static Status copy_files(Copy *copy, const StringList *names, Error *error)
{
    if (copy->from == NULL || copy->to == NULL) {
        return FAIL_MEMORY(error);
    }
    TRY(atomic_dir_open(copy->to, &copy->folder, error));
    bool with_ground = true;
    TRY(find_ground(copy, &with_ground, error));
    for (int i = 0; i < names->count; i++) {
        if (with_ground || !recorder_file_needs_ground(names->items[i])) {
            TRY(copy_file(copy, names->items[i], error));
        }
    }
    return atomic_dir_commit(copy->folder, error);
}

Status run_files_copy(const Sweep *sweep, int64_t run, const char *from, const char *to,
                      Error *error)
{
    Copy copy = {0};
    copy.from = sweep_run_folder(sweep, run, from, &copy.arena);
    copy.to = sweep_run_folder(sweep, run, to, &copy.arena);
    const Status status = copy_files(&copy, &sweep->files, error);
    atomic_dir_close(copy.folder);
    arena_free(&copy.arena);
    return status;
}
