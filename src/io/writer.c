#include "io/writer.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

void writer_flush(Writer *writer)
{
    size_t done = 0;
    if (writer->descriptor == WRITER_TO_MEMORY) {
        buffer_bytes(writer->memory, writer->buffer, writer->used);
        done = writer->used;
    }
    while (done < writer->used && writer->failure == 0) {
        const ssize_t count = write(writer->descriptor, writer->buffer + done, writer->used - done);
        if (count > 0) {
            done += (size_t)count;
        } else if (count == 0) {
            writer->failure = EIO;
        } else if (errno != EINTR) {
            writer->failure = errno;
        }
    }
    writer->used = 0;
}

void writer_close(Writer *writer)
{
    writer_flush(writer);
    if (close(writer->descriptor) != 0 && writer->failure == 0) {
        writer->failure = errno;
    }
    writer->descriptor = -1;
}

void writer_bytes(Writer *writer, const void *bytes, size_t size)
{
    const char *next = bytes;
    while (size > 0) {
        const size_t part = size < WRITER_CAPACITY ? size : WRITER_CAPACITY;
        char *room = writer_reserve(writer, part);
        memcpy(room, next, part);
        writer_advance(writer, room + part);
        next += part;
        size -= part;
    }
}

void writer_text(Writer *writer, const char *text)
{
    writer_bytes(writer, text, strlen(text));
}

void writer_seek(Writer *writer, uint64_t offset)
{
    writer_flush(writer);
    if (writer->failure == 0 && lseek(writer->descriptor, (off_t)offset, SEEK_SET) < 0) {
        writer->failure = errno;
    }
}
