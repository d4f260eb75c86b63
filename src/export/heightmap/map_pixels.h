/* The pixels of any part of a map, worked out a small block at a time. */
#ifndef EXPORT_HEIGHTMAP_MAP_PIXELS_H
#define EXPORT_HEIGHTMAP_MAP_PIXELS_H

#include "render/map/map_style.h"
#include "terrain/build/projection.h"

typedef struct {
    const TerrainDef *terrain;
    int resolution[2];
    MapLook look;
    bool floats;     /* For MAP_HEIGHT: world heights in place of 16-bit samples. */
    bool keep;       /* Whether to hold the surveyed heights rather than evaluate them again. */
    bool count_clip; /* Whether to count the heights outside the look's range. */
    int workers;     /* `worker` is below this. */
    int threads;     /* For baking nodes. */
} MapPixelsDef;

static inline int map_sample_size(const MapPixelsDef *def)
{
    return def->look.style != MAP_HEIGHT ? 1
                                         : (int)(def->floats ? sizeof(float) : sizeof(uint16_t));
}

/* Of the heights met so far. */
typedef struct {
    HeightRange range;
    uint64_t below, above;
} HeightStats;

typedef struct MapPixels MapPixels;

/* Destroy `pixels` whatever the status. */
Status map_pixels_create(const MapPixelsDef *def, MapPixels **pixels, Error *error);

/* Takes NULL. */
void map_pixels_destroy(MapPixels *pixels);

/* Chooses the map that the calls after it are about. */
void map_pixels_set_projection(MapPixels *pixels, Projection projection);

/* The optional first pass: survey every part of the map once, and then adopt the range found. */
Status map_pixels_scan_range(MapPixels *pixels, const Window *window, int worker, Error *error);
void map_pixels_end_range_scan(MapPixels *pixels);

/*
 * Gives the window's rows without padding. Vertices left of or above `owned` are ones that another
 * tile has too, and are not tallied again.
 */
Status map_pixels_fill(MapPixels *pixels, const Window *window, const int owned[2], int worker,
                       void *samples, Error *error);

HeightStats map_pixels_stats(const MapPixels *pixels);

#endif
