#include "formats/image/exr_write.h"

#include "base/scalar.h"

#include <limits.h>
#include <string.h>

enum {
    EXR_MAGIC = 20000630,
    EXR_VERSION = 2, /* With no flag set, which means one part, of scan lines. */
    EXR_PIXEL_FLOAT = 2,
    EXR_UNCOMPRESSED = 0,
    EXR_TOP_ROW_FIRST = 0,
    EXR_FLOAT_ONE = 0x3f800000,
    BYTE = sizeof(uint8_t),
    WORD = sizeof(uint32_t),
    LINE_PREFIX = 2 * WORD, /* A scan line's row and its size. */
    MAX_FIELDS = 6
};

typedef struct {
    Writer *writer;
    size_t row_size;
    uint64_t size; /* Of the integers and names written so far. */
} ExrFile;

/* A named value in the header, as a list of integers. A field of no size ends the list. */
typedef struct {
    const char *name, *type;
    struct {
        int size, value;
    } fields[MAX_FIELDS + 1];
} Attribute;

static void put_integer(ExrFile *file, int size, uint64_t value)
{
    for (int i = 0; i < size; i++) {
        writer_bytes(file->writer, &(uint8_t){(uint8_t)(value >> CHAR_BIT * i)}, BYTE);
    }
    file->size += (uint64_t)size;
}

static void put_name(ExrFile *file, const char *name)
{
    writer_bytes(file->writer, name, strlen(name) + 1);
    file->size += strlen(name) + 1;
}

static void put_attribute(ExrFile *file, const Attribute *attribute)
{
    int size = 0;
    for (int i = 0; attribute->fields[i].size > 0; i++) {
        size += attribute->fields[i].size;
    }
    put_name(file, attribute->name);
    put_name(file, attribute->type);
    put_integer(file, WORD, (uint64_t)size);
    for (int i = 0; attribute->fields[i].size > 0; i++) {
        put_integer(file, attribute->fields[i].size, (uint64_t)attribute->fields[i].value);
    }
}

/* These are the attributes that the format requires. */
static void put_header(ExrFile *file, const StripImage *image)
{
    const int right = image->width - 1;
    const int bottom = image->height - 1;
    const Attribute attributes[] = {
        /* A name and its terminator, a type, flags, the sampling along X and Y, the list's end. */
        {"channels",
         "chlist",
         {{2 * BYTE, 'Y'}, {WORD, EXR_PIXEL_FLOAT}, {WORD, 0}, {WORD, 1}, {WORD, 1}, {BYTE, 0}}},
        {"compression", "compression", {{BYTE, EXR_UNCOMPRESSED}}},
        {"dataWindow", "box2i", {{WORD, 0}, {WORD, 0}, {WORD, right}, {WORD, bottom}}},
        {"displayWindow", "box2i", {{WORD, 0}, {WORD, 0}, {WORD, right}, {WORD, bottom}}},
        {"lineOrder", "lineOrder", {{BYTE, EXR_TOP_ROW_FIRST}}},
        {"pixelAspectRatio", "float", {{WORD, EXR_FLOAT_ONE}}},
        {"screenWindowCenter", "v2f", {{WORD, 0}, {WORD, 0}}},
        {"screenWindowWidth", "float", {{WORD, EXR_FLOAT_ONE}}},
    };
    put_integer(file, WORD, EXR_MAGIC);
    put_integer(file, WORD, EXR_VERSION);
    for (size_t i = 0; i < COUNT_OF(attributes); i++) {
        put_attribute(file, &attributes[i]);
    }
    put_name(file, "");
}

/* Without compression, where each scan line will lie is known before any is written. */
static void put_line_offsets(ExrFile *file, uint64_t lines)
{
    const uint64_t first = file->size + lines * sizeof(uint64_t);
    for (uint64_t line = 0; line < lines; line++) {
        put_integer(file, sizeof(uint64_t), first + line * (LINE_PREFIX + file->row_size));
    }
}

static Status put_lines(void *context, Rows rows, uint8_t *bytes, size_t size, Error *error)
{
    (void)error;
    ExrFile *file = context;
    for (size_t at = 0, row = (size_t)rows.first; at < size; at += file->row_size, row++) {
        put_integer(file, WORD, row);
        put_integer(file, WORD, file->row_size);
        writer_bytes(file->writer, bytes + at, file->row_size);
    }
    return TARSUS_OK;
}

Status exr_write(Writer *writer, const StripImage *image, Error *error)
{
    ExrFile file = {.writer = writer, .row_size = strip_image_row_size(image)};
    put_header(&file, image);
    put_line_offsets(&file, (uint64_t)image->height);
    return strip_image_stream(image, put_lines, &file, error);
}
