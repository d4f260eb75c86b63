/*
 * Reads and writes batch.jsonl, the log from which a batch is resumed or merged. It is JSON Lines:
 * the first line describes the sweep, and each later one is the result of a run. Every line has a
 * checksum.
 */
#ifndef BATCH_BATCH_LOG_H
#define BATCH_BATCH_LOG_H

#include "batch/sweep.h"
#include "sim/summary.h"

#include <stdio.h>
#include <sys/types.h>

#define LOG_NAME "batch.jsonl"

typedef enum {
    ROW_DONE,
    ROW_UNMET,   /* It ran, but failed an `expect`. */
    ROW_REFUSED, /* Bad input. */
    ROW_FAILED,  /* Memory ran out. The same command tries it again. */
    ROW_KINDS
} RunResultKind;

enum { MAX_RUN_FILES = 32 };
enum { NO_FILE = -1 }; /* The size of a map that a run without ground did not write. */

typedef struct {
    int64_t run;
    RunResultKind kind;
    Summary summary; /* If row_has_summary(). */
    Error error;     /* Empty for ROW_DONE. */
    /* The bytes in each of the sweep's `files`. Tarsus 0.1.0 recorded none. */
    int64_t sizes[MAX_RUN_FILES];
    int size_count;
} RunResult;

static inline bool row_has_summary(const RunResult *row)
{
    return row->kind == ROW_DONE || row->kind == ROW_UNMET;
}

/* Each puts one line into an empty buffer. */
Status log_put_sweep(Buffer *out, const Sweep *sweep, Error *error);
Status log_put_row(Buffer *out, const RunResult *row, Error *error);

typedef struct {
    Sweep sweep;
    const char *path;
    FILE *file;
    char *line;
    size_t capacity;
    off_t start, end; /* The file offsets of the last complete line that was read. */
} LogReader;

/* Reads the first line of the log in `folder`. Close `reader` whatever the status. */
Status log_open(const char *folder, LogReader *reader, Error *error);

/* The next row, passing over lines that are damaged or cut short. At the end, row->run is 0. */
Status log_next(LogReader *reader, RunResult *row, Error *error);

/* Moves to the line that begins at the file offset `start`. */
Status log_seek(LogReader *reader, off_t start, Error *error);

void log_close(LogReader *reader);

#endif
