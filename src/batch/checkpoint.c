#include "batch/checkpoint.h"

#include "base/scalar.h"
#include "batch/run_files.h"
#include "export/folder_owner.h"
#include "io/path.h"
#include "io/sync.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FILE_MODE = 0666, FOLDER_MODE = 0777 }; /* Before the umask. */

/*
 * A group is logged when it is full, or holds GROUP_SECONDS of work. The first holds one run and
 * each may be larger than the last, so that a batch that is killed early still has something to
 * show.
 */
enum { MAX_GROUP = 4096, GROUP_GROWTH = 64 };
#define GROUP_SECONDS 2.0

typedef struct {
    int64_t run;
    size_t length; /* Of its line. */
    bool has_files, retry;
} WaitingRun;

/* Runs that have ended, and wait for their files to be synced before they are logged. */
typedef struct {
    WaitingRun runs[MAX_GROUP];
    int count, limit;
    double seconds;
    Buffer lines;
} Group;

struct Checkpoint {
    const Sweep *sweep;
    const char *path;
    const char *log_path, *scratch_path;
    Arena arena;
    AtomicDir *folder;
    LogReader reader;
    /*
     * The descriptor of an unlinked file with an int64_t for each run of the shard: the offset of
     * its line in the log, negated if the run must be tried again, or 0 if it has no line.
     */
    int index;
    int64_t count, damaged_count;
    int runs_folder; /* A descriptor, or -1 if the runs write no files. */
    Group group;
    off_t size;    /* Of the log. */
    Writer writer; /* Of the log, or of the one that is to replace it. */
};

static Status unwritable(const Checkpoint *checkpoint, int cause, Error *error)
{
    return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: cannot write it: %s", checkpoint->log_path,
                strerror(cause));
}

static off_t index_offset(const Checkpoint *checkpoint, int64_t run)
{
    return (off_t)((run - 1) / checkpoint->sweep->shard.count) * (off_t)sizeof(int64_t);
}

static Status index_read(const Checkpoint *checkpoint, int64_t run, int64_t *entry, Error *error)
{
    *entry = 0;
    const ssize_t size =
        pread(checkpoint->index, entry, sizeof *entry, index_offset(checkpoint, run));
    return size >= 0 ? TARSUS_OK : unwritable(checkpoint, errno, error);
}

static Status index_write(Checkpoint *checkpoint, int64_t run, off_t start, bool retry,
                          Error *error)
{
    const int64_t entry = retry ? -start : start;
    const ssize_t size =
        pwrite(checkpoint->index, &entry, sizeof entry, index_offset(checkpoint, run));
    checkpoint->count += entry > 0;
    return size == sizeof entry ? TARSUS_OK
                                : unwritable(checkpoint, size < 0 ? errno : ENOSPC, error);
}

int64_t checkpoint_count(const Checkpoint *checkpoint)
{
    return checkpoint->count;
}

int64_t checkpoint_damaged_count(const Checkpoint *checkpoint)
{
    return checkpoint->damaged_count;
}

Status checkpoint_holds(const Checkpoint *checkpoint, int64_t run, bool *held, Error *error)
{
    int64_t entry = 0;
    const Status status = index_read(checkpoint, run, &entry, error);
    *held = entry > 0;
    return status;
}

static void close_writer(Checkpoint *checkpoint)
{
    if (checkpoint->writer.descriptor >= 0) {
        close(checkpoint->writer.descriptor);
    }
    checkpoint->writer.descriptor = -1;
}

/* The folder is locked, so a file of this name is one that a killed batch left. */
static Status open_scratch(const Checkpoint *checkpoint, int *descriptor, Error *error)
{
    unlink(checkpoint->scratch_path);
    *descriptor = open(checkpoint->scratch_path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE);
    return *descriptor >= 0 ? TARSUS_OK : unwritable(checkpoint, errno, error);
}

static Status begin_new_log(Checkpoint *checkpoint, Error *error)
{
    close_writer(checkpoint);
    TRY(open_scratch(checkpoint, &checkpoint->writer.descriptor, error));
    Buffer line = {0};
    const Status status = log_put_sweep(&line, checkpoint->sweep, error);
    writer_text(&checkpoint->writer, buffer_text(&line));
    buffer_free(&line);
    return status;
}

