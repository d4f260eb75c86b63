/*
 * Computes the pixels of any rectangle of a terrain map, on several threads. It evaluates the
 * terrain a small block at a time, so memory need not grow with the map.
 */
#ifndef EXPORT_HEIGHTMAP_MAP_PIXELS_H
#define EXPORT_HEIGHTMAP_MAP_PIXELS_H

#include "render/map/map_style.h"
#include "terrain/build/projection.h"

typedef struct {
    const TerrainDef *terrain;
    const Graph *node; /* See MapDef. */
    int resolution[2];
    MapLook look;
    bool floats; /* For MAP_HEIGHT: world heights in place of 16-bit samples. */
    /* Whether to keep the heights of the range scan, instead of evaluating them again. */
    bool keep;
    bool count_clip; /* Whether to count the heights outside the look's range. */
    /* The number of threads that will call in, each with its own `worker` index. */
    int workers;
    int threads; /* For baking nodes. */
} MapPixelsDef;

static inline int map_sample_size(const MapPixelsDef *def)
{
    return def->look.style != MAP_HEIGHT ? 1
                                         : (int)(def->floats ? sizeof(float) : sizeof(uint16_t));
}

/* The range of the heights evaluated so far, and how many were below and above the look's range. */
typedef struct {
    HeightRange range;
    uint64_t below, above;
} HeightStats;

typedef struct MapPixels MapPixels;

/* Destroy `pixels` whatever the status. */
Status map_pixels_create(const MapPixelsDef *def, MapPixels **pixels, Error *error);

/* Accepts NULL. */
void map_pixels_destroy(MapPixels *pixels);

/* Sets the projection for the calls that follow, such as one face of a cube map. */
void map_pixels_set_projection(MapPixels *pixels, Projection projection);

/*
 * An optional first pass that finds the height range. Scan every part of the map once, and then end
 * the scan, which makes that range the look's.
 */
Status map_pixels_scan_range(MapPixels *pixels, const Window *window, int worker, Error *error);
void map_pixels_end_range_scan(MapPixels *pixels);

/*
 * Writes the window's rows to `samples`, without padding. Pixels left of column `owned[0]` or above
 * row `owned[1]` belong to a neighbouring tile too, and are not counted as clipped again.
 */
Status map_pixels_fill(MapPixels *pixels, const Window *window, const int owned[2], int worker,
                       void *samples, Error *error);

HeightStats map_pixels_stats(const MapPixels *pixels);

#endif
