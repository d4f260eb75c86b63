#include "io/atomic_dir.h"

#include "base/scalar.h"
#include "io/folder_lock.h"
#include "io/sync.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FILE_MODE = 0666, FOLDER_MODE = 0777 }; /* Before the umask. */

typedef struct {
    char *name, *new_name, *old_name; /* All three share the allocation of `name`. */
    Writer *writer;                   /* NULL once the file is ended, and for a file to remove. */
    bool written;                     /* Otherwise it is to be removed. */
    bool replaces; /* Whether the folder had a file of this name at the commit. */
    bool swapped;
} StagedFile;

struct AtomicDir {
    int descriptor, lock;
    /*
     * Goes into the temporary names. It is empty when the folder is locked, so that the next writer
     * overwrites what a killed one left. Otherwise it is the process id.
     */
    char name_suffix[sizeof ".-9223372036854775808"];
    StagedFile *entries;
    size_t entry_count;
    struct stat *inputs;
    size_t input_count;
    bool *made; /* For each length of `path`, whether that much of it is a folder that we made. */
    bool keep;  /* Whether the folders that we made stay after closing. */
    char path[];
};

static Status fail_on(const AtomicDir *dir, const char *name, int cause, Error *error)
{
    return FAIL(error, TARSUS_ERROR_SYSTEM, "%s/%s: cannot write it: %s", dir->path, name,
                strerror(cause));
}

/* Returns an errno, or 0. */
static int make_folders(AtomicDir *dir)
{
    char *path = dir->path;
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
        dir->made[end] = cause == 0;
    }
    return 0;
}

static void remove_created_folders(AtomicDir *dir)
{
    char *path = dir->path;
    for (size_t end = strlen(path); end > 0; end--) {
        if (dir->made[end]) {
            path[end] = '\0';
            rmdir(path);
        }
    }
}

static Status open_folder(AtomicDir *dir, Error *error)
{
    int cause = make_folders(dir);
    if (cause == 0) {
        dir->descriptor = open(dir->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        cause = dir->descriptor < 0 ? errno : 0;
    }
    if (cause == ENOTDIR) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: a file is in the way; choose another folder",
                    dir->path);
    }
    if (cause != 0) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: cannot make the folder: %s", dir->path,
                    strerror(cause));
    }
    return TARSUS_OK;
}

static Status lock(AtomicDir *dir, Error *error)
{
    const int cause = folder_lock(dir->descriptor, &dir->lock);
    if (cause == EWOULDBLOCK) {
        dir->keep = true;
        return FAIL(error, TARSUS_ERROR_SYSTEM,
                    "%s: another run is writing there; wait, or choose another folder", dir->path);
    }
    return cause == 0 ? TARSUS_OK : fail_on(dir, FOLDER_LOCK_NAME, cause, error);
}

static Status create(const char *path, bool shared, AtomicDir **dir, Error *error)
{
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/') {
        length--;
    }
    *dir = calloc(1, sizeof **dir + (length + 1) * (1 + sizeof(bool)));
    if (*dir == NULL) {
        return FAIL_MEMORY(error);
    }
    memcpy((*dir)->path, path, length);
    (*dir)->made = (bool *)((*dir)->path + length + 1);
    (*dir)->descriptor = (*dir)->lock = -1;
    Status status = open_folder(*dir, error);
    if (shared) {
        snprintf((*dir)->name_suffix, sizeof(*dir)->name_suffix, ".%ld", (long)getpid());
    } else if (status == TARSUS_OK) {
        status = lock(*dir, error);
    }
    if (status != TARSUS_OK) {
        atomic_dir_close(*dir);
        *dir = NULL;
    }
    return status;
}

Status atomic_dir_open(const char *path, AtomicDir **dir, Error *error)
{
    return create(path, false, dir, error);
}

Status atomic_dir_share(const char *path, AtomicDir **dir, Error *error)
{
    return create(path, true, dir, error);
}

void atomic_dir_close(AtomicDir *dir)
{
    if (dir == NULL) {
        return;
    }
    for (size_t i = 0; i < dir->entry_count; i++) {
        const StagedFile *entry = &dir->entries[i];
        if (entry->writer != NULL && entry->writer->descriptor >= 0) {
            close(entry->writer->descriptor);
        }
        free(entry->writer);
        unlinkat(dir->descriptor, entry->new_name, 0);
        free(entry->name);
    }
    folder_unlock(dir->descriptor, dir->lock);
    if (!dir->keep) {
        remove_created_folders(dir);
    }
    if (dir->descriptor >= 0) {
        close(dir->descriptor);
    }
    free(dir->entries);
    free(dir->inputs);
    free(dir);
}

Status atomic_dir_protect(AtomicDir *dir, const char *path, Error *error)
{
    struct stat input;
    if (stat(path, &input) != 0) {
        return TARSUS_OK;
    }
    struct stat *inputs = realloc(dir->inputs, (dir->input_count + 1) * sizeof *inputs);
    if (inputs == NULL) {
        return FAIL_MEMORY(error);
    }
    inputs[dir->input_count++] = input;
    dir->inputs = inputs;
    return TARSUS_OK;
}

