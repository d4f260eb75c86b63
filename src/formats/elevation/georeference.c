#include "formats/elevation/georeference.h"

#include "base/exp_log.h"
#include "base/text.h"
#include "base/trig.h"
#include "io/path.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Of the WGS 84 ellipsoid. */
#define EQUATOR_RADIUS 6378137.0
#define ECCENTRICITY_SQUARED 0.00669437999014

enum { MAX_ZOOM = 24 };

bool georeference_is_set(const Georeference *place)
{
    return isnormal(place->step[0]) && isnormal(place->step[1]) && isfinite(place->middle[0])
        && isfinite(place->middle[1]);
}

/* The metres in a radian of longitude, and in one of latitude. */
static void metres_per_radian(SinCos latitude, double metres[2])
{
    const double squash = 1 - ECCENTRICITY_SQUARED * square(latitude.sin);
    const double across = EQUATOR_RADIUS / sqrt(squash);
    metres[0] = across * latitude.cos;
    metres[1] = across * (1 - ECCENTRICITY_SQUARED) / squash;
}

void georeference_spacing(const Georeference *place, double spacing[2])
{
    double metres[2] = {place->metres_per_unit, place->metres_per_unit};
    if (place->units == MAP_UNITS_DEGREES) {
        metres_per_radian(sincos_degrees(clamp(place->middle[1], -90, 90)), metres);
        metres[0] = to_radians(metres[0]);
        metres[1] = to_radians(metres[1]);
    } else if (place->units == MAP_UNITS_MERCATOR) {
        const double rise = portable_exp(clamp(place->middle[1] / EQUATOR_RADIUS, -PI, PI));
        const double cosine = 2 / (rise + 1 / rise);
        metres_per_radian((SinCos){sqrt(1 - square(cosine)), cosine}, metres);
        metres[0] /= EQUATOR_RADIUS;
        metres[1] *= cosine / EQUATOR_RADIUS;
    }
    spacing[0] = fabs(place->step[0]) * metres[0];
    spacing[1] = fabs(place->step[1]) * metres[1];
}

/* Few surveys have samples under 5 cm apart, and those have coordinates in the thousands. */
void georeference_guess_units(Georeference *place)
{
    const bool fits_globe = fabs(place->middle[0]) <= 360 && fabs(place->middle[1]) <= 90;
    place->units = fits_globe && fabs(place->step[1]) < 0.05 ? MAP_UNITS_DEGREES : MAP_UNITS_LENGTH;
    place->metres_per_unit = 1;
}

/* What follows the last `word` in the text before `end`, in either case, or NULL. */
static const char *after_last(const char *text, const char *end, const char *word)
{
    const size_t length = strlen(word);
    const char *found = NULL;
    for (const char *at = text; at < end; at++) {
        found = strncasecmp(at, word, length) == 0 ? at + length : found;
    }
    return found;
}

/* The factor in the last UNIT["name", factor], which is that of the outermost system, or 0. */
static double wkt_unit(const char *text, const char *end)
{
    const char *unit = after_last(text, end, "UNIT[");
    const char *comma = unit != NULL ? strchr(unit, ',') : NULL;
    const double factor = comma != NULL ? strtod(comma + 1, NULL) : 0;
    return isnormal(factor) && factor > 0 ? factor : 0;
}

/* Whether a line in ArcInfo's form, such as "Units FEET", gives `key` this value. */
static bool has_entry(const char *text, const char *key, const char *value)
{
    for (const char *line = text; *line != '\0';
         line += strcspn(line, "\n"), line += *line == '\n') {
        if (strncasecmp(line, key, strlen(key)) == 0) {
            const char *rest = line + strlen(key);
            return strncasecmp(rest + strspn(rest, " \t"), value, strlen(value)) == 0;
        }
    }
    return false;
}

static void read_arcinfo_prj(Georeference *place, const char *text)
{
    if (has_entry(text, "Projection", "GEOGRAPHIC")) {
        place->units = MAP_UNITS_DEGREES;
    } else if (has_entry(text, "Units", "")) {
        place->units = MAP_UNITS_LENGTH;
        place->metres_per_unit = has_entry(text, "Units", "FEET") ? METRES_PER_US_FOOT : 1;
    }
    if (has_entry(text, "Zunits", "FEET")) {
        place->metres_per_height = METRES_PER_US_FOOT;
    } else if (has_entry(text, "Zunits", "METERS")) {
        place->metres_per_height = 1;
    }
}

