#include "formats/elevation/elevation_file.h"

#include "base/scalar.h"
#include "formats/elevation/asc_read.h"
#include "formats/elevation/exr_read.h"
#include "formats/elevation/fill_holes.h"
#include "formats/elevation/raw_read.h"
#include "formats/elevation/tiff_read.h"
#include "formats/image/png_read.h"
#include "io/regular_file.h"

#include <stdlib.h>

#define MAX_FILE_BYTES ((uint64_t)4 << 30)

/* SRTM tiles beyond 50 degrees of latitude may have half as many columns as rows. */
enum { NARROW_TILE_COLUMNS = 1801, NARROW_TILE_BYTES = NARROW_TILE_COLUMNS * 3601 * 2 };

typedef struct {
    const char *path;
    const ElevationLayout *keys;
    ElevationLayout layout; /* The keys over the sidecar's. */
    char *bytes;
    size_t size;
} ElevationInput;

static bool is_raw(ElevationFormat format)
{
    return format == ELEVATION_R16 || format == ELEVATION_R32 || format == ELEVATION_HGT;
}

static RawType usual_sample(ElevationFormat format)
{
    return format == ELEVATION_R32 ? RAW_F32 : format == ELEVATION_HGT ? RAW_I16 : RAW_U16;
}

static Status check_keys(const ElevationInput *input, ElevationFormat format, Error *error)
{
    const ElevationLayout *keys = input->keys;
    if (format != ELEVATION_PNG && keys->encoding > ENCODING_GREY) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s is not a PNG; leave out encoding, or convert it with GDAL: gdal_translate "
                    "IN OUT.png",
                    input->path);
    }
    if (!is_raw(format) && (keys->sample != RAW_UNSET || keys->byte_order != ENDIAN_UNSET)) {
        return FAIL(
            error, TARSUS_ERROR_INPUT,
            "%s gives its own layout; leave out sample and byte_order, which are for raw files",
            input->path);
    }
    return TARSUS_OK;
}

static Status read_bytes(ElevationInput *input, ElevationFormat format, uint64_t size, Error *error)
{
    if (size == 0) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s is empty", input->path);
    }
    uint64_t max_bytes = format == ELEVATION_PNG ? MAX_PNG_BYTES : MAX_FILE_BYTES;
    if (is_raw(format)) {
        const RawType type = input->layout.sample;
        max_bytes = (uint64_t)MAX_IMAGE_PIXELS
            * raw_type_bytes(type != RAW_UNSET ? type : usual_sample(format));
    }
    if (size > max_bytes) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s is too large; an image may have %d pixels, and one of this kind %zu bytes",
                    input->path, MAX_IMAGE_PIXELS, (size_t)max_bytes);
    }
    input->size = (size_t)size;
    return regular_file_read(input->path, input->size, &input->bytes, error);
}

static RawFile raw_file(const ElevationInput *input, ElevationFormat format)
{
    const bool has_keys = !isnan(input->keys->width) || !isnan(input->keys->height);
    return (RawFile){
        (const uint8_t *)input->bytes, input->size,   input->layout,
        usual_sample(format),          ENDIAN_LITTLE, has_keys ? "the node's keys" : "its sidecar"};
}

/* An SRTM tile is a raw file of big-endian signed metres, whose name says where it is. */
static Status decode_hgt(const ElevationInput *input, Arena *arena, ElevationGrid *grid,
                         Error *error)
{
    ElevationLayout srtm = unset_layout;
    srtm.width = input->size == NARROW_TILE_BYTES ? (double)NARROW_TILE_COLUMNS : srtm.width;
    srtm.sample = RAW_I16;
    srtm.byte_order = ENDIAN_BIG;
    RawFile raw = raw_file(input, ELEVATION_HGT);
    raw.given = layout_merge(raw.given, &srtm);
    TRY(raw_decode(&raw, arena, grid, error));
    for (size_t i = 0; i < elevation_grid_count(grid); i++) {
        grid->samples[i] = grid->samples[i] == INT16_MIN ? NAN : grid->samples[i];
    }
    georeference_of_srtm_tile(input->path, grid->columns, grid->rows, &grid->place);
    return TARSUS_OK;
}

static Status decode(const ElevationInput *input, ElevationFormat format, Arena *arena,
                     ElevationGrid *grid, Error *error)
{
    uint8_t *bytes = (uint8_t *)input->bytes;
    const RawFile raw = raw_file(input, format);
    switch (format) {
    case ELEVATION_PNG:
        return png_decode(bytes, input->size, input->layout.encoding, arena, grid, error);
    case ELEVATION_TIFF:
        return tiff_decode(bytes, input->size, arena, grid, error);
    case ELEVATION_EXR:
        return exr_decode(bytes, input->size, arena, grid, error);
    case ELEVATION_ASC:
        return asc_decode(input->bytes, input->size, arena, grid, error);
    case ELEVATION_HGT:
        return decode_hgt(input, arena, grid, error);
    default:
        return raw_decode(&raw, arena, grid, error);
    }
}

