#include "formats/image/png_write.h"

#include "base/ordered_queue.h"
#include "base/scalar.h"
#include "formats/image/deflate.h"
#include "formats/image/stb_write.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    TYPE_SIZE = 4,
    CHUNK_CAPACITY = 1 << 16,
    CACHE_LINE = 64,
    MAX_BYTES_FOR_STB = 20 << 20, /* Bytes of pixels. */
    /* stb holds two more copies beside ours, if the pixels do not compress. */
    STB_COPIES = 3
};

/* In seconds. A delay this close to a fraction is that fraction, but for the rounding of doubles.
 */
#define DELAY_TOLERANCE 1e-10

typedef struct {
    Writer *writer;
    const StripImage *image;
    Deflater *deflater;
    uint8_t *scratch;   /* For each thread: a workspace, a strip's samples, and its lines. */
    uint32_t *sequence; /* Numbers the chunks of an animation's later frames. Otherwise NULL. */
    bool is_smooth;
    size_t chunk_size;
    uint8_t chunk[TYPE_SIZE + CHUNK_CAPACITY]; /* The checksum covers the type and the data. */
} Png;

static void write_number(Writer *writer, uint32_t value)
{
    uint8_t bytes[4];
    store_big_endian(bytes, value);
    writer_bytes(writer, bytes, sizeof bytes);
}

static void end_chunk(Png *png, const char type[TYPE_SIZE])
{
    const size_t size = TYPE_SIZE + png->chunk_size;
    memcpy(png->chunk, type, TYPE_SIZE);
    write_number(png->writer, (uint32_t)png->chunk_size);
    writer_bytes(png->writer, png->chunk, size);
    write_number(png->writer, stb_crc32(png->chunk, (int)size));
    png->chunk_size = 0;
}

static void add_number(Png *png, uint32_t value)
{
    store_big_endian(png->chunk + TYPE_SIZE + png->chunk_size, value);
    png->chunk_size += sizeof value;
}

static void begin_data(Png *png)
{
    if (png->sequence != NULL) {
        add_number(png, (*png->sequence)++);
    }
}

static void end_data(Png *png)
{
    end_chunk(png, png->sequence != NULL ? "fdAT" : "IDAT");
}

/* Only image data is long enough to fill a chunk. */
static void add_to_chunk(void *context, const uint8_t *bytes, size_t size)
{
    Png *png = context;
    while (size > 0) {
        if (png->chunk_size == CHUNK_CAPACITY) {
            end_data(png);
            begin_data(png);
        }
        const size_t room = CHUNK_CAPACITY - png->chunk_size;
        const size_t part = size < room ? size : room;
        memcpy(png->chunk + TYPE_SIZE + png->chunk_size, bytes, part);
        png->chunk_size += part;
        bytes += part;
        size -= part;
    }
}

static void write_header(Png *png)
{
    static const uint8_t colour_types[] = {[1] = 0, [3] = 2, [4] = 6};
    const StripImage *image = png->image;
    /* The zeros at the end: deflate, a filter for each row, not interlaced. */
    uint8_t header[13] = {[8] = (uint8_t)(8 * image->sample_size), colour_types[image->channels]};
    store_big_endian(header, (uint32_t)image->width);
    store_big_endian(header + 4, (uint32_t)image->height);
    writer_text(png->writer, "\x89PNG\r\n\x1a\n");
    add_to_chunk(png, header, sizeof header);
    end_chunk(png, "IHDR");
}

static void make_big_endian(uint16_t *samples, size_t count)
{
    for (size_t i = 0; i < count && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__; i++) {
        samples[i] = (uint16_t)(samples[i] << 8 | samples[i] >> 8);
    }
}

static void subtract(uint8_t *restrict out, const uint8_t *a, const uint8_t *b, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        out[i] = (uint8_t)(a[i] - b[i]);
    }
}

static inline uint8_t byte_distance(uint8_t a, uint8_t b)
{
    const uint8_t high = a > b ? a : b;
    const uint8_t low = a < b ? a : b;
    return (uint8_t)(high - low);
}

/* Whichever neighbour is nearest to left + up − corner, worked out in bytes so that it vectorises.
 */
static inline uint8_t paeth_prediction(uint8_t left, uint8_t up, uint8_t corner)
{
    const uint8_t from_left = byte_distance(up, corner);
    const uint8_t from_up = byte_distance(left, corner);
    const uint8_t least = from_left < from_up ? from_left : from_up;
    const uint8_t nearer = from_left <= from_up ? left : up;
    const bool is_between = (up < corner) != (left < corner);
    return (is_between & (byte_distance(from_left, from_up) < least)) ? corner : nearer;
}

