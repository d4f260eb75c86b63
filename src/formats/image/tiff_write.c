#include "formats/image/tiff_write.h"

#ifdef HAVE_TIFF

#include "base/scalar.h"

#include <limits.h>
#include <stdio.h>
#include <tiffio.h>

enum {
    /* More than the header, the tags and the table of strips of any image that we write. */
    MAX_OVERHEAD = 1 << 20,
    TAG_PIXEL_SCALE = 33550,
    TAG_TIE_POINT = 33922,
    TAG_GEO_KEYS = 34735,
    TAG_GEO_DOUBLES = 34736
};

/* GeoTIFF's keys, and the values that we give them. */
enum {
    KEY_MODEL = 1024,
    KEY_RASTER = 1025,
    KEY_GEOGRAPHIC_SYSTEM = 2048,
    KEY_DATUM = 2050,
    KEY_ANGULAR_UNITS = 2054,
    KEY_ELLIPSOID = 2056,
    KEY_SEMI_MAJOR_AXIS = 2057,
    KEY_SEMI_MINOR_AXIS = 2058,
    KEY_LINEAR_UNITS = 3076,
    MODEL_GEOGRAPHIC = 2,
    PIXEL_IS_POINT = 2,
    METRES = 9001,
    DEGREES = 9102,
    USER_DEFINED = 32767,
    KEY_WORDS = 4
};

/*
 * The first row is the version and the number of keys. Each other is a key, the tag that holds its
 * value or 0, a count, and the value or its index in that tag.
 */
static const uint16_t plane_keys[][KEY_WORDS] = {
    {1, 1, 0, 3},
    {KEY_MODEL, 0, 1, USER_DEFINED},
    {KEY_RASTER, 0, 1, PIXEL_IS_POINT},
    {KEY_LINEAR_UNITS, 0, 1, METRES},
};

static const uint16_t sphere_keys[][KEY_WORDS] = {
    {1, 1, 0, 8},
    {KEY_MODEL, 0, 1, MODEL_GEOGRAPHIC},
    {KEY_RASTER, 0, 1, PIXEL_IS_POINT},
    {KEY_GEOGRAPHIC_SYSTEM, 0, 1, USER_DEFINED},
    {KEY_DATUM, 0, 1, USER_DEFINED},
    {KEY_ANGULAR_UNITS, 0, 1, DEGREES},
    {KEY_ELLIPSOID, 0, 1, USER_DEFINED},
    {KEY_SEMI_MAJOR_AXIS, TAG_GEO_DOUBLES, 1, 0},
    {KEY_SEMI_MINOR_AXIS, TAG_GEO_DOUBLES, 1, 0},
};

/*
 * The file as libtiff sees it, in which every write succeeds. The writer keeps the real failure
 * for its owner to report, so libtiff can fail only for lack of memory.
 */
typedef struct {
    Writer *writer;
    toff_t position, size;
} TiffOutput;

static tmsize_t output_read(thandle_t handle, void *bytes, tmsize_t size)
{
    (void)handle;
    (void)bytes;
    (void)size;
    return 0;
}

static tmsize_t output_write(thandle_t handle, void *bytes, tmsize_t size)
{
    TiffOutput *output = handle;
    writer_bytes(output->writer, bytes, (size_t)size);
    output->position += (toff_t)size;
    output->size = output->position > output->size ? output->position : output->size;
    return size;
}

static toff_t output_seek(thandle_t handle, toff_t offset, int whence)
{
    TiffOutput *output = handle;
    const toff_t base = whence == SEEK_END ? output->size : output->position;
    const toff_t position = whence == SEEK_SET ? offset : base + offset;
    if (position != output->position) {
        writer_seek(output->writer, position);
        output->position = position;
    }
    return position;
}

static int output_close(thandle_t handle)
{
    (void)handle;
    return 0;
}

static toff_t output_size(thandle_t handle)
{
    return ((const TiffOutput *)handle)->size;
}

static bool set_layout(TIFF *tiff, const StripImage *image)
{
    const int tags[][2] = {
        {TIFFTAG_IMAGEWIDTH, image->width},
        {TIFFTAG_IMAGELENGTH, image->height},
        {TIFFTAG_ROWSPERSTRIP, strip_image_rows(image, 0).count},
        {TIFFTAG_SAMPLESPERPIXEL, 1},
        {TIFFTAG_BITSPERSAMPLE, image->sample_size * CHAR_BIT},
        {TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP},
        {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK},
        {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG},
        {TIFFTAG_COMPRESSION, COMPRESSION_NONE},
    };
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        if (!TIFFSetField(tiff, (uint32_t)tags[i][0], tags[i][1])) {
            return false;
        }
    }
    return true;
}

