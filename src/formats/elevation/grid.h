/*
 * The grid of samples that the reader of each elevation format fills in. A reader's error messages
 * are worded to follow the file's name.
 */
#ifndef FORMATS_ELEVATION_GRID_H
#define FORMATS_ELEVATION_GRID_H

#include "base/arena.h"
#include "formats/elevation/georeference.h"
#include "formats/elevation/layout.h"

/* The fuzz targets lower it, since a few compressed bytes can stand for any number of pixels. */
#ifndef MAX_IMAGE_PIXELS
#define MAX_IMAGE_PIXELS 268468225 /* 16385 by 16385. */
#endif

typedef struct {
    int columns, rows;
    float *samples;       /* As stored, row by row. A hole is NaN. */
    double scale, offset; /* A sample stands for the height scale · sample + offset. */
    /* The sample that a picture shows as white, with 0 as black. It is 0 for surveyed heights. */
    double white;
    bool is_grey; /* The samples are only shades, and the user says which heights they span. */
    Georeference place;
    ElevationLayout advice; /* The keys, if any, under which the file would make more sense. */
} ElevationGrid;

/* Refuses a grid that is empty or has more than MAX_IMAGE_PIXELS. */
Status elevation_grid_check(int64_t columns, int64_t rows, Error *error);

/* Checks the size too. The samples are 0, and are heights as they stand. */
Status elevation_grid_create(int64_t columns, int64_t rows, Arena *arena, ElevationGrid *grid,
                             Error *error);

static inline size_t elevation_grid_count(const ElevationGrid *grid)
{
    return (size_t)grid->columns * (size_t)grid->rows;
}

/*
 * Whether `sample` is `no_data`. Either may have been rounded to a float, and the largest float is
 * often written with too few digits.
 */
static inline bool is_no_data(double sample, double no_data)
{
    const double vast = 3.4e38;
    return (float)sample == (float)no_data || (sample >= vast && no_data >= vast)
        || (sample <= -vast && no_data <= -vast);
}

#endif