static void filter_paeth(uint8_t *restrict out, const uint8_t *row, const uint8_t *above,
                         size_t size, size_t pixel)
{
    subtract(out, row, above, pixel);
    for (size_t i = pixel; i < size; i++) {
        out[i] = (uint8_t)(row[i] - paeth_prediction(row[i - pixel], above[i], above[i - pixel]));
    }
}

/*
 * Applies PNG filters. Each output line is a filter type and then the filtered row. A strip's first
 * row uses the Sub filter, so that it does not need the strip above.
 */
static void filter_strip(const Png *png, const uint8_t *row, int count, uint8_t *line)
{
    const StripImage *image = png->image;
    const size_t size = strip_image_row_size(image);
    const size_t pixel = (size_t)image->channels * (size_t)image->sample_size;
    *line++ = PNG_FILTER_SUB;
    memcpy(line, row, pixel);
    subtract(line + pixel, row + pixel, row, size - pixel);
    for (int i = 1; i < count; i++, row += size) {
        line += size;
        if (png->is_smooth) {
            *line++ = PNG_FILTER_PAETH;
            filter_paeth(line, row + size, row, size, pixel);
        } else {
            *line++ = PNG_FILTER_UP;
            subtract(line, row + size, row, size);
        }
    }
}

static size_t lines_size(const StripImage *image, int rows)
{
    return (1 + strip_image_row_size(image)) * (size_t)rows;
}

static size_t max_lines_size(const StripImage *image)
{
    return lines_size(image, strip_image_rows(image, 0).count);
}

static size_t scratch_size(const StripImage *image)
{
    const size_t size =
        deflate_piece_workspace() + strip_image_strip_size(image) + max_lines_size(image);
    return (size / CACHE_LINE + 1) * CACHE_LINE;
}

static Status compress_strip(void *context, size_t index, int worker, void *piece, Error *error)
{
    const Png *png = context;
    const StripImage *image = png->image;
    const Rows rows = strip_image_rows(image, index);
    uint8_t *workspace = png->scratch + (size_t)worker * scratch_size(image);
    void *samples = workspace + deflate_piece_workspace();
    uint8_t *lines = (uint8_t *)samples + strip_image_strip_size(image);
    TRY(image->fill(image->context, rows, worker, samples, error));
    if (image->sample_size == sizeof(uint16_t)) {
        make_big_endian(samples, (size_t)image->width * (size_t)rows.count);
    }
    filter_strip(png, samples, rows.count, lines);
    const size_t size = lines_size(image, rows.count);
    return png->is_smooth ? deflate_piece_compress_smooth(piece, lines, size, workspace, error)
                          : deflate_piece_compress(piece, lines, size, workspace, error);
}

static Status write_strip(void *context, size_t index, void *piece, Error *error)
{
    const Png *png = context;
    TRY(deflater_append(png->deflater, piece, error));
    return strip_image_notify_written(png->image, index, error);
}

static Status write_strips(Png *png, Error *error)
{
    const StripImage *image = png->image;
    TRY(deflater_create(lines_size(image, image->height), add_to_chunk, png, &png->deflater,
                        error));
    begin_data(png);
    TRY(ordered_queue_run(&(OrderedQueue){strip_image_count(image), image->threads,
                                          deflate_piece_max_size(max_lines_size(image)),
                                          compress_strip, write_strip, png},
                          error));
    end_data(png);
    return TARSUS_OK;
}

static Status write_data(Png *png, bool is_last, Error *error)
{
    png->scratch = calloc((size_t)png->image->threads, scratch_size(png->image));
    const Status status = png->scratch != NULL ? write_strips(png, error) : FAIL_MEMORY(error);
    deflater_destroy(png->deflater);
    free(png->scratch);
    if (status == TARSUS_OK && is_last) {
        end_chunk(png, "IEND");
    }
    return status;
}

Status png_stream(Writer *writer, const StripImage *image, Error *error)
{
    Png png = {.writer = writer, .image = image};
    write_header(&png);
    return write_data(&png, true, error);
}

Status png_stream_smooth(Writer *writer, const StripImage *image, Error *error)
{
    Png png = {.writer = writer, .image = image, .is_smooth = true};
    write_header(&png);
    return write_data(&png, true, error);
}