static Status check_shape(const ElevationLayout *keys, const ElevationGrid *grid, Error *error)
{
    if ((!isnan(keys->width) && keys->width != grid->columns)
        || (!isnan(keys->height) && keys->height != grid->rows)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "is %d by %d pixels; leave out width and height, which are for raw files",
                    grid->columns, grid->rows);
    }
    return TARSUS_OK;
}

/* Makes a hole of each sample that is `no_data`, counts the holes and finds the range of the rest.
 */
static Status survey(double no_data, ElevationFile *file, Error *error)
{
    ElevationGrid *grid = &file->grid;
    file->lowest = HUGE_VAL;
    file->highest = -HUGE_VAL;
    for (size_t i = 0; i < elevation_grid_count(grid); i++) {
        const double sample = (double)grid->samples[i];
        if (isnan(sample) || is_no_data(sample, no_data)) {
            grid->samples[i] = NAN;
            file->holes++;
        } else if (isinf(sample)) {
            return FAIL(
                error, TARSUS_ERROR_INPUT,
                "holds an infinity at sample %zu; if that marks a hole, set no_data to %s3.4e38", i,
                sample < 0 ? "-" : "");
        } else {
            file->lowest = lesser(file->lowest, sample);
            file->highest = greater(file->highest, sample);
        }
    }
    if (file->holes == elevation_grid_count(grid)) {
        return FAIL(error, TARSUS_ERROR_INPUT, "has no heights: every sample is NaN or no-data");
    }
    if (!isfinite(grid->scale) || !isfinite(grid->offset)) {
        return FAIL(error, TARSUS_ERROR_INPUT, "is damaged: its scale or offset is not finite");
    }
    return TARSUS_OK;
}

/* Advises no_data if the lowest sample is one of the usual marks for a hole. */
static void advise_no_data(ElevationFile *file)
{
    static const double marks[] = {-9999, -10000, -32767, -32768, -99999, -999999};
    const double gulf = 500; /* A sea floor may be as deep, but it has samples just above that. */
    ElevationGrid *grid = &file->grid;
    bool is_mark = file->lowest < -1e30;
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        is_mark = is_mark || file->lowest == marks[i];
    }
    for (size_t i = 0; is_mark && i < elevation_grid_count(grid); i++) {
        const double above = (double)grid->samples[i] - file->lowest;
        is_mark = !(above > 0 && above < gulf);
    }
    if (is_mark && file->highest > file->lowest && layout_equal(&grid->advice, &unset_layout)) {
        grid->advice.no_data = file->lowest;
    }
}

/* Frees the input's bytes as soon as it can. A message is worded to follow the file's name. */
static Status make_grid(ElevationInput *input, Arena *arena, ElevationFile *file, Error *error)
{
    ElevationGrid *grid = &file->grid;
    TRY(decode(input, file->format, arena, grid, error));
    free(input->bytes);
    input->bytes = NULL;
    TRY(check_shape(input->keys, grid, error));
    TRY(survey(input->layout.no_data, file, error));
    if (isnan(input->layout.no_data)) {
        advise_no_data(file);
    }
    return file->holes > 0 ? fill_holes(grid->columns, grid->rows, grid->samples, error)
                           : TARSUS_OK;
}

static Status refuse_with(const char *start, Status status, const Error *fault, Error *error)
{
    return status == TARSUS_ERROR_MEMORY ? FAIL_MEMORY(error)
                                         : FAIL(error, status, "%s %s", start, fault->message);
}

Status elevation_file_read(const char *path, const ElevationLayout *keys, Arena *arena,
                           ElevationFile *file, Error *error)
{
    *file = (ElevationFile){elevation_format(path), .grid.advice = unset_layout};
    if (file->format == ELEVATION_UNKNOWN) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s must end in " ELEVATION_EXTENSIONS "%s", path,
                    elevation_conversion_advice(path));
    }
    struct stat info;
    TRY(regular_file_find(path, &info, error));
    Error fault = {""};
    Status status = sidecar_read(path, arena, &file->sidecar, &fault);
    if (status != TARSUS_OK) {
        return refuse_with("its sidecar", status, &fault, error);
    }
    ElevationInput input = {path, keys, layout_merge(*keys, &file->sidecar.layout), NULL, 0};
    TRY(check_keys(&input, file->format, error));
    status = read_bytes(&input, file->format, (uint64_t)info.st_size, error);
    if (status == TARSUS_OK) {
        status = make_grid(&input, arena, file, &fault);
        status = status == TARSUS_OK ? status : refuse_with(path, status, &fault, error);
    }
    free(input.bytes);
    return status;
}
