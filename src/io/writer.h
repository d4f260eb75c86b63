/*
 * Buffered writing to a file descriptor, or to memory. The first failure is remembered and later
 * writes are dropped, so a caller checks once at the end.
 */
#ifndef IO_WRITER_H
#define IO_WRITER_H

#include "base/buffer.h"

#include <stddef.h>
#include <stdint.h>

enum { WRITER_CAPACITY = 1 << 16 };

/* In place of a descriptor. Such a writer is flushed at the end, and cannot seek or be closed. */
enum { WRITER_TO_MEMORY = -2 };

typedef struct {
    int descriptor;
    int failure;    /* The errno of the first write that failed, or 0. */
    Buffer *memory; /* What WRITER_TO_MEMORY appends to. It reports its own failure. */
    size_t used;
    char buffer[WRITER_CAPACITY];
} Writer;

/* Receives an encoder's output, piece by piece and in order, where that need not go to a Writer. */
typedef void (*ByteSink)(void *context, const uint8_t *bytes, size_t size);

void writer_flush(Writer *writer);
void writer_close(Writer *writer); /* Flushes first. */
void writer_bytes(Writer *writer, const void *bytes, size_t size);
void writer_text(Writer *writer, const char *text);

/* Flushes, and moves to `offset` bytes from the start of the file. */
void writer_seek(Writer *writer, uint64_t offset);

/* Room for `size` bytes, at most WRITER_CAPACITY, to fill and then pass to writer_advance(). */
static inline char *writer_reserve(Writer *writer, size_t size)
{
    if (size > WRITER_CAPACITY - writer->used) {
        writer_flush(writer);
    }
    return writer->buffer + writer->used;
}

/* Keeps the reserved bytes up to `end`. */
static inline void writer_advance(Writer *writer, const char *end)
{
    writer->used = (size_t)(end - writer->buffer);
}

#endif
