/*
 * The lakes and rivers of a terrain, in world units, and the water that they put at any point.
 * docs/water.md describes them.
 *
 * A place is a position at height 0: on the plane y = 0, or on a planet's sphere.
 */
#ifndef TERRAIN_FRESH_WATER_WATER_MAP_H
#define TERRAIN_FRESH_WATER_WATER_MAP_H

#include "base/error.h"
#include "terrain/surface/surface.h"
#include "terrain/water/cell_grid.h"

enum { NO_POINT = -1, NO_LAKE = -1 };

/* Why a river's line ends. */
typedef enum { END_CONFLUENCE, END_LAKE, END_SEA, END_EDGE, END_SINK, RIVER_ENDS } RiverEnd;

/* A point on the middle of a river. There is one for each cell that a river crosses. */
typedef struct {
    Vec3 place;
    double level; /* The height of the water, which is never above that of a point upstream. */
    double width, discharge;
    int32_t cell;
    int32_t next;     /* Downstream, or NO_POINT. */
    int32_t previous; /* Upstream along the greatest inflow, or NO_POINT. */
    int inflows;
    RiverEnd end; /* Only if there is no `next`. */
} RiverPoint;

/* It is only read, so threads may share one. */
typedef struct WaterMap {
    WaterStyle style;
    double sea_level;
    CellGrid grid;
    double size[2];   /* Of a flat map. */
    double radius;    /* Of a planet, or 0. */
    double cell_side; /* About that of the largest cell. */

    int32_t *lakes; /* For each cell: the lake in whose basin it lies, or NO_LAKE. */
    double *lake_levels;
    int lake_count;
    double deepest; /* The greatest depth of any lake. */

    RiverPoint *points; /* Each comes after its `next`. */
    int32_t point_count;
    int32_t *nearest; /* For each cell: the point whose bank is nearest, or NO_POINT if far. */
} WaterMap;

/* Accepts NULL. */
void water_map_free(WaterMap *map);

Vec3 water_place_on_grid(const WaterMap *map, GridPoint point);
GridPoint water_cell_middle(const WaterMap *map, int32_t cell);

/* Convert between a place and a position in the world. */
Vec3 water_place_under(const WaterMap *map, Vec3 position);
Vec3 water_position(const WaterMap *map, Vec3 place, double height);

Vec3 water_up(const WaterMap *map, Vec3 place);

/* The shortest way between two places, which on a tileable map may cross an edge. */
Vec3 water_offset(const WaterMap *map, Vec3 from, Vec3 to);

/* Fills `nearest`, once the points are final. */
Status water_map_index(WaterMap *map, Error *error);

typedef struct {
    double cover;      /* The share of the footprint that is under a river or a lake. */
    double shade;      /* Where its colour lies in the style's gradient. */
    double lake_depth; /* 0 outside a lake. */
} WaterSample;

/*
 * The water over ground of this `height`, at the place under `position`. Banks are blurred over
 * `footprint`, such as a pixel's width, and are sharp if that is 0. A NULL map has no water.
 */
WaterSample water_at(const WaterMap *map, Vec3 position, double height, double footprint);

/* `ground`, with the water over it. */
static inline Vec3 water_paint(const WaterMap *map, WaterSample water, Vec3 ground)
{
    return water.cover > 0 ? paint_over(ground, &map->style.colour, water.shade, water.cover)
                           : ground;
}

#endif