/* Not left to atomic_dir_commit(), which ends the transaction: the log changes more than once. */
static Status replace_log(Checkpoint *checkpoint, Error *error)
{
    Writer *writer = &checkpoint->writer;
    writer_flush(writer);
    if (writer->failure != 0) {
        return unwritable(checkpoint, writer->failure, error);
    }
    const int cause = sync_descriptor(writer->descriptor);
    if (cause != 0 || rename(checkpoint->scratch_path, checkpoint->log_path) != 0) {
        return unwritable(checkpoint, cause != 0 ? cause : errno, error);
    }
    close_writer(checkpoint);
    return TARSUS_OK;
}

static Status start_log(Checkpoint *checkpoint, Error *error)
{
    static const char *const taken[] = {TABLE_NAME, REPORT_NAME, RUNS_FOLDER, "summary.json"};
    for (size_t i = 0; i < COUNT_OF(taken); i++) {
        if (atomic_dir_holds(checkpoint->folder, taken[i])) {
            return FAIL(error, TARSUS_ERROR_INPUT,
                        "%s: its %s is not from this batch; choose another folder",
                        checkpoint->path, taken[i]);
        }
    }
    TRY(folder_owner_admit(checkpoint->folder, FOLDER_OWNER_BATCH, error));
    TRY(begin_new_log(checkpoint, error));
    TRY(replace_log(checkpoint, error));
    /* A folder with runs but no log would be refused, so the log's name reaches the disk first. */
    return atomic_dir_sync(checkpoint->folder, error);
}

static Status check_sweep(const Checkpoint *checkpoint, Error *error)
{
    const char *difference = sweep_difference(checkpoint->sweep, &checkpoint->reader.sweep);
    if (difference != NULL) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: holds a different sweep (%s); choose another folder, or remove it",
                    checkpoint->path, difference);
    }
    const Shard ours = checkpoint->sweep->shard;
    const Shard theirs = checkpoint->reader.sweep.shard;
    if (ours.number != theirs.number || ours.count != theirs.count) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: holds shard %" PRId64 "/%" PRId64 ", not %" PRId64 "/%" PRId64
                    "; give each shard, and their merge, a folder of its own",
                    checkpoint->path, theirs.number, theirs.count, ours.number, ours.count);
    }
    return TARSUS_OK;
}

/* Blanks the line that was read last, so that it cannot vouch for files that are being remade. */
static Status erase_line(Checkpoint *checkpoint, Error *error)
{
    const LogReader *reader = &checkpoint->reader;
    const size_t length = (size_t)(reader->end - reader->start) - 1;
    memset(reader->line, ' ', length);
    const int log = open(checkpoint->log_path, O_WRONLY | O_CLOEXEC);
    const int cause = log < 0 || pwrite(log, reader->line, length, reader->start) < 0 ? errno : 0;
    if (log >= 0) {
        close(log);
    }
    return cause == 0 ? TARSUS_OK : unwritable(checkpoint, cause, error);
}

/* Indexes the row that was read last, unless an earlier one has finished its run. */
static Status index_row(Checkpoint *checkpoint, const RunResult *row, Error *error)
{
    bool held = false;
    TRY(checkpoint_holds(checkpoint, row->run, &held, error));
    if (held) {
        return TARSUS_OK;
    }
    const Status files = run_files_check(checkpoint->sweep, checkpoint->path, row, error);
    if (files == TARSUS_ERROR_INPUT) {
        checkpoint->damaged_count++;
        return erase_line(checkpoint, error);
    }
    TRY(files);
    return index_write(checkpoint, row->run, checkpoint->reader.start, row->kind == ROW_FAILED,
                       error);
}

static Status build_index(Checkpoint *checkpoint, Error *error)
{
    TRY(open_scratch(checkpoint, &checkpoint->index, error));
    unlink(checkpoint->scratch_path);
    for (;;) {
        RunResult row;
        TRY(log_next(&checkpoint->reader, &row, error));
        if (row.run == 0) {
            return TARSUS_OK;
        }
        TRY(index_row(checkpoint, &row, error));
    }
}

