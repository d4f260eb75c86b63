#include "batch/batch_log.h"

#include "base/scalar.h"
#include "export/run/summary_json.h"
#include "formats/json/checksummed_json.h"
#include "io/path.h"
#include "io/read_error.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define LOG_FORMAT_NAME "tarsus batch"

enum { LOG_VERSION = 1 };

static const char *const kind_names[ROW_KINDS] = {
    [ROW_DONE] = "done", [ROW_UNMET] = "unmet", [ROW_REFUSED] = "refused", [ROW_FAILED] = "failed"};

static const struct {
    const char *key;
    size_t offset;
} lists[] = {{"scenes", offsetof(Sweep, scenes)},
             {"set", offsetof(Sweep, settings)},
             {"vary", offsetof(Sweep, varied)},
             {"files", offsetof(Sweep, files)}};

Status log_put_sweep(Buffer *out, const Sweep *sweep, Error *error)
{
    buffer_add(out, "{\"format\": \"" LOG_FORMAT_NAME "\", \"version\": %d", LOG_VERSION);
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        const StringList *strings = (const void *)((const char *)sweep + lists[i].offset);
        buffer_key(out, lists[i].key);
        buffer_add(out, "[");
        for (int k = 0; k < strings->count; k++) {
            buffer_item(out);
            buffer_string(out, strings->items[k]);
        }
        buffer_add(out, "]");
    }
    buffer_key(out, "inputs_hash");
    json_put_hash(out, sweep->inputs);
    buffer_key(out, "program_hash");
    json_put_hash(out, sweep->program);
    buffer_key(out, "shard");
    buffer_number(out, (double)sweep->shard.number);
    buffer_key(out, "shards");
    buffer_number(out, (double)sweep->shard.count);
    return checksummed_json_close(out, " ", "}\n", error);
}

Status log_put_row(Buffer *out, const RunResult *row, Error *error)
{
    buffer_add(out, "{");
    buffer_key(out, "run");
    buffer_number(out, (double)row->run);
    buffer_key(out, "result");
    buffer_string(out, kind_names[row->kind]);
    if (row_has_summary(row)) {
        buffer_key(out, "summary");
        buffer_add(out, "{");
        summary_json_put_members(out, &row->summary, " ");
        buffer_add(out, "}");
    }
    if (row->size_count > 0) {
        buffer_key(out, "sizes");
        buffer_add(out, "[");
        for (int i = 0; i < row->size_count; i++) {
            buffer_item(out);
            buffer_add(out, "%" PRId64, row->sizes[i]);
        }
        buffer_add(out, "]");
    }
    if (row->kind != ROW_DONE) {
        buffer_key(out, "error");
        buffer_string(out, row->error.message);
    }
    return checksummed_json_close(out, " ", "}\n", error);
}

static Status unreadable(const LogReader *reader, Error *error)
{
    return FAIL(error, TARSUS_ERROR_SYSTEM, "%s: cannot be read: %s", reader->path,
                strerror(errno));
}

/* `json` is NULL for a line that is not JSON, and at the end. */
static Status read_line(LogReader *reader, Arena *arena, Json **json, bool *ended, Error *error)
{
    *json = NULL;
    const ssize_t length = getline(&reader->line, &reader->capacity, reader->file);
    *ended = length <= 0 || reader->line[length - 1] != '\n';
    if (*ended) {
        return feof(reader->file) ? TARSUS_OK : unreadable(reader, error);
    }
    reader->start = reader->end;
    reader->end += length;
    const Status status =
        json_parse(reader->line, (SourceLocation){.file = ""}, arena, json, error);
    if (status != TARSUS_OK) {
        *json = NULL;
    }
    return status == TARSUS_ERROR_INPUT ? TARSUS_OK : status;
}

static Status damaged(const LogReader *reader, Error *error)
{
    return FAIL(error, TARSUS_ERROR_INPUT,
                "%s: its first line is damaged, or is not a batch's; use a new folder",
                reader->path);
}

static Status read_strings(LogReader *reader, const Json *list, StringList *strings, Error *error)
{
    if (list == NULL) {
        return damaged(reader, error);
    }
    for (const Json *item = list->first; item != NULL; item = item->next) {
        TRY(item->kind == JSON_STRING
                ? string_list_add(strings, &reader->sweep.arena, item->text, error)
                : damaged(reader, error));
    }
    return TARSUS_OK;
}

