#include "io/atomic_dir.h"

#include "base/scalar.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FILE_MODE = 0666, FOLDER_MODE = 0777 }; /* Before the umask. */

typedef struct {
    char *name, *new_name, *old_name; /* In one block. */
    Writer *writer;                   /* NULL once it is ended, and for a file to drop. */
    bool written, set_aside, placed;
} Entry;

struct AtomicDir {
    int descriptor;
    /*
     * In temporary names. Under the lock it is empty, so that the next writer clears what a killed
     * one left. Otherwise it tells this process from others.
     */
    char mark[sizeof ".-9223372036854775808"];
    Entry *entries;
    size_t entry_count;
    struct stat *inputs;
    size_t input_count;
    bool *made; /* For each length of `path`, whether that much of it is a folder that we made. */
    bool keep;  /* Whether those stay. */
    char path[];
};

static Status fail_on(const AtomicDir *folder, const char *name, int cause, Error *error)
{
    return FAIL(error, TARSUS_ERROR_SYSTEM, "%s/%s: cannot write it: %s", folder->path, name,
                strerror(cause));
}

/* Returns an errno, or 0. */
static int make_folders(AtomicDir *folder)
{
    char *path = folder->path;
    const size_t length = strlen(path);
    for (size_t end = 1; end <= length; end++) {
        const char after = path[end];
        if (after != '/' && after != '\0') {
            continue;
        }
        path[end] = '\0';
        const int cause = mkdir(path, FOLDER_MODE) == 0 ? 0 : errno;
        const bool exists = access(path, F_OK) == 0;
        path[end] = after;
        if (!exists) {
            return cause;
        }
        folder->made[end] = cause == 0;
    }
    return 0;
}

static void unmake_folders(AtomicDir *folder)
{
    char *path = folder->path;
    for (size_t end = strlen(path); end > 0; end--) {
        if (folder->made[end]) {
            path[end] = '\0';
            rmdir(path);
        }
    }
}

static Status enter(AtomicDir *folder, Error *error)
{
    int cause = make_folders(folder);
    if (cause == 0) {
        folder->descriptor = open(folder->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        cause = folder->descriptor < 0 ? errno : 0;
    }
    if (cause == ENOTDIR) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: a file is in the way; choose another folder",
                    folder->path);
    }
    if (cause != 0) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: cannot make the folder: %s", folder->path,
                    strerror(cause));
    }
    return TARSUS_OK;
}

static Status lock(AtomicDir *folder, Error *error)
{
    /* Any other failure is a file system without locks, which is no reason to refuse. */
    if (flock(folder->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        folder->keep = true;
        return FAIL(error, TARSUS_ERROR_SYSTEM,
                    "%s: another run is writing there; wait, or choose another folder",
                    folder->path);
    }
    return TARSUS_OK;
}

static Status create(const char *path, bool shared, AtomicDir **folder, Error *error)
{
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/') {
        length--;
    }
    *folder = calloc(1, sizeof **folder + (length + 1) * (1 + sizeof(bool)));
    if (*folder == NULL) {
        return FAIL_MEMORY(error);
    }
    memcpy((*folder)->path, path, length);
    (*folder)->made = (bool *)((*folder)->path + length + 1);
    (*folder)->descriptor = -1;
    Status status = enter(*folder, error);
    if (shared) {
        snprintf((*folder)->mark, sizeof(*folder)->mark, ".%ld", (long)getpid());
    } else if (status == TARSUS_OK) {
        status = lock(*folder, error);
    }
    if (status != TARSUS_OK) {
        atomic_dir_close(*folder);
        *folder = NULL;
    }
    return status;
}

Status atomic_dir_open(const char *path, AtomicDir **folder, Error *error)
{
    return create(path, false, folder, error);
}

Status atomic_dir_share(const char *path, AtomicDir **folder, Error *error)
{
    return create(path, true, folder, error);
}

