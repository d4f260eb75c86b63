#include "scene/load/image_files.h"

#include "base/spelling.h"
#include "formats/image/png_read.h"
#include "io/read_error.h"
#include "io/regular_file.h"
#include "io/text_file.h"
#include "scene/load/sources.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SIDECAR_SUFFIX ".json"

typedef enum { FORMAT_PNG, FORMAT_R16, FORMAT_R32 } HeightFileFormat;

/* What a sidecar says about its heightmap. A value that it does not give is NaN. */
typedef struct {
    double width, height, min, max;
} ImageMetadata;

typedef struct ImageFile {
    const char *path;
    HeightFileFormat format;
    ImageMetadata sidecar;
    size_t size;   /* In bytes. */
    Raster raster; /* Scaled to 0..1, unless floats. For a raw file, columns and rows are 0. */
    const struct ImageFile *older;
} ImageFile;

static bool find_format(const char *path, HeightFileFormat *format)
{
    static const struct {
        const char *extension;
        HeightFileFormat format;
    } formats[] = {
        {".png", FORMAT_PNG}, {".r16", FORMAT_R16}, {".raw", FORMAT_R16}, {".r32", FORMAT_R32}};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot != NULL && i < COUNT_OF(formats); i++) {
        if (strcasecmp(dot, formats[i].extension) == 0) {
            *format = formats[i].format;
            return true;
        }
    }
    return false;
}

static size_t sample_bytes(HeightFileFormat format)
{
    return format == FORMAT_R32 ? sizeof(float) : sizeof(uint16_t);
}

/* The caller frees `bytes` even after a failure. */
static Status read_bytes(ImageFile *image, char **bytes, Error *error)
{
    const char *path = image->path;
    if (!find_format(path, &image->format)) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s must end in .png, .r16, .raw or .r32", path);
    }
    struct stat file_info;
    TRY(regular_file_find(path, &file_info, error));
    if (file_info.st_size == 0) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s is empty", path);
    }
    const size_t max_bytes = image->format == FORMAT_PNG
        ? MAX_PNG_BYTES
        : MAX_IMAGE_PIXELS * sample_bytes(image->format);
    if ((uint64_t)file_info.st_size > max_bytes) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s is too large; an image may have %d pixels, and one of this kind %zu bytes",
                    path, MAX_IMAGE_PIXELS, max_bytes);
    }
    image->size = (size_t)file_info.st_size;
    return regular_file_read(path, image->size, bytes, error);
}

/* Raw samples are little-endian, whatever this machine's byte order is. */
static Status decode_raw(const uint8_t *bytes, Arena *arena, ImageFile *image, Error *error)
{
    const size_t width = sample_bytes(image->format);
    const size_t count = image->size / width;
    float *samples = arena_zeroed(arena, count * sizeof *samples);
    if (samples == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++, bytes += width) {
        union {
            uint32_t bits;
            float value;
        } sample = {0};
        for (size_t byte = 0; byte < width; byte++) {
            sample.bits |= (uint32_t)bytes[byte] << (8 * byte);
        }
        samples[i] = image->format == FORMAT_R32 ? sample.value : (float)sample.bits;
        if (!isfinite(samples[i])) {
            return FAIL(error, TARSUS_ERROR_INPUT,
                        "holds %s at sample %zu; it must be finite little-endian floats",
                        isnan(samples[i]) ? "a NaN" : "an infinity", i);
        }
    }
    image->raster.samples = samples;
    image->raster.gain = image->format == FORMAT_R32 ? 1 : 1.0 / UINT16_MAX;
    return TARSUS_OK;
}

static Status decode(uint8_t *bytes, Arena *arena, ImageFile *image, Error *error)
{
    Error fault = {""};
    const Status status = image->format == FORMAT_PNG
        ? png_decode(bytes, image->size, arena, &image->raster, &fault)
        : decode_raw(bytes, arena, image, &fault);
    return status == TARSUS_OK ? status : FAIL(error, status, "%s %s", image->path, fault.message);
}

/* The message for bad input begins with the file's name. */
static Status read_pixels(Arena *arena, ImageFile *image, Error *error)
{
    char *bytes = NULL;
    Status status = read_bytes(image, &bytes, error);
    if (status == TARSUS_OK) {
        status = decode((uint8_t *)bytes, arena, image, error);
    }
    free(bytes);
    return status;
}

static Status read_sidecar_number(const Json *sidecar, const char *key, bool is_side,
                                  double *number, Error *error)
{
    const Json *member = find_member(sidecar, key);
    if (member == NULL) {
        return TARSUS_OK;
    }
    for (const Json *later = member->next; later != NULL; later = later->next) {
        if (same_word(later->key, key)) {
            return FAIL_AT(error, later->key_where, "%s: given twice; keep one", key);
        }
    }
    *number = member->number;
    if (member->kind != JSON_NUMBER || !isfinite(*number)
        || (is_side
            && (*number < 1 || *number > (double)MAX_IMAGE_PIXELS || *number != floor(*number)))) {
        return FAIL_AT(error, member->where, "%s: must be a %s", key,
                       is_side ? "whole number of pixels" : "number");
    }
    return TARSUS_OK;
}

static Status parse_sidecar(const char *path, const char *text, Arena *arena,
                            ImageMetadata *metadata, Error *error)
{
    Json *json = NULL;
    TRY(json_parse(text, (SourceLocation){path, 1, 1}, arena, &json, error));
    if (json->kind != JSON_OBJECT) {
        return FAIL_AT(error, json->where, "must be an object with width, height, min and max");
    }
    TRY(read_sidecar_number(json, "width", true, &metadata->width, error));
    TRY(read_sidecar_number(json, "height", true, &metadata->height, error));
    TRY(read_sidecar_number(json, "min", false, &metadata->min, error));
    return read_sidecar_number(json, "max", false, &metadata->max, error);
}