typedef struct {
    double numerator, denominator;
} Fraction;

/* The last convergent of the continued fraction whose two parts fit into 16 bits. */
static Fraction delay_fraction(double seconds)
{
    double rest = clamp(seconds, 1.0 / (UINT16_MAX - 1), UINT16_MAX);
    Fraction before = {1, 0};
    Fraction best = {floor(rest), 1};
    while (fabs(best.numerator / best.denominator - seconds) > DELAY_TOLERANCE
           && rest > floor(rest)) {
        rest = 1 / (rest - floor(rest));
        const Fraction next = {floor(rest) * best.numerator + before.numerator,
                               floor(rest) * best.denominator + before.denominator};
        if (next.numerator > UINT16_MAX || next.denominator > UINT16_MAX) {
            break;
        }
        before = best;
        best = next;
    }
    return best;
}

/* Packs a frame's delay. What the fraction misses is owed to the next frame, so nothing drifts. */
static uint32_t next_delay(Animation *animation, double seconds)
{
    const double due = lesser(seconds + animation->owed, UINT16_MAX);
    const Fraction delay = delay_fraction(due);
    animation->owed = due - delay.numerator / delay.denominator;
    return (uint32_t)delay.numerator << 16 | (uint32_t)delay.denominator;
}

Status png_add_frame(Writer *writer, Animation *animation, const StripImage *image, double seconds,
                     Error *error)
{
    /* No disposal and no blending: each frame replaces the whole picture. */
    static const uint8_t replace[2] = {0, 0};
    Png png = {.writer = writer, .image = image};
    if (animation->written == 0) {
        write_header(&png);
        add_number(&png, (uint32_t)animation->count);
        add_number(&png, 0); /* It loops for ever. */
        end_chunk(&png, "acTL");
    }
    const uint32_t delay = next_delay(animation, seconds);
    const uint32_t control[] = {
        animation->sequence++, (uint32_t)image->width, (uint32_t)image->height, 0, 0, delay};
    for (size_t i = 0; i < COUNT_OF(control); i++) {
        add_number(&png, control[i]);
    }
    add_to_chunk(&png, replace, sizeof replace);
    end_chunk(&png, "fcTL");
    png.sequence = animation->written++ > 0 ? &animation->sequence : NULL;
    return write_data(&png, animation->written == animation->count, error);
}

typedef struct {
    const StripImage *image;
    uint8_t *pixels;
} WholeImage;

static Status fill_strip(void *context, size_t index, int worker, void *slot, Error *error)
{
    (void)slot;
    const WholeImage *whole = context;
    const StripImage *image = whole->image;
    const Rows rows = strip_image_rows(image, index);
    uint8_t *pixels = whole->pixels + (size_t)rows.first * strip_image_row_size(image);
    return image->fill(image->context, rows, worker, pixels, error);
}

static Status report_strip(void *context, size_t index, void *slot, Error *error)
{
    (void)slot;
    return strip_image_notify_written(((const WholeImage *)context)->image, index, error);
}

/* The size of the pixels in bytes, or 0 if the image is not one for stb_image_write. */
static size_t size_for_stb(const StripImage *image)
{
    const uint64_t size = (uint64_t)strip_image_row_size(image) * (uint64_t)image->height;
    return image->sample_size == 1 && size <= MAX_BYTES_FOR_STB ? (size_t)size : 0;
}

Status png_write(Writer *writer, const StripImage *image, Error *error)
{
    const size_t size = size_for_stb(image);
    if (size == 0) {
        return png_stream(writer, image, error);
    }
    WholeImage whole = {image, malloc(size)};
    if (whole.pixels == NULL) {
        return FAIL_MEMORY(error);
    }
    Status status = ordered_queue_run(&(OrderedQueue){strip_image_count(image), image->threads, 0,
                                                      fill_strip, report_strip, &whole},
                                      error);
    if (status == TARSUS_OK) {
        status =
            png8_write(writer, whole.pixels, image->width, image->height, image->channels, error);
    }
    free(whole.pixels);
    return status;
}

size_t png_image_memory(const StripImage *image)
{
    return STB_COPIES * size_for_stb(image);
}

size_t png_thread_memory(const StripImage *image)
{
    return scratch_size(image)
        + QUEUE_SLOTS_PER_THREAD * deflate_piece_max_size(max_lines_size(image));
}
