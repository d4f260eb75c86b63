#include "formats/elevation/geotiff.h"

#ifdef HAVE_TIFF

#include "base/scalar.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <tiffio.h>

enum {
    TAG_PIXEL_SCALE = 33550,
    TAG_TIEPOINTS = 33922,
    TAG_TRANSFORMATION = 34264,
    TAG_KEY_DIRECTORY = 34735,
    TAG_KEY_DOUBLES = 34736,
    TAG_KEY_TEXT = 34737,
    TAG_GDAL_METADATA = 42112,
    TAG_GDAL_NO_DATA = 42113
};

enum {
    GEOKEY_MODEL = 1024,
    GEOKEY_CITATION = 1026,
    GEOKEY_PROJECTED_SYSTEM = 3072,
    GEOKEY_LINEAR_UNIT = 3076,
    GEOKEY_LINEAR_UNIT_SIZE = 3077,
    GEOKEY_VERTICAL_SYSTEM = 4096,
    GEOKEY_VERTICAL_UNIT = 4099
};

enum { MODEL_PROJECTED = 1, MODEL_GEOGRAPHIC = 2, EPSG_WEB_MERCATOR = 3857, MAX_TAG_TEXT = 1024 };

/* An entry of the key directory. Its value is in the tag `holder`, or in itself if that is 0. */
typedef struct {
    uint16_t key, holder, count, value;
} GeoKey;

typedef struct {
    const void *items;
    size_t count;
} TagArray;

/* libtiff's way of returning a tag depends on whether it, or the host program, has declared it. */
static TagArray tag_array(TIFF *tiff, uint32_t tag, TIFFDataType type)
{
    const TIFFField *field = TIFFFindField(tiff, tag, type);
    void *items = NULL;
    uint32_t count = 0;
    if (field != NULL && !TIFFFieldPassCount(field)) {
        count = type == TIFF_ASCII && TIFFGetField(tiff, tag, &items) ? (uint32_t)strlen(items) : 0;
    } else if (field != NULL && TIFFFieldReadCount(field) == TIFF_VARIABLE2) {
        TIFFGetField(tiff, tag, &count, &items);
    } else if (field != NULL) {
        uint16_t short_count = 0;
        TIFFGetField(tiff, tag, &short_count, &items);
        count = short_count;
    }
    return items != NULL ? (TagArray){items, count} : (TagArray){"", 0};
}

typedef struct {
    char text[MAX_TAG_TEXT];
} TagText;

/* Up to `count` bytes of a tag's text, from `start`, with a terminator. */
static TagText text_within(TagArray array, size_t start, size_t count)
{
    TagText part = {""};
    if (start < array.count) {
        count = count < array.count - start ? count : array.count - start;
        memcpy(part.text, (const char *)array.items + start,
               count < MAX_TAG_TEXT ? count : MAX_TAG_TEXT - 1);
    }
    return part;
}

static double number_in(const TagText *part, double otherwise)
{
    char *end = NULL;
    const double number = strtod(part->text, &end);
    return end != part->text ? number : otherwise;
}

bool geotiff_has_no_data(TIFF *tiff)
{
    return tag_array(tiff, TAG_GDAL_NO_DATA, TIFF_ASCII).count > 0;
}

double geotiff_no_data(TIFF *tiff)
{
    const TagText part = text_within(tag_array(tiff, TAG_GDAL_NO_DATA, TIFF_ASCII), 0, SIZE_MAX);
    return number_in(&part, (double)NAN);
}

/* The text in the first band's <Item name="SCALE" sample="0" role="scale">, for that `role`. */
static TagText band_item(TIFF *tiff, const char *role)
{
    const TagArray xml = tag_array(tiff, TAG_GDAL_METADATA, TIFF_ASCII);
    const char *text = xml.items;
    for (size_t at = 0, start = 0; at < xml.count; at++) {
        if (text[at] == '>') {
            const TagText element = text_within(xml, start, at - start);
            if (strstr(element.text, role) != NULL
                && strstr(element.text, "sample=\"0\"") != NULL) {
                TagText item = text_within(xml, at + 1, SIZE_MAX);
                item.text[strcspn(item.text, "<")] = '\0';
                return item;
            }
            start = at;
        }
    }
    return (TagText){""};
}

/* Zeroed if the key is absent. The directory's first four numbers are a header. */
static GeoKey find_key(TIFF *tiff, uint16_t key)
{
    const TagArray directory = tag_array(tiff, TAG_KEY_DIRECTORY, TIFF_SHORT);
    const uint16_t *numbers = directory.items;
    for (size_t at = 4; at + 4 <= directory.count; at += 4) {
        if (numbers[at] == key) {
            return (GeoKey){key, numbers[at + 1], numbers[at + 2], numbers[at + 3]};
        }
    }
    return (GeoKey){0};
}

/* For the EPSG code of a unit or of a common system of heights. It is 0 for any other code. */
static double metres_in_code(uint16_t code)
{
    static const struct {
        uint16_t code;
        double metres;
    } units[] = {
        {9001, 1}, {9002, METRES_PER_FOOT}, {9003, METRES_PER_US_FOOT}, {9036, 1000},
        {5703, 1}, {8228, METRES_PER_FOOT}, {6360, METRES_PER_US_FOOT}, {5702, METRES_PER_US_FOOT}};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (units[i].code == code) {
            return units[i].metres;
        }
    }
    return 0;
}

