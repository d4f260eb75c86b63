#include "batch/checkpoint.h"

#include "base/scalar.h"
#include "batch/scene_list.h"
#include "export/folder_owner.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FILE_MODE = 0666, FOLDER_MODE = 0777 }; /* Before the umask. */

struct Ledger {
    const Sweep *sweep;
    const char *path;
    const char *log_path, *scratch_path;
    Arena arena;
    Folder *folder;
    LogReader reader;
    /*
     * A file without a name, which holds an int64_t for each run of the shard: where its line
     * starts, the negative of that for a run to try again, or 0.
     */
    int index;
    int64_t count;
    off_t size;    /* Of the log. */
    Writer writer; /* Of the log, or of the one that is to replace it. */
};

static Status unwritable(const Ledger *ledger, int cause, Error *error)
{
    return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: cannot write it: %s", ledger->log_path,
                strerror(cause));
}

static off_t place_in_index(const Ledger *ledger, int64_t run)
{
    return (off_t)((run - 1) / ledger->sweep->shard.count) * (off_t)sizeof(int64_t);
}

static Status look_up(const Ledger *ledger, int64_t run, int64_t *entry, Error *error)
{
    *entry = 0;
    const ssize_t size = pread(ledger->index, entry, sizeof *entry, place_in_index(ledger, run));
    return size >= 0 ? TARSUS_OK : unwritable(ledger, errno, error);
}

static Status enter(Ledger *ledger, const Row *row, off_t start, Error *error)
{
    const int64_t entry = row->kind == ROW_FAILED ? -start : start;
    const ssize_t size =
        pwrite(ledger->index, &entry, sizeof entry, place_in_index(ledger, row->run));
    ledger->count += entry > 0;
    return size == sizeof entry ? TARSUS_OK : unwritable(ledger, size < 0 ? errno : ENOSPC, error);
}

int64_t ledger_count(const Ledger *ledger)
{
    return ledger->count;
}

Status ledger_holds(const Ledger *ledger, int64_t run, bool *held, Error *error)
{
    int64_t entry = 0;
    const Status status = look_up(ledger, run, &entry, error);
    *held = entry > 0;
    return status;
}

static void close_writer(Ledger *ledger)
{
    if (ledger->writer.descriptor >= 0) {
        close(ledger->writer.descriptor);
    }
    ledger->writer.descriptor = -1;
}

/* The folder is locked, so a file of this name is one that a killed batch left. */
static Status open_scratch(const Ledger *ledger, int *descriptor, Error *error)
{
    unlink(ledger->scratch_path);
    *descriptor = open(ledger->scratch_path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE);
    return *descriptor >= 0 ? TARSUS_OK : unwritable(ledger, errno, error);
}

static Status begin_new_log(Ledger *ledger, Error *error)
{
    close_writer(ledger);
    TRY(open_scratch(ledger, &ledger->writer.descriptor, error));
    Buffer line = {0};
    const Status status = log_put_sweep(&line, ledger->sweep, error);
    writer_text(&ledger->writer, buffer_text(&line));
    buffer_free(&line);
    return status;
}

/* One rename, so that there is never a moment without a log, as there is in folder_commit(). */
static Status replace_log(Ledger *ledger, Error *error)
{
    Writer *writer = &ledger->writer;
    writer_flush(writer);
    if (writer->failure != 0) {
        return unwritable(ledger, writer->failure, error);
    }
    if ((fsync(writer->descriptor) != 0 && errno != EINVAL)
        || rename(ledger->scratch_path, ledger->log_path) != 0) {
        return unwritable(ledger, errno, error);
    }
    close_writer(ledger);
    return TARSUS_OK;
}

static Status start_log(Ledger *ledger, Error *error)
{
    static const char *const taken[] = {TABLE_NAME, REPORT_NAME, RUNS_FOLDER, "summary.json"};
    for (size_t i = 0; i < COUNT_OF(taken); i++) {
        if (folder_holds(ledger->folder, taken[i])) {
            return FAIL(error, TARSUS_ERROR_INPUT,
                        "%s: its %s is not from this batch; choose another folder", ledger->path,
                        taken[i]);
        }
    }
    TRY(tenant_admit(ledger->folder, TENANT_BATCH, error));
    TRY(begin_new_log(ledger, error));
    return replace_log(ledger, error);
}

static Status check_sweep(const Ledger *ledger, Error *error)
{
    const char *difference = sweep_difference(ledger->sweep, &ledger->reader.sweep);
    if (difference != NULL) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: holds a different sweep (%s); choose another folder, or remove it",
                    ledger->path, difference);
    }
    const Shard ours = ledger->sweep->shard;
    const Shard theirs = ledger->reader.sweep.shard;
    if (ours.number != theirs.number || ours.count != theirs.count) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: holds shard %" PRId64 "/%" PRId64 ", not %" PRId64 "/%" PRId64
                    "; give each shard, and their merge, a folder of its own",
                    ledger->path, theirs.number, theirs.count, ours.number, ours.count);
    }
    return TARSUS_OK;
}