static bool is_protected(const AtomicDir *dir, const char *name)
{
    struct stat file;
    if (fstatat(dir->descriptor, name, &file, 0) != 0) {
        return false;
    }
    for (size_t i = 0; i < dir->input_count; i++) {
        if (dir->inputs[i].st_dev == file.st_dev && dir->inputs[i].st_ino == file.st_ino) {
            return true;
        }
    }
    return false;
}

static bool is_subfolder(const AtomicDir *dir, const char *name)
{
    struct stat file;
    return fstatat(dir->descriptor, name, &file, 0) == 0 && S_ISDIR(file.st_mode);
}

/* A link such as /dev/stdout stands for a stream, even while that goes to a plain file. */
static bool links_to_stream(const AtomicDir *dir, const char *name)
{
    static const char *const streams[] = {"/proc/", "/dev/fd/", "/dev/std"};
    char target[sizeof "/dev/std"] = "";
    const ssize_t length = readlinkat(dir->descriptor, name, target, sizeof target - 1);
    for (size_t i = 0; length > 0 && i < COUNT_OF(streams); i++) {
        if (strncmp(target, streams[i], strlen(streams[i])) == 0) {
            return true;
        }
    }
    return false;
}

/* Whether `name` is something like /dev/null, which a rename would destroy. */
static bool is_special(const AtomicDir *dir, const char *name)
{
    struct stat file;
    return links_to_stream(dir, name)
        || (fstatat(dir->descriptor, name, &file, 0) == 0 && !S_ISREG(file.st_mode));
}

const char *atomic_dir_path(const AtomicDir *dir)
{
    return dir->path;
}

bool atomic_dir_holds(const AtomicDir *dir, const char *name)
{
    return faccessat(dir->descriptor, name, F_OK, 0) == 0;
}

static Status add_entry(AtomicDir *dir, const char *name, StagedFile **added, Error *error)
{
    const size_t size = strlen(name) + strlen(dir->name_suffix) + sizeof "..tarsus-new";
    if (size > NAME_MAX + 1) {
        return fail_on(dir, name, ENAMETOOLONG, error);
    }
    StagedFile *entries = realloc(dir->entries, (dir->entry_count + 1) * sizeof *entries);
    if (entries == NULL) {
        return FAIL_MEMORY(error);
    }
    dir->entries = entries;
    char *names = malloc(3 * size);
    if (names == NULL) {
        return FAIL_MEMORY(error);
    }
    StagedFile *entry = *added = &entries[dir->entry_count++];
    *entry = (StagedFile){.name = names, .new_name = names + size, .old_name = names + 2 * size};
    snprintf(entry->name, size, "%s", name);
    snprintf(entry->new_name, size, ".%s%s.tarsus-new", name, dir->name_suffix);
    snprintf(entry->old_name, size, ".%s%s.tarsus-old", name, dir->name_suffix);
    unlinkat(dir->descriptor, entry->new_name, 0);
    return TARSUS_OK;
}

Status atomic_dir_add(AtomicDir *dir, const char *name, Writer **writer, Error *error)
{
    if (is_protected(dir, name)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s/%s: this input would be overwritten; choose another folder for the output",
                    dir->path, name);
    }
    if (is_subfolder(dir, name)) {
        return fail_on(dir, name, EISDIR, error);
    }
    if (is_special(dir, name)) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "%s/%s: cannot write it: it is a device or a pipe",
                    dir->path, name);
    }
    StagedFile *entry = NULL;
    TRY(add_entry(dir, name, &entry, error));
    entry->written = true;
    *writer = entry->writer = calloc(1, sizeof **writer);
    if (*writer == NULL) {
        return FAIL_MEMORY(error);
    }
    const int flags = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC;
    (*writer)->descriptor = openat(dir->descriptor, entry->new_name, flags, FILE_MODE);
    return (*writer)->descriptor < 0 ? fail_on(dir, name, errno, error) : TARSUS_OK;
}