static Status read_sweep(LogReader *reader, const Json *json, Error *error)
{
    Sweep *sweep = &reader->sweep;
    const Json *format = json_member(json, "format", JSON_STRING);
    int64_t version = 0;
    if (format == NULL || strcmp(format->text, LOG_FORMAT_NAME) != 0
        || !json_member_integer(json, "version", 1, INT32_MAX, &version)) {
        return damaged(reader, error);
    }
    if (version > LOG_VERSION) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: has version %d of the format, and this tarsus reads up to %d; upgrade it",
                    reader->path, (int)version, LOG_VERSION);
    }
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        StringList *strings = (void *)((char *)sweep + lists[i].offset);
        TRY(read_strings(reader, json_member(json, lists[i].key, JSON_LIST), strings, error));
    }
    const bool valid = checksummed_json_is_intact(json) && sweep->scenes.count > 0
        && sweep->files.count <= MAX_RUN_FILES
        && json_member_hash(json, "inputs_hash", &sweep->inputs)
        && json_member_hash(json, "program_hash", &sweep->program)
        && json_member_integer(json, "shards", 1, MAX_SHARDS, &sweep->shard.count)
        && json_member_integer(json, "shard", 1, sweep->shard.count, &sweep->shard.number);
    return valid ? sweep_expand(sweep, error) : damaged(reader, error);
}

Status log_open(const char *folder, LogReader *reader, Error *error)
{
    *reader = (LogReader){0};
    reader->path = path_join(&reader->sweep.arena, folder, LOG_NAME);
    if (reader->path == NULL) {
        return FAIL_MEMORY(error);
    }
    reader->file = fopen(reader->path, "rb");
    if (reader->file == NULL) {
        return FAIL(error, read_error_status(), "%s: not the folder of a batch: " LOG_NAME ": %s",
                    folder, strerror(errno));
    }
    Arena arena = {0};
    Json *json = NULL;
    bool ended = false;
    Status status = read_line(reader, &arena, &json, &ended, error);
    if (status == TARSUS_OK) {
        status = read_sweep(reader, json, error);
    }
    arena_free(&arena);
    return status;
}

static bool read_sizes(const Sweep *sweep, const Json *list, RunResult *row)
{
    const double largest_exact = 0x1p53;
    row->size_count = 0;
    if (list == NULL || list->count != sweep->files.count) {
        return list == NULL;
    }
    for (const Json *item = list->first; item != NULL; item = item->next) {
        if (item->kind != JSON_NUMBER || item->number < (double)NO_FILE
            || item->number > largest_exact) {
            return false;
        }
        row->sizes[row->size_count++] = (int64_t)item->number;
    }
    return true;
}

static bool read_row(const Sweep *sweep, const Json *json, RunResult *row)
{
    const Json *result = json_member(json, "result", JSON_STRING);
    const Json *message = json_member(json, "error", JSON_STRING);
    if (result == NULL || !checksummed_json_is_intact(json)
        || !json_member_integer(json, "run", 1, MAX_RUNS, &row->run) || !sweep_owns(sweep, row->run)
        || !read_sizes(sweep, json_member(json, "sizes", JSON_LIST), row)) {
        return false;
    }
    error_set(&row->error, "%s", message != NULL ? message->text : "");
    for (row->kind = 0; row->kind < ROW_KINDS; row->kind++) {
        if (strcmp(result->text, kind_names[row->kind]) == 0) {
            return !row_has_summary(row)
                || summary_json_read(json_member(json, "summary", JSON_OBJECT), &row->summary);
        }
    }
    return false;
}

Status log_next(LogReader *reader, RunResult *row, Error *error)
{
    for (bool ended = false; !ended;) {
        Arena arena = {0};
        Json *json = NULL;
        const Status status = read_line(reader, &arena, &json, &ended, error);
        const bool found = read_row(&reader->sweep, json, row);
        arena_free(&arena);
        if (status != TARSUS_OK || found) {
            return status;
        }
    }
    row->run = 0;
    return TARSUS_OK;
}

Status log_seek(LogReader *reader, off_t start, Error *error)
{
    if (start != reader->end || feof(reader->file)) {
        reader->end = start;
        return fseeko(reader->file, start, SEEK_SET) == 0 ? TARSUS_OK : unreadable(reader, error);
    }
    return TARSUS_OK;
}

void log_close(LogReader *reader)
{
    if (reader->file != NULL) {
        fclose(reader->file);
    }
    free(reader->line);
    sweep_free(&reader->sweep);
    *reader = (LogReader){0};
}