/* For a unit as GDAL names it, or 0. */
static double metres_in_name(const char *name)
{
    if (strncasecmp(name, "US", 2) == 0 || strcasecmp(name, "ftUS") == 0) {
        return METRES_PER_US_FOOT;
    }
    if (strcasecmp(name, "ft") == 0 || strcasecmp(name, "foot") == 0
        || strcasecmp(name, "feet") == 0) {
        return METRES_PER_FOOT;
    }
    return strcasecmp(name, "m") == 0 || strncasecmp(name, "met", 3) == 0 ? 1 : 0;
}

/* The names of EPSG's systems that are in feet say so, as in "NAD83 / Texas Central (ftUS)". */
static double metres_in_system(const char *name)
{
    if (strstr(name, "(ftUS)") != NULL) {
        return METRES_PER_US_FOOT;
    }
    return strstr(name, "(ft)") != NULL ? METRES_PER_FOOT : 1;
}

static double linear_unit(TIFF *tiff, const char *system)
{
    const GeoKey size = find_key(tiff, GEOKEY_LINEAR_UNIT_SIZE);
    const TagArray doubles = tag_array(tiff, TAG_KEY_DOUBLES, TIFF_DOUBLE);
    double metres = metres_in_code(find_key(tiff, GEOKEY_LINEAR_UNIT).value);
    if (metres == 0 && size.holder == TAG_KEY_DOUBLES && size.value < doubles.count) {
        metres = ((const double *)doubles.items)[size.value];
    }
    return isnormal(metres) && metres > 0 ? metres : metres_in_system(system);
}

/* `system` is NULL if the file names no system of heights. */
static double height_unit(TIFF *tiff, const char *system)
{
    const double claims[] = {metres_in_name(band_item(tiff, "role=\"unittype\"").text),
                             metres_in_code(find_key(tiff, GEOKEY_VERTICAL_UNIT).value),
                             metres_in_code(find_key(tiff, GEOKEY_VERTICAL_SYSTEM).value),
                             system != NULL ? metres_in_system(system) : 0};
    size_t first = 0;
    while (first + 1 < COUNT_OF(claims) && claims[first] == 0) {
        first++;
    }
    return claims[first];
}

static void read_units(TIFF *tiff, Georeference *place)
{
    /* A citation is the system's name, which for a compound one is "HORIZONTAL + VERTICAL". */
    const GeoKey cited = find_key(tiff, GEOKEY_CITATION);
    TagText citation =
        text_within(tag_array(tiff, TAG_KEY_TEXT, TIFF_ASCII), cited.value, cited.count);
    char *vertical = strstr(citation.text, " + ");
    if (vertical != NULL) {
        *vertical++ = '\0';
    }
    place->metres_per_height = height_unit(tiff, vertical);
    const uint16_t model = find_key(tiff, GEOKEY_MODEL).value;
    if (model == MODEL_GEOGRAPHIC) {
        place->units = MAP_UNITS_DEGREES;
    } else if (find_key(tiff, GEOKEY_PROJECTED_SYSTEM).value == EPSG_WEB_MERCATOR
               || strstr(citation.text, "Pseudo-Mercator") != NULL) {
        place->units = MAP_UNITS_MERCATOR;
    } else if (model == MODEL_PROJECTED || find_key(tiff, GEOKEY_LINEAR_UNIT).key != 0) {
        place->units = MAP_UNITS_LENGTH;
        place->metres_per_unit = linear_unit(tiff, citation.text);
    }
}

/* A file gives either a pixel's size and a tiepoint, or a 4 by 4 matrix from pixels to the map. */
static void read_position(TIFF *tiff, double column, double row, Georeference *place)
{
    const TagArray sizes = tag_array(tiff, TAG_PIXEL_SCALE, TIFF_DOUBLE);
    const TagArray ties = tag_array(tiff, TAG_TIEPOINTS, TIFF_DOUBLE);
    const TagArray matrix = tag_array(tiff, TAG_TRANSFORMATION, TIFF_DOUBLE);
    if (sizes.count >= 2) {
        memcpy(place->step, sizes.items, sizeof place->step);
        if (ties.count >= 6) {
            const double *tie = ties.items;
            place->middle[0] = tie[3] + (column - tie[0]) * place->step[0];
            place->middle[1] = tie[4] - (row - tie[1]) * place->step[1];
        }
    } else if (matrix.count == 16) {
        const double *x = matrix.items;
        const double *y = x + 4;
        place->step[0] = sqrt(square(x[0]) + square(y[0]));
        place->step[1] = sqrt(square(x[1]) + square(y[1]));
        place->middle[0] = x[0] * column + x[1] * row + x[3];
        place->middle[1] = y[0] * column + y[1] * row + y[3];
    }
}

void geotiff_describe(TIFF *tiff, ElevationGrid *grid)
{
    const TagText scale = band_item(tiff, "role=\"scale\"");
    const TagText offset = band_item(tiff, "role=\"offset\"");
    grid->scale = number_in(&scale, 1);
    grid->offset = number_in(&offset, 0);
    read_position(tiff, grid->columns / 2.0, grid->rows / 2.0, &grid->place);
    read_units(tiff, &grid->place);
}

#endif