/* The message of a failure begins with the sidecar's name. */
static Status read_sidecar(Reader *reader, ImageFile *image, Error *error)
{
    image->sidecar = (ImageMetadata){(double)NAN, (double)NAN, (double)NAN, (double)NAN};
    const size_t size = strlen(image->path) + sizeof SIDECAR_SUFFIX;
    char *path = arena_zeroed(reader->kept, size);
    if (path == NULL) {
        return FAIL_MEMORY(error);
    }
    snprintf(path, size, "%s" SIDECAR_SUFFIX, image->path);
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return errno == ENOENT || errno == ENAMETOOLONG
            ? TARSUS_OK
            : FAIL(error, read_error_status(), "%s cannot be read: %s", path, strerror(errno));
    }
    char *text = NULL;
    Status status = text_read(path, file, &text, error);
    fclose(file);
    if (status == TARSUS_OK) {
        inputs_add(reader->inputs, path);
        status = parse_sidecar(path, text, reader->scratch, &image->sidecar, error);
    }
    free(text);
    return status;
}

static Status find_image(Reader *reader, const FileName *name, const ImageFile **found)
{
    int count = 0;
    for (*found = reader->images; *found != NULL; *found = (*found)->older, count++) {
        if (strcmp((*found)->path, name->path) == 0) {
            return TARSUS_OK;
        }
    }
    if (count == MAX_IMAGE_FILES) {
        return REFUSE(reader, name->where, "a scene may read at most %d images", MAX_IMAGE_FILES);
    }
    ImageFile *image = arena_zeroed(reader->scratch, sizeof *image);
    if (image == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    *image = (ImageFile){name->path, .older = reader->images};
    Error fault = {""};
    Status status = read_pixels(reader->kept, image, &fault);
    if (status == TARSUS_ERROR_INPUT) {
        return REFUSE(reader, name->where, "%s", fault.message);
    }
    if (status == TARSUS_OK) {
        inputs_add(reader->inputs, name->path);
        status = read_sidecar(reader, image, &fault);
    }
    if (status != TARSUS_OK) {
        return status == TARSUS_ERROR_MEMORY
            ? FAIL_MEMORY(reader->error)
            : REFUSE(reader, name->where, "its sidecar %s", fault.message);
    }
    *found = reader->images = image;
    return TARSUS_OK;
}

static double first_not_nan(double a, double b)
{
    return isnan(a) ? b : a;
}

/*
 * Works out a raw file's width and height. Given one, the other follows from the file's size. Given
 * neither, the image is taken to be square.
 */
static Status shape_raw(Reader *reader, const NodeDraft *draft, const ImageFile *image,
                        Raster *raster)
{
    const double bytes = (double)sample_bytes(image->format);
    const double count = (double)image->size / bytes;
    const bool has_keys = !isnan(draft->width) || !isnan(draft->height);
    double width = first_not_nan(draft->width, image->sidecar.width);
    double height = first_not_nan(draft->height, image->sidecar.height);
    const bool is_guess = isnan(width) && isnan(height);
    width = first_not_nan(width, ceil(is_guess ? sqrt(count) : count / height));
    height = first_not_nan(height, is_guess ? width : ceil(count / width));
    if (width * height == count) {
        raster->columns = (int)width;
        raster->rows = (int)height;
        return TARSUS_OK;
    }
    if (is_guess) {
        return REFUSE(reader, draft->file.where,
                      "%s has %zu bytes, which is no square of %.0f-byte samples; it is truncated, "
                      "or else the node needs width and height",
                      image->path, image->size, bytes);
    }
    return REFUSE(reader, draft->file.where,
                  "%s is %s: it has %zu bytes, but %.0f by %.0f samples, from %s, take %.0f",
                  image->path, width * height > count ? "truncated" : "too long", image->size,
                  width, height, has_keys ? "the node's keys" : "its sidecar",
                  width * height * bytes);
}

static Status check_png_shape(Reader *reader, const NodeDraft *draft, const Raster *raster)
{
    if (first_not_nan(draft->width, raster->columns) != raster->columns
        || first_not_nan(draft->height, raster->rows) != raster->rows) {
        return REFUSE(reader, draft->file.where,
                      "%s is %d by %d pixels; leave out width and height, which are for raw files",
                      draft->file.path, raster->columns, raster->rows);
    }
    return TARSUS_OK;
}

Status image_load(Reader *reader, const NodeDraft *draft, Raster *raster)
{
    if (draft->file.path == NULL) {
        return REFUSE(reader, draft->where, "image needs the key file: a .png, .r16, .raw or .r32");
    }
    const size_t outer = reader_enter(reader, "file");
    const ImageFile *image = NULL;
    TRY(find_image(reader, &draft->file, &image));
    *raster = image->raster;
    TRY(image->format == FORMAT_PNG ? check_png_shape(reader, draft, raster)
                                    : shape_raw(reader, draft, image, raster));
    reader_leave(reader, outer);

    /* An .r32 holds the heights themselves, whatever range its sidecar reports. */
    const bool is_scaled = image->format != FORMAT_R32;
    const double black = is_scaled ? first_not_nan(image->sidecar.min, 0) : 0;
    const double white = is_scaled ? first_not_nan(image->sidecar.max, 1) : 1;
    raster->bias = first_not_nan(draft->node.min, black);
    raster->gain *= first_not_nan(draft->node.max, white) - raster->bias;
    return TARSUS_OK;
}
