#include "formats/image/strip_image.h"

#include "base/ordered_queue.h"
#include "base/scalar.h"

enum {
    STRIP_PIXELS = 1 << 16, /* Enough to compress well, and few enough to stay in the cache. */
    STRIP_ROW_GROUP = 16    /* The rows that a terrain is evaluated in at once. */
};

int strip_rows(int width)
{
    return (STRIP_PIXELS / STRIP_ROW_GROUP + width - 1) / width * STRIP_ROW_GROUP;
}

size_t strip_image_count(const StripImage *image)
{
    const int rows = strip_rows(image->width);
    return (size_t)((image->height + rows - 1) / rows);
}

Rows strip_image_rows(const StripImage *image, size_t index)
{
    const int rows = strip_rows(image->width);
    const int first = (int)index * rows;
    return (Rows){first, clamp_int(image->height - first, 1, rows)};
}

size_t strip_image_row_size(const StripImage *image)
{
    return (size_t)image->width * (size_t)image->channels * (size_t)image->sample_size;
}

size_t strip_image_strip_size(const StripImage *image)
{
    return strip_image_row_size(image) * (size_t)strip_image_rows(image, 0).count;
}

Status strip_image_notify_written(const StripImage *image, size_t index, Error *error)
{
    return image->written != NULL
        ? image->written(image->context, strip_image_rows(image, index), error)
        : TARSUS_OK;
}

typedef struct {
    const StripImage *image;
    StripSink sink;
    void *context;
} StripStream;

static void reverse_samples(uint8_t *bytes, size_t size, int sample_size)
{
    for (uint8_t *sample = bytes; sample < bytes + size; sample += sample_size) {
        for (int low = 0, high = sample_size - 1; low < high; low++, high--) {
            const uint8_t held = sample[low];
            sample[low] = sample[high];
            sample[high] = held;
        }
    }
}

static Status fill_strip(void *context, size_t index, int worker, void *slot, Error *error)
{
    const StripImage *image = ((const StripStream *)context)->image;
    return image->fill(image->context, strip_image_rows(image, index), worker, slot, error);
}

static Status pass_strip(void *context, size_t index, void *slot, Error *error)
{
    const StripStream *stream = context;
    const StripImage *image = stream->image;
    const Rows rows = strip_image_rows(image, index);
    const size_t size = strip_image_row_size(image) * (size_t)rows.count;
    if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__) {
        reverse_samples(slot, size, image->sample_size);
    }
    TRY(stream->sink(stream->context, rows, slot, size, error));
    return strip_image_notify_written(image, index, error);
}

Status strip_image_stream(const StripImage *image, StripSink sink, void *context, Error *error)
{
    return ordered_queue_run(&(OrderedQueue){strip_image_count(image), image->threads,
                                             strip_image_strip_size(image), fill_strip, pass_strip,
                                             &(StripStream){image, sink, context}},
                             error);
}

static Status put_raw(void *writer, Rows rows, uint8_t *bytes, size_t size, Error *error)
{
    (void)rows;
    (void)error;
    writer_bytes(writer, bytes, size);
    return TARSUS_OK;
}

Status strip_image_write_raw(Writer *writer, const StripImage *image, Error *error)
{
    return strip_image_stream(image, put_raw, writer, error);
}