void georeference_read_prj(Georeference *place, const char *text)
{
    const char *end = text + strlen(text);
    static const char *const vertical_words[] = {"VERTCS[", "VERT_CS[", "VERTCRS["};
    for (size_t i = 0; i < COUNT_OF(vertical_words); i++) {
        const char *vertical = after_last(text, end, vertical_words[i]);
        if (vertical != NULL) {
            place->metres_per_height = wkt_unit(vertical, end);
            end = vertical;
        }
    }
    if (after_last(text, end, "Auxiliary_Sphere") != NULL
        || after_last(text, end, "Pseudo-Mercator") != NULL) {
        place->units = MAP_UNITS_MERCATOR;
    } else if (after_last(text, end, "PROJC") != NULL
               || after_last(text, end, "LOCAL_CS") != NULL) {
        place->metres_per_unit = wkt_unit(text, end);
        place->units = place->metres_per_unit > 0 ? MAP_UNITS_LENGTH : MAP_UNITS_UNKNOWN;
    } else if (after_last(text, end, "GEOGC") != NULL) {
        place->units = MAP_UNITS_DEGREES;
    } else {
        read_arcinfo_prj(place, text);
    }
}

/* Reads a letter of `hemispheres`, whose second is the negative one, and then `digits` digits. */
static bool read_coordinate(const char *at, const char *hemispheres, size_t digits, double *degrees)
{
    const int letter = toupper((unsigned char)*at);
    if ((letter != hemispheres[0] && letter != hemispheres[1])
        || strspn(at + 1, DIGITS) != digits) {
        return false;
    }
    *degrees = (double)strtol(at + 1, NULL, 10) * (letter == hemispheres[0] ? 1 : -1);
    return true;
}

/* A tile is a degree wide and high, and is named after its south-west corner. */
bool georeference_of_srtm_tile(const char *path, int columns, int rows, Georeference *place)
{
    for (const char *at = path_name(path); *at != '\0' && columns > 1 && rows > 1; at++) {
        double south = 0;
        double west = 0;
        if (read_coordinate(at, "NS", 2, &south) && read_coordinate(at + 3, "EW", 3, &west)
            && south >= -90 && south < 90) {
            *place = (Georeference){{1.0 / (columns - 1), 1.0 / (rows - 1)},
                                    {west + 0.5, south + 0.5},
                                    MAP_UNITS_DEGREES,
                                    .metres_per_height = 1};
            return true;
        }
    }
    return false;
}

/* The three numbers that end the path, before its extension or an "@2x". */
static bool read_tile_numbers(const char *path, long numbers[3])
{
    const char *name = path_name(path);
    const char *at = name + strcspn(name, "@.");
    for (int i = 2; i >= 0; i--) {
        const char *end = at;
        while (at > path && isdigit((unsigned char)at[-1])) {
            at--;
        }
        numbers[i] = strtol(at, NULL, 10);
        if (at == end || (i > 0 && (at == path || strchr("/-_", *--at) == NULL))) {
            return false;
        }
    }
    return true;
}

bool georeference_of_web_tile(const char *path, int columns, int rows, Georeference *place)
{
    long numbers[3];
    if (columns != rows || !read_tile_numbers(path, numbers) || numbers[0] > MAX_ZOOM) {
        return false;
    }
    const double tiles = (double)(1L << numbers[0]);
    const double x = (double)numbers[1];
    const double y = (double)numbers[2];
    if (x >= tiles || y >= tiles) {
        return false;
    }
    const double width = 2 * PI * EQUATOR_RADIUS / tiles;
    *place = (Georeference){{width / columns, width / rows},
                            {(x + 0.5 - tiles / 2) * width, (tiles / 2 - y - 0.5) * width},
                            MAP_UNITS_MERCATOR,
                            .metres_per_height = 1};
    return true;
}
