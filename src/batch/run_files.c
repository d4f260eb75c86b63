#include "batch/run_files.h"

#include "batch/file_ending.h"
#include "export/folder_owner.h"
#include "export/run/recorder.h"
#include "io/path.h"
#include "io/read_error.h"
#include "io/sync.h"
#include "scene/scene.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static Status file_path(const Sweep *sweep, const char *batch, int64_t run, const char *name,
                        char path[PATH_MAX], Error *error)
{
    Arena arena = {0};
    const char *folder = sweep_run_folder(sweep, run, batch, &arena);
    const int length = folder != NULL ? snprintf(path, PATH_MAX, "%s/%s", folder, name) : -1;
    arena_free(&arena);
    if (length >= PATH_MAX) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: the path is too long", batch);
    }
    return length < 0 ? FAIL_MEMORY(error) : TARSUS_OK;
}

static bool wrote_file(const RunResult *row, int index)
{
    return row->size_count == 0 || row->sizes[index] != NO_FILE;
}

/* The size is NO_FILE if there is no such file. */
static Status file_size(const char *path, int64_t *size, Error *error)
{
    struct stat file;
    const bool found = stat(path, &file) == 0;
    if (!found && errno != ENOENT && errno != ENOTDIR) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: cannot be read: %s", path, strerror(errno));
    }
    *size = found && S_ISREG(file.st_mode) ? file.st_size : NO_FILE;
    return TARSUS_OK;
}

Status run_files_measure(const Sweep *sweep, const char *batch, RunResult *row, Error *error)
{
    row->size_count = row_has_files(sweep, row) ? sweep->files.count : 0;
    for (int i = 0; i < row->size_count; i++) {
        char path[PATH_MAX];
        TRY(file_path(sweep, batch, row->run, sweep->files.items[i], path, error));
        TRY(file_size(path, &row->sizes[i], error));
        if (row->sizes[i] == NO_FILE && !recorder_file_needs_ground(sweep->files.items[i])) {
            return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: something else has removed it", path);
        }
    }
    return TARSUS_OK;
}

static Status check_file(const char *path, const RunResult *row, int index, Error *error)
{
    int64_t size = 0;
    TRY(file_size(path, &size, error));
    if (size == NO_FILE) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s is missing", path);
    }
    bool whole = row->size_count > 0 && size >= row->sizes[index];
    if (row->size_count == 0) {
        TRY(file_ending_check(path, &row->summary, &whole, error));
    }
    return whole ? TARSUS_OK : FAIL(error, TARSUS_ERROR_INPUT, "%s is cut short", path);
}

Status run_files_check(const Sweep *sweep, const char *batch, const RunResult *row, Error *error)
{
    for (int i = 0; row_has_summary(row) && i < sweep->files.count; i++) {
        char path[PATH_MAX];
        TRY(file_path(sweep, batch, row->run, sweep->files.items[i], path, error));
        if (wrote_file(row, i)) {
            TRY(check_file(path, row, i, error));
        }
    }
    return TARSUS_OK;
}

Status run_files_sync(const Sweep *sweep, const char *batch, int64_t run, Error *error)
{
    for (int i = 0; i <= sweep->files.count; i++) {
        char path[PATH_MAX];
        const char *name = i < sweep->files.count ? sweep->files.items[i] : ".";
        TRY(file_path(sweep, batch, run, name, path, error));
        const int cause = sync_path(AT_FDCWD, path);
        if (cause != 0 && !(cause == ENOENT && recorder_file_needs_ground(name))) {
            return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: cannot write it: %s", path,
                        strerror(cause));
        }
    }
    return TARSUS_OK;
}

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

static Status copy_files(Copy *copy, const StringList *names, const RunResult *row, Error *error)
{
    if (copy->from == NULL || copy->to == NULL) {
        return FAIL_MEMORY(error);
    }
    TRY(atomic_dir_open(copy->to, &copy->folder, error));
    for (int i = 0; i < names->count; i++) {
        if (wrote_file(row, i)) {
            TRY(copy_file(copy, names->items[i], error));
        }
    }
    return atomic_dir_commit(copy->folder, error);
}

Status run_files_copy(const Sweep *sweep, const RunResult *row, const char *from, const char *to,
                      Error *error)
{
    Copy copy = {0};
    copy.from = sweep_run_folder(sweep, row->run, from, &copy.arena);
    copy.to = sweep_run_folder(sweep, row->run, to, &copy.arena);
    const Status status = copy_files(&copy, &sweep->files, row, error);
    atomic_dir_close(copy.folder);
    arena_free(&copy.arena);
    return status;
}