static Status build_index(Ledger *ledger, Error *error)
{
    TRY(open_scratch(ledger, &ledger->index, error));
    unlink(ledger->scratch_path);
    for (;;) {
        Row row;
        TRY(log_next(&ledger->reader, &row, error));
        if (row.run == 0) {
            return TARSUS_OK;
        }
        bool held = false;
        TRY(ledger_holds(ledger, row.run, &held, error));
        if (!held) {
            TRY(enter(ledger, &row, ledger->reader.start, error));
        }
    }
}

/* A line that was cut short goes, or the next would be joined to it. */
static Status resume_log(Ledger *ledger, Error *error)
{
    ledger->size = ledger->reader.end;
    ledger->writer.descriptor = open(ledger->log_path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (ledger->writer.descriptor < 0 || ftruncate(ledger->writer.descriptor, ledger->size) != 0) {
        return unwritable(ledger, errno, error);
    }
    return TARSUS_OK;
}

/* Otherwise the first run would make it, and take it away from the others if it failed. */
static Status make_runs_folder(Ledger *ledger, Error *error)
{
    const char *path = path_join(&ledger->arena, ledger->path, RUNS_FOLDER);
    if (path == NULL) {
        return FAIL_MEMORY(error);
    }
    if (mkdir(path, FOLDER_MODE) != 0 && errno != EEXIST) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: cannot make the folder: %s", path,
                    strerror(errno));
    }
    return TARSUS_OK;
}

static Status take_up(Ledger *ledger, Error *error)
{
    ledger->log_path = path_join(&ledger->arena, ledger->path, LOG_NAME);
    ledger->scratch_path = path_join(&ledger->arena, ledger->path, "." LOG_NAME ".tarsus-new");
    if (ledger->log_path == NULL || ledger->scratch_path == NULL) {
        return FAIL_MEMORY(error);
    }
    TRY(folder_open(ledger->path, &ledger->folder, error));
    if (!folder_holds(ledger->folder, LOG_NAME)) {
        TRY(start_log(ledger, error));
    }
    TRY(log_open(ledger->path, &ledger->reader, error));
    TRY(check_sweep(ledger, error));
    TRY(build_index(ledger, error));
    TRY(resume_log(ledger, error));
    return ledger->sweep->files.count > 0 ? make_runs_folder(ledger, error) : TARSUS_OK;
}

Status ledger_open(const char *path, const Sweep *sweep, Ledger **ledger, Error *error)
{
    *ledger = calloc(1, sizeof **ledger);
    if (*ledger == NULL) {
        return FAIL_MEMORY(error);
    }
    (*ledger)->sweep = sweep;
    (*ledger)->path = path;
    (*ledger)->index = (*ledger)->writer.descriptor = -1;
    return take_up(*ledger, error);
}

Status ledger_add(Ledger *ledger, const Row *row, Error *error)
{
    Buffer line = {0};
    const off_t start = ledger->size;
    const Status status = log_put_row(&line, row, error);
    if (status == TARSUS_OK) {
        writer_bytes(&ledger->writer, line.text, line.length);
        writer_flush(&ledger->writer);
        ledger->size += (off_t)line.length;
    }
    buffer_free(&line);
    TRY(status);
    return ledger->writer.failure != 0 ? unwritable(ledger, ledger->writer.failure, error)
                                       : enter(ledger, row, start, error);
}

static Status fetch(Ledger *ledger, int64_t run, Row *row, Error *error)
{
    int64_t entry = 0;
    TRY(look_up(ledger, run, &entry, error));
    TRY(log_seek(&ledger->reader, (off_t)llabs(entry), error));
    TRY(log_next(&ledger->reader, row, error));
    if (row->run != run) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: something else has changed it",
                    ledger->log_path);
    }
    return TARSUS_OK;
}

Status ledger_settle(Ledger *ledger, RowVisitor visit, void *context, Error *error)
{
    /* Afresh, since the reader may have buffered the end that resume_log() cut off. */
    log_close(&ledger->reader);
    TRY(log_open(ledger->path, &ledger->reader, error));
    TRY(begin_new_log(ledger, error));
    const Sweep *sweep = ledger->sweep;
    for (int64_t run = sweep->shard.number; run <= sweep->run_count; run += sweep->shard.count) {
        Row row;
        TRY(fetch(ledger, run, &row, error));
        writer_text(&ledger->writer, ledger->reader.line);
        TRY(visit(context, &row, error));
    }
    return replace_log(ledger, error);
}

Folder *ledger_folder(const Ledger *ledger)
{
    return ledger->folder;
}

void ledger_close(Ledger *ledger)
{
    if (ledger == NULL) {
        return;
    }
    if (ledger->folder != NULL) {
        unlink(ledger->scratch_path);
    }
    if (ledger->index >= 0) {
        close(ledger->index);
    }
    close_writer(ledger);
    log_close(&ledger->reader);
    folder_close(ledger->folder);
    arena_free(&ledger->arena);
    free(ledger);
}