static bool holds_text(const AtomicDir *dir, const char *name, const char *text)
{
    const int descriptor = openat(dir->descriptor, name, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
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

Status atomic_dir_add_text(AtomicDir *dir, const char *name, const char *text, Error *error)
{
    if (is_protected(dir, name) && holds_text(dir, name, text)) {
        return TARSUS_OK;
    }
    Writer *writer = NULL;
    TRY(atomic_dir_add(dir, name, &writer, error));
    writer_text(writer, text);
    return TARSUS_OK;
}

Status atomic_dir_remove(AtomicDir *dir, const char *name, Error *error)
{
    if (is_protected(dir, name) || is_special(dir, name)) {
        return TARSUS_OK;
    }
    StagedFile *entry = NULL;
    return add_entry(dir, name, &entry, error);
}

Status atomic_dir_check(const AtomicDir *dir, Error *error)
{
    for (size_t i = 0; i < dir->entry_count; i++) {
        const StagedFile *entry = &dir->entries[i];
        if (entry->writer != NULL && entry->writer->failure != 0) {
            return fail_on(dir, entry->name, entry->writer->failure, error);
        }
    }
    return TARSUS_OK;
}

Status atomic_dir_end_file(AtomicDir *dir, Error *error)
{
    StagedFile *entry = &dir->entries[dir->entry_count - 1];
    writer_close(entry->writer);
    if (entry->writer->failure != 0) {
        return fail_on(dir, entry->name, entry->writer->failure, error);
    }
    free(entry->writer);
    entry->writer = NULL;
    return TARSUS_OK;
}

static bool move(const AtomicDir *dir, const char *from, const char *to)
{
    return renameat(dir->descriptor, from, dir->descriptor, to) == 0;
}

/* Returns whether the commit will replace or remove any file. */
static bool find_old_files(AtomicDir *dir)
{
    bool found = false;
    for (size_t i = 0; i < dir->entry_count; i++) {
        StagedFile *entry = &dir->entries[i];
        struct stat file;
        entry->replaces = fstatat(dir->descriptor, entry->name, &file, AT_SYMLINK_NOFOLLOW) == 0;
        found = found || entry->replaces;
    }
    return found;
}

Status atomic_dir_sync(const AtomicDir *dir, Error *error)
{
    const int cause = sync_descriptor(dir->descriptor);
    return cause == 0 ? TARSUS_OK : fail_on(dir, ".", cause, error);
}

static Status sync_new_files(const AtomicDir *dir, Error *error)
{
    if (sync_in_bulk(dir->descriptor, dir->entry_count)) {
        return TARSUS_OK;
    }
    for (size_t i = 0; i < dir->entry_count; i++) {
        const StagedFile *entry = &dir->entries[i];
        const int cause = entry->written ? sync_path(dir->descriptor, entry->new_name) : 0;
        if (cause != 0) {
            return fail_on(dir, entry->name, cause, error);
        }
    }
    return atomic_dir_sync(dir, error);
}

/*
 * Gives each file that will be replaced a second name, by which it can be put back. It keeps its
 * own name meanwhile. A file system without hard links has to do without.
 */
static Status back_up_old_files(const AtomicDir *dir, Error *error)
{
    for (size_t i = 0; i < dir->entry_count; i++) {
        const StagedFile *entry = &dir->entries[i];
        if (!entry->replaces) {
            continue;
        }
        unlinkat(dir->descriptor, entry->old_name, 0);
        if (entry->written
            && linkat(dir->descriptor, entry->name, dir->descriptor, entry->old_name, 0) != 0
            && (errno == ENOSPC || errno == EDQUOT || errno == EIO)) {
            return fail_on(dir, entry->name, errno, error);
        }
    }
    return TARSUS_OK;
}

static Status remove_old_files(AtomicDir *dir, Error *error)
{
    for (size_t i = dir->entry_count; i-- > 0;) {
        StagedFile *entry = &dir->entries[i];
        if (!entry->written && entry->replaces) {
            entry->swapped = move(dir, entry->name, entry->old_name);
            if (!entry->swapped && errno != ENOENT) {
                return fail_on(dir, entry->name, errno, error);
            }
        }
    }
    return TARSUS_OK;
}

/* One rename replaces each file, so its name always leads to a whole file, old or new. */
static Status place_new_files(AtomicDir *dir, Error *error)
{
    for (size_t i = 0; i < dir->entry_count; i++) {
        StagedFile *entry = &dir->entries[i];
        if (entry->written) {
            entry->swapped = move(dir, entry->new_name, entry->name);
            if (!entry->swapped) {
                return fail_on(dir, entry->name, errno, error);
            }
        }
    }
    return TARSUS_OK;
}

static Status replace_files(AtomicDir *dir, Error *error)
{
    TRY(sync_new_files(dir, error));
    TRY(back_up_old_files(dir, error));
    TRY(remove_old_files(dir, error));
    TRY(place_new_files(dir, error));
    return atomic_dir_sync(dir, error);
}

static void undo_swap(const AtomicDir *dir, const StagedFile *entry)
{
    if (entry->replaces) {
        move(dir, entry->old_name, entry->name);
    } else {
        unlinkat(dir->descriptor, entry->name, 0);
    }
}

Status atomic_dir_commit(AtomicDir *dir, Error *error)
{
    for (size_t i = 0; i < dir->entry_count; i++) {
        if (dir->entries[i].writer != NULL) {
            writer_close(dir->entries[i].writer);
        }
    }
    TRY(atomic_dir_check(dir, error));
    const Status status =
        find_old_files(dir) ? replace_files(dir, error) : place_new_files(dir, error);
    dir->keep = status == TARSUS_OK;
    for (size_t i = dir->entry_count; i-- > 0;) {
        const StagedFile *entry = &dir->entries[i];
        if (status != TARSUS_OK && entry->swapped) {
            undo_swap(dir, entry);
        } else {
            unlinkat(dir->descriptor, entry->old_name, 0);
        }
    }
    return status;
}