/*
 * Opens the log for appending. An incomplete last line is removed, or the next would be joined to
 * it.
 */
static Status resume_log(Checkpoint *checkpoint, Error *error)
{
    checkpoint->size = checkpoint->reader.end;
    checkpoint->writer.descriptor = open(checkpoint->log_path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (checkpoint->writer.descriptor < 0
        || ftruncate(checkpoint->writer.descriptor, checkpoint->size) != 0) {
        return unwritable(checkpoint, errno, error);
    }
    const bool erased = checkpoint->damaged_count > 0;
    const int cause = erased ? sync_descriptor(checkpoint->writer.descriptor) : 0;
    return cause == 0 ? TARSUS_OK : unwritable(checkpoint, cause, error);
}

/*
 * Made in advance, because a run that created the folder would remove it on failure, while other
 * runs were using it.
 */
static Status make_runs_folder(Checkpoint *checkpoint, Error *error)
{
    const char *path = path_join(&checkpoint->arena, checkpoint->path, RUNS_FOLDER);
    if (path == NULL) {
        return FAIL_MEMORY(error);
    }
    if (mkdir(path, FOLDER_MODE) == 0 || errno == EEXIST) {
        checkpoint->runs_folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    }
    if (checkpoint->runs_folder < 0) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: cannot make the folder: %s", path,
                    strerror(errno));
    }
    return atomic_dir_sync(checkpoint->folder, error);
}

static Status open_or_resume(Checkpoint *checkpoint, Error *error)
{
    checkpoint->log_path = path_join(&checkpoint->arena, checkpoint->path, LOG_NAME);
    checkpoint->scratch_path =
        path_join(&checkpoint->arena, checkpoint->path, "." LOG_NAME ".tarsus-new");
    if (checkpoint->log_path == NULL || checkpoint->scratch_path == NULL) {
        return FAIL_MEMORY(error);
    }
    TRY(atomic_dir_open(checkpoint->path, &checkpoint->folder, error));
    if (!atomic_dir_holds(checkpoint->folder, LOG_NAME)) {
        TRY(start_log(checkpoint, error));
    }
    TRY(log_open(checkpoint->path, &checkpoint->reader, error));
    TRY(check_sweep(checkpoint, error));
    TRY(build_index(checkpoint, error));
    TRY(resume_log(checkpoint, error));
    return checkpoint->sweep->files.count > 0 ? make_runs_folder(checkpoint, error) : TARSUS_OK;
}

Status checkpoint_open(const char *path, const Sweep *sweep, Checkpoint **checkpoint, Error *error)
{
    *checkpoint = calloc(1, sizeof **checkpoint);
    if (*checkpoint == NULL) {
        return FAIL_MEMORY(error);
    }
    (*checkpoint)->sweep = sweep;
    (*checkpoint)->path = path;
    (*checkpoint)->index = (*checkpoint)->writer.descriptor = (*checkpoint)->runs_folder = -1;
    (*checkpoint)->group.limit = 1;
    return open_or_resume(*checkpoint, error);
}

static Status sync_group(const Checkpoint *checkpoint, Error *error)
{
    const Group *group = &checkpoint->group;
    const size_t file_count = (size_t)group->count * (size_t)checkpoint->sweep->files.count;
    if (file_count == 0 || sync_in_bulk(checkpoint->runs_folder, file_count)) {
        return TARSUS_OK;
    }
    for (const WaitingRun *run = group->runs; run < group->runs + group->count; run++) {
        if (run->has_files) {
            TRY(run_files_sync(checkpoint->sweep, checkpoint->path, run->run, error));
        }
    }
    const int cause = sync_descriptor(checkpoint->runs_folder);
    return cause == 0 ? TARSUS_OK : unwritable(checkpoint, cause, error);
}

/* A line at a time, so that the count is right if the disk fills. */
static Status log_group(Checkpoint *checkpoint, Error *error)
{
    const Group *group = &checkpoint->group;
    const char *line = group->lines.text;
    for (const WaitingRun *run = group->runs; run < group->runs + group->count; run++) {
        writer_bytes(&checkpoint->writer, line, run->length);
        writer_flush(&checkpoint->writer);
        if (checkpoint->writer.failure != 0) {
            return unwritable(checkpoint, checkpoint->writer.failure, error);
        }
        TRY(index_write(checkpoint, run->run, checkpoint->size, run->retry, error));
        checkpoint->size += (off_t)run->length;
        line += run->length;
    }
    return TARSUS_OK;
}