/* libtiff does not know these tags. Each holds a list. */
static bool declare_geotiff_tags(TIFF *tiff)
{
    static char name[] = "GeoTIFF";
    static const TIFFFieldInfo lists[] = {
        {TAG_PIXEL_SCALE, TIFF_VARIABLE, TIFF_VARIABLE, TIFF_DOUBLE, FIELD_CUSTOM, 1, 1, name},
        {TAG_TIE_POINT, TIFF_VARIABLE, TIFF_VARIABLE, TIFF_DOUBLE, FIELD_CUSTOM, 1, 1, name},
        {TAG_GEO_KEYS, TIFF_VARIABLE, TIFF_VARIABLE, TIFF_SHORT, FIELD_CUSTOM, 1, 1, name},
        {TAG_GEO_DOUBLES, TIFF_VARIABLE, TIFF_VARIABLE, TIFF_DOUBLE, FIELD_CUSTOM, 1, 1, name},
    };
    return TIFFMergeFieldInfo(tiff, lists, COUNT_OF(lists)) == 0;
}

static bool set_placement(TIFF *tiff, const TiffPlacement *placement)
{
    const double scale[] = {placement->spacing[0], placement->spacing[1], 0};
    const double tie_point[] = {0, 0, 0, placement->first[0], placement->first[1], 0};
    if (!declare_geotiff_tags(tiff)
        || !TIFFSetField(tiff, TAG_PIXEL_SCALE, (int)COUNT_OF(scale), scale)
        || !TIFFSetField(tiff, TAG_TIE_POINT, (int)COUNT_OF(tie_point), tie_point)) {
        return false;
    }
    if (placement->radius == 0) {
        return TIFFSetField(tiff, TAG_GEO_KEYS, (int)COUNT_OF(plane_keys) * KEY_WORDS, plane_keys);
    }
    return TIFFSetField(tiff, TAG_GEO_KEYS, (int)COUNT_OF(sphere_keys) * KEY_WORDS, sphere_keys)
        && TIFFSetField(tiff, TAG_GEO_DOUBLES, 1, &placement->radius);
}

static Status put_strip(void *tiff, Rows rows, uint8_t *bytes, size_t size, Error *error)
{
    const uint32_t strip = TIFFComputeStrip(tiff, (uint32_t)rows.first, 0);
    return TIFFWriteRawStrip(tiff, strip, bytes, (tmsize_t)size) < 0 ? FAIL_MEMORY(error)
                                                                     : TARSUS_OK;
}

static Status write_contents(TIFF *tiff, const StripImage *image, Error *error)
{
    TRY(strip_image_stream(image, put_strip, tiff, error));
    return TIFFWriteDirectory(tiff) ? TARSUS_OK : FAIL_MEMORY(error);
}

Status tiff_write_check(Error *error)
{
    (void)error;
    return TARSUS_OK;
}

Status tiff_write(Writer *writer, const StripImage *image, const TiffPlacement *placement,
                  Error *error)
{
    /* By default libtiff prints its messages. */
    TIFFSetErrorHandler(NULL);
    TIFFSetWarningHandler(NULL);
    const bool is_big =
        (uint64_t)image->height * strip_image_row_size(image) > UINT32_MAX - MAX_OVERHEAD;
    TiffOutput output = {.writer = writer};
    TIFF *tiff = TIFFClientOpen("", is_big ? "wl8" : "wl", &output, output_read, output_write,
                                output_seek, output_close, output_size, NULL, NULL);
    if (tiff == NULL || !set_layout(tiff, image)
        || (placement != NULL && !set_placement(tiff, placement))) {
        /* The handle is abandoned: libtiff 4.5 crashes in freeing a tag that it could not set. */
        return FAIL_MEMORY(error);
    }
    const Status status = write_contents(tiff, image, error);
    TIFFClose(tiff);
    return status;
}

#else

Status tiff_write_check(Error *error)
{
    return FAIL(error, TARSUS_ERROR_ARGUMENT,
                "this build cannot write TIFF, since it was made without libtiff; write an .exr or "
                ".r32 file, or install libtiff-dev and build again");
}

Status tiff_write(Writer *writer, const StripImage *image, const TiffPlacement *placement,
                  Error *error)
{
    (void)writer;
    (void)image;
    (void)placement;
    return tiff_write_check(error);
}

#endif
