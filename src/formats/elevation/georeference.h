/* Where a grid of heights lies on the Earth, as far as that decides its size in metres. */
#ifndef FORMATS_ELEVATION_GEOREFERENCE_H
#define FORMATS_ELEVATION_GEOREFERENCE_H

#include <stdbool.h>

#define METRES_PER_FOOT 0.3048
#define METRES_PER_US_FOOT (1200.0 / 3937)

typedef enum {
    MAP_UNITS_UNKNOWN,
    MAP_UNITS_LENGTH,
    MAP_UNITS_DEGREES,
    MAP_UNITS_MERCATOR /* Web Mercator's metres, which are true only at the equator. */
} MapUnits;

/* A zeroed one says nothing. */
typedef struct {
    double step[2];           /* From one column to the next, and from one row to the next. */
    double middle[2];         /* The easting and the northing of the grid's centre. */
    MapUnits units;           /* Of those four. */
    double metres_per_unit;   /* For MAP_UNITS_LENGTH. */
    double metres_per_height; /* 0 if the file does not say. */
} Georeference;

/* Whether it has usable steps. */
bool georeference_is_set(const Georeference *place);

/* The metres between columns and between rows, at the centre. The units must be known. */
void georeference_spacing(const Georeference *place, double spacing[2]);

/* The likelier of metres and degrees. */
void georeference_guess_units(Georeference *place);

/* Takes the units from the text of a .prj file, in WKT or ArcInfo's older form, if it has them. */
void georeference_read_prj(Georeference *place, const char *text);

/* Both return false unless `path` is named as such a tile is: N35E138.hgt, or ZOOM/X/Y.png. */
bool georeference_of_srtm_tile(const char *path, int columns, int rows, Georeference *place);
bool georeference_of_web_tile(const char *path, int columns, int rows, Georeference *place);

#endif