Status checkpoint_flush(Checkpoint *checkpoint, Error *error)
{
    Group *group = &checkpoint->group;
    Status status = group->lines.failed ? FAIL_MEMORY(error) : sync_group(checkpoint, error);
    if (status == TARSUS_OK) {
        status = log_group(checkpoint, error);
    }
    buffer_free(&group->lines);
    group->lines = (Buffer){0};
    group->count = 0;
    group->seconds = 0;
    return status;
}

static Status join_group(Checkpoint *checkpoint, RunResult row, Error *error)
{
    Group *group = &checkpoint->group;
    TRY(run_files_measure(checkpoint->sweep, checkpoint->path, &row, error));
    Buffer line = {0};
    const Status status = log_put_row(&line, &row, error);
    if (status == TARSUS_OK) {
        buffer_bytes(&group->lines, line.text, line.length);
        group->runs[group->count++] = (WaitingRun){.run = row.run,
                                                   .length = line.length,
                                                   .has_files = row.size_count > 0,
                                                   .retry = row.kind == ROW_FAILED};
    }
    buffer_free(&line);
    return status;
}

Status checkpoint_add(Checkpoint *checkpoint, const RunResult *row, double seconds, Error *error)
{
    Group *group = &checkpoint->group;
    TRY(join_group(checkpoint, *row, error));
    group->seconds += seconds;
    if (group->count < group->limit && group->seconds < GROUP_SECONDS) {
        return TARSUS_OK;
    }
    /* Without files there is nothing to wait for, so each group stays at one run. */
    if (checkpoint->sweep->files.count > 0) {
        group->limit =
            group->limit < MAX_GROUP / GROUP_GROWTH ? group->limit * GROUP_GROWTH : MAX_GROUP;
    }
    return checkpoint_flush(checkpoint, error);
}

static Status read_row_of_run(Checkpoint *checkpoint, int64_t run, RunResult *row, Error *error)
{
    int64_t entry = 0;
    TRY(index_read(checkpoint, run, &entry, error));
    TRY(log_seek(&checkpoint->reader, (off_t)llabs(entry), error));
    TRY(log_next(&checkpoint->reader, row, error));
    if (row->run != run) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: something else has changed it",
                    checkpoint->log_path);
    }
    return TARSUS_OK;
}

Status checkpoint_finish(Checkpoint *checkpoint, RowVisitor visit, void *context, Error *error)
{
    /* Reopen the log, since the reader may have buffered the end that resume_log() cut off. */
    log_close(&checkpoint->reader);
    TRY(log_open(checkpoint->path, &checkpoint->reader, error));
    TRY(begin_new_log(checkpoint, error));
    const Sweep *sweep = checkpoint->sweep;
    for (int64_t run = sweep->shard.number; run <= sweep->run_count; run += sweep->shard.count) {
        RunResult row;
        TRY(read_row_of_run(checkpoint, run, &row, error));
        writer_text(&checkpoint->writer, checkpoint->reader.line);
        TRY(visit(context, &row, error));
    }
    return replace_log(checkpoint, error);
}

AtomicDir *checkpoint_folder(const Checkpoint *checkpoint)
{
    return checkpoint->folder;
}

void checkpoint_close(Checkpoint *checkpoint)
{
    if (checkpoint == NULL) {
        return;
    }
    if (checkpoint->folder != NULL) {
        unlink(checkpoint->scratch_path);
    }
    if (checkpoint->index >= 0) {
        close(checkpoint->index);
    }
    if (checkpoint->runs_folder >= 0) {
        close(checkpoint->runs_folder);
    }
    buffer_free(&checkpoint->group.lines);
    close_writer(checkpoint);
    log_close(&checkpoint->reader);
    atomic_dir_close(checkpoint->folder);
    arena_free(&checkpoint->arena);
    free(checkpoint);
}