void atomic_dir_close(AtomicDir *folder)
{
    if (folder == NULL) {
        return;
    }
    for (size_t i = 0; i < folder->entry_count; i++) {
        const Entry *entry = &folder->entries[i];
        if (entry->writer != NULL && entry->writer->descriptor >= 0) {
            close(entry->writer->descriptor);
        }
        free(entry->writer);
        unlinkat(folder->descriptor, entry->new_name, 0);
        free(entry->name);
    }
    if (!folder->keep) {
        unmake_folders(folder);
    }
    if (folder->descriptor >= 0) {
        close(folder->descriptor);
    }
    free(folder->entries);
    free(folder->inputs);
    free(folder);
}

Status atomic_dir_protect(AtomicDir *folder, const char *path, Error *error)
{
    struct stat input;
    if (stat(path, &input) != 0) {
        return TARSUS_OK;
    }
    struct stat *inputs = realloc(folder->inputs, (folder->input_count + 1) * sizeof *inputs);
    if (inputs == NULL) {
        return FAIL_MEMORY(error);
    }
    inputs[folder->input_count++] = input;
    folder->inputs = inputs;
    return TARSUS_OK;
}

static bool is_protected(const AtomicDir *folder, const char *name)
{
    struct stat file;
    if (fstatat(folder->descriptor, name, &file, 0) != 0) {
        return false;
    }
    for (size_t i = 0; i < folder->input_count; i++) {
        if (folder->inputs[i].st_dev == file.st_dev && folder->inputs[i].st_ino == file.st_ino) {
            return true;
        }
    }
    return false;
}

static bool is_subfolder(const AtomicDir *folder, const char *name)
{
    struct stat file;
    return fstatat(folder->descriptor, name, &file, 0) == 0 && S_ISDIR(file.st_mode);
}

/* A link such as /dev/stdout stands for a stream, even while that goes to a plain file. */
static bool links_to_stream(const AtomicDir *folder, const char *name)
{
    static const char *const streams[] = {"/proc/", "/dev/fd/", "/dev/std"};
    char target[sizeof "/dev/std"] = "";
    const ssize_t length = readlinkat(folder->descriptor, name, target, sizeof target - 1);
    for (size_t i = 0; length > 0 && i < COUNT_OF(streams); i++) {
        if (strncmp(target, streams[i], strlen(streams[i])) == 0) {
            return true;
        }
    }
    return false;
}

/* Such as /dev/null, which a rename would do away with. */
static bool is_special(const AtomicDir *folder, const char *name)
{
    struct stat file;
    return links_to_stream(folder, name)
        || (fstatat(folder->descriptor, name, &file, 0) == 0 && !S_ISREG(file.st_mode));
}

const char *atomic_dir_path(const AtomicDir *folder)
{
    return folder->path;
}

bool atomic_dir_holds(const AtomicDir *folder, const char *name)
{
    return faccessat(folder->descriptor, name, F_OK, 0) == 0;
}

static Status add_entry(AtomicDir *folder, const char *name, Entry **added, Error *error)
{
    const size_t size = strlen(name) + strlen(folder->mark) + sizeof "..tarsus-new";
    if (size > NAME_MAX + 1) {
        return fail_on(folder, name, ENAMETOOLONG, error);
    }
    Entry *entries = realloc(folder->entries, (folder->entry_count + 1) * sizeof *entries);
    if (entries == NULL) {
        return FAIL_MEMORY(error);
    }
    folder->entries = entries;
    char *names = malloc(3 * size);
    if (names == NULL) {
        return FAIL_MEMORY(error);
    }
    Entry *entry = *added = &entries[folder->entry_count++];
    *entry = (Entry){.name = names, .new_name = names + size, .old_name = names + 2 * size};
    snprintf(entry->name, size, "%s", name);
    snprintf(entry->new_name, size, ".%s%s.tarsus-new", name, folder->mark);
    snprintf(entry->old_name, size, ".%s%s.tarsus-old", name, folder->mark);
    unlinkat(folder->descriptor, entry->new_name, 0);
    return TARSUS_OK;
}

