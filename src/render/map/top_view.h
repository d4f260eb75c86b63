/*
 * Paints a terrain, or a part of it, from straight above: shaded ground with contour lines,
 * obstacles and shadows. +X is to the right and +Z is down. A planet is first flattened by a map
 * projection.
 */
#ifndef RENDER_MAP_TOP_VIEW_H
#define RENDER_MAP_TOP_VIEW_H

#include "render/canvas.h"
#include "terrain/build/projection.h"
#include "terrain/fresh_water/water_map.h"
#include "world/obstacle.h"

/* A rectangle of the map. `x` and `z` are its minimum corner. */
typedef struct {
    double x, z;
    double size_x, size_z;
} MapArea;

static inline MapArea whole_map(const Lattice *lattice)
{
    return (MapArea){-lattice->size_x / 2, -lattice->size_z / 2, lattice->size_x, lattice->size_z};
}

typedef struct GroundPainter GroundPainter;

typedef struct {
    Canvas canvas;
    const Lattice *lattice;
    Projection projection; /* That of the lattice. */
    MapArea area;
    double pixel_x, pixel_z; /* A pixel's size in the world. */
    float *heights;          /* The height of the surface that each pixel shows, or −∞. */
    /* The rows in use of `heights` and of the canvas. Later rows take the places of earlier ones.
     */
    int held_rows, held_pixel_rows;
    int painted; /* Rows of ground. It runs on past the last, while the shadows catch up. */
    GroundPainter *ground;
    const WaterMap *water; /* The caller may set it, to show lakes, rivers and their sea. */
} TopView;

static inline float *top_view_heights(const TopView *top_view, int y)
{
    return top_view->heights + canvas_index(&top_view->canvas, 0, y % top_view->held_rows);
}

/* The index in the canvas of a row's first pixel. */
static inline size_t top_view_row_index(const TopView *top_view, int y)
{
    return canvas_index(&top_view->canvas, 0, y % top_view->held_pixel_rows);
}

/* The pixel of a position on the flat map. */
static inline Point top_view_pixel(const TopView *top_view, Vec3 position)
{
    return (Point){(position.x - top_view->area.x) / top_view->pixel_x - 0.5,
                   (position.z - top_view->area.z) / top_view->pixel_z - 0.5};
}

/* The pixel of a position in the world, which on a planet is projected first. */
static inline Point top_view_project(const TopView *top_view, Vec3 position)
{
    return top_view_pixel(top_view, projection_flatten(&top_view->projection, position));
}

/* Whether a short line between two pixels leaves a planet's map, at the date line or a pole. */
static inline bool top_view_wraps(const TopView *top_view, Point from, Point to)
{
    return top_view->projection.kind == PROJECTION_EQUIRECTANGULAR
        && fabs(to.x - from.x) > top_view->canvas.width / 4.0;
}

/* The position on the map under `point`, at height 0. */
static inline Vec3 top_view_unproject(const TopView *top_view, Point point)
{
    return vec((point.x + 0.5) * top_view->pixel_x + top_view->area.x, 0,
               (point.y + 0.5) * top_view->pixel_z + top_view->area.z);
}

/* `area` must lie within the map, unless the lattice is empty. Call top_view_free() even on
 * failure. */
Status top_view_create(const Lattice *lattice, MapArea area, int width, int height,
                       TopView *top_view, Error *error);

/* Accepts a zeroed view, and leaves it zeroed. */
void top_view_free(TopView *top_view);

/* Paints the ground, the obstacles and the shadows. */
void top_view_paint(TopView *top_view, const ObstacleDef obstacles[], int count);

/*
 * Paints the same a row at a time, in less memory, and leaves the canvas unfinished. Ask for each
 * row in turn, from the top. Its pixels last until the next call.
 */
const uint8_t *top_view_paint_row(TopView *top_view, const ObstacleDef obstacles[], int count,
                                  int y);

/*
 * Slopes are measured across a whole cell of the lattice, so that the cells' edges do not show, but
 * at most this many pixels to each side.
 */
enum { MAX_SLOPE_REACH = 8 };

/* Release it with free(). Returns NULL if there is no memory. */
GroundPainter *ground_painter_create(int width);

/*
 * The three stages of top_view_paint(), in order. Rows are painted from the top. A row of ground
 * reads the heights within MAX_SLOPE_REACH rows of it, and the other stages change heights.
 */
void top_view_paint_ground(TopView *top_view, int y);
void top_view_paint_obstacles(TopView *top_view, const ObstacleDef obstacles[], int count);
void top_view_paint_shadows(TopView *top_view, int y);

#endif
