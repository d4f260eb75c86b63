/* Writes a terrain as an image or a raw grid of any size, whole or in tiles, in bounded memory. */
#ifndef EXPORT_HEIGHTMAP_MAP_WRITER_H
#define EXPORT_HEIGHTMAP_MAP_WRITER_H

#include "export/heightmap/map_pixels.h"
#include "scene/scene.h"

#include <limits.h>

enum { MAX_TILES = 128 * 128 };

typedef enum { MAP_PNG, MAP_RAW16, MAP_RAW32, MAP_EXR, MAP_TIFF } MapFormat;

typedef struct {
    const Scene *scene;
    const char *other_input; /* A further file that must not be replaced, or NULL. */
    const char *path;        /* Must have an extension. */
    MapFormat format;        /* MAP_PNG unless the style is MAP_HEIGHT. */
    MapStyle style;
    const Graph *node; /* If not NULL, its values stand for the heights, with no height_scale. */
    bool cube;         /* Six maps, of a planet's faces. */
    int resolution[2];
    bool has_range; /* Only where map_uses_range(). */
    HeightRange range;
    int tile;    /* Pixels a side, at least 2, or 0 for one file. */
    int overlap; /* The columns or rows that neighbouring tiles share: 1 or 0. */
    int threads; /* 0 for every core. */
    /*
     * Called with the fraction done, from any thread but never from two at once. An error from it
     * stops the work.
     */
    Status (*watch)(void *context, double done, Error *error);
    void *context;
} MapDef;

typedef struct MapWriter MapWriter;

/* Whether the files hold world heights, and not samples between the ends of a range. */
bool map_holds_floats(const MapDef *def);

bool map_uses_range(const MapDef *def);

/* The pixels from the start of one tile to the start of the next. */
int map_tile_step(const MapDef *def);

/* How many files lie along X (0) or Z (1). */
int map_tiles_along(const MapDef *def, int axis);

int map_file_count(const MapDef *def);

/* Files are numbered face by face, and tiles row by row. */
void map_file_path(const MapDef *def, int index, char path[PATH_MAX]);

/* Touches no file. `def` must outlast the map. Destroy it whatever the status. */
Status map_writer_create(const MapDef *def, MapWriter **map, Error *error);

/* Every file and its sidecar appear together, or nothing changes. */
Status map_writer_write(MapWriter *map, HeightStats *stats, Error *error);

/* Accepts NULL. */
void map_writer_destroy(MapWriter *map);

#endif