Status atomic_dir_add(AtomicDir *folder, const char *name, Writer **writer, Error *error)
{
    if (is_protected(folder, name)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s/%s: this input would be overwritten; choose another folder for the output",
                    folder->path, name);
    }
    if (is_subfolder(folder, name)) {
        return fail_on(folder, name, EISDIR, error);
    }
    if (is_special(folder, name)) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "%s/%s: cannot write it: it is a device or a pipe",
                    folder->path, name);
    }
    Entry *entry = NULL;
    TRY(add_entry(folder, name, &entry, error));
    entry->written = true;
    *writer = entry->writer = calloc(1, sizeof **writer);
    if (*writer == NULL) {
        return FAIL_MEMORY(error);
    }
    const int flags = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC;
    (*writer)->descriptor = openat(folder->descriptor, entry->new_name, flags, FILE_MODE);
    return (*writer)->descriptor < 0 ? fail_on(folder, name, errno, error) : TARSUS_OK;
}

static bool holds_text(const AtomicDir *folder, const char *name, const char *text)
{
    const int descriptor = openat(folder->descriptor, name, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    size_t left = strlen(text);
    char block[BUFSIZ];
    ssize_t count = 0;
    while ((count = read(descriptor, block, sizeof block)) > 0 && (size_t)count <= left
           && memcmp(block, text, (size_t)count) == 0) {
        text += count;
        left -= (size_t)count;
    }
    close(descriptor);
    return count == 0 && left == 0;
}

Status atomic_dir_add_text(AtomicDir *folder, const char *name, const char *text, Error *error)
{
    if (is_protected(folder, name) && holds_text(folder, name, text)) {
        return TARSUS_OK;
    }
    Writer *writer = NULL;
    TRY(atomic_dir_add(folder, name, &writer, error));
    writer_text(writer, text);
    return TARSUS_OK;
}

Status atomic_dir_remove(AtomicDir *folder, const char *name, Error *error)
{
    if (is_protected(folder, name) || is_special(folder, name)) {
        return TARSUS_OK;
    }
    Entry *entry = NULL;
    return add_entry(folder, name, &entry, error);
}

Status atomic_dir_check(const AtomicDir *folder, Error *error)
{
    for (size_t i = 0; i < folder->entry_count; i++) {
        const Entry *entry = &folder->entries[i];
        if (entry->writer != NULL && entry->writer->failure != 0) {
            return fail_on(folder, entry->name, entry->writer->failure, error);
        }
    }
    return TARSUS_OK;
}

Status atomic_dir_end_file(AtomicDir *folder, Error *error)
{
    Entry *entry = &folder->entries[folder->entry_count - 1];
    writer_close(entry->writer);
    if (entry->writer->failure != 0) {
        return fail_on(folder, entry->name, entry->writer->failure, error);
    }
    free(entry->writer);
    entry->writer = NULL;
    return TARSUS_OK;
}

static bool move(const AtomicDir *folder, const char *from, const char *to)
{
    return renameat(folder->descriptor, from, folder->descriptor, to) == 0;
}

/* Every old file goes before any new one comes, so not even a kill in between mixes the two. */
static Status swap_files(AtomicDir *folder, Error *error)
{
    for (size_t i = folder->entry_count; i-- > 0;) {
        Entry *entry = &folder->entries[i];
        entry->set_aside = move(folder, entry->name, entry->old_name);
        if (!entry->set_aside && errno != ENOENT) {
            return fail_on(folder, entry->name, errno, error);
        }
    }
    for (size_t i = 0; i < folder->entry_count; i++) {
        Entry *entry = &folder->entries[i];
        if (entry->written) {
            entry->placed = move(folder, entry->new_name, entry->name);
            if (!entry->placed) {
                return fail_on(folder, entry->name, errno, error);
            }
        }
    }
    return TARSUS_OK;
}

Status atomic_dir_commit(AtomicDir *folder, Error *error)
{
    for (size_t i = 0; i < folder->entry_count; i++) {
        if (folder->entries[i].writer != NULL) {
            writer_close(folder->entries[i].writer);
        }
    }
    TRY(atomic_dir_check(folder, error));
    const Status status = swap_files(folder, error);
    folder->keep = status == TARSUS_OK;
    for (size_t i = 0; i < folder->entry_count; i++) {
        const Entry *entry = &folder->entries[i];
        if (status == TARSUS_OK) {
            unlinkat(folder->descriptor, entry->old_name, 0);
        } else if (entry->set_aside) {
            move(folder, entry->old_name, entry->name);
        } else if (entry->placed) {
            unlinkat(folder->descriptor, entry->name, 0);
        }
    }
    return status;
}
