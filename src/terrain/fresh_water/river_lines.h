/*
 * Cuts a network of rivers into lines, such as an engine makes splines from. A line starts at a
 * source, a lake or a confluence, and runs downstream to the next confluence or to its mouth.
 */
#ifndef TERRAIN_FRESH_WATER_RIVER_LINES_H
#define TERRAIN_FRESH_WATER_RIVER_LINES_H

#include "terrain/fresh_water/water_map.h"

enum { NO_LINE = -1 };

typedef struct {
    Vec3 place;
    double level, width, discharge;
} LinePoint;

typedef struct {
    const LinePoint *points;
    int count; /* At least 2. */
    RiverEnd end;
    int flows_into; /* The line that starts where this one ends, or NO_LINE. */
} RiverLine;

typedef struct {
    RiverLine *lines; /* Each comes after the one that it flows into. */
    int count;
    LinePoint *points; /* Of all the lines. */
} RiverLines;

/* A NULL map has no lines. Free them whatever the status. */
Status river_lines_create(const WaterMap *map, RiverLines *lines, Error *error);
void river_lines_free(RiverLines *lines);

const char *river_end_name(RiverEnd end);

#endif
