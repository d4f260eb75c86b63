/* The map or a part of it from straight above, with +X to the right and +Z down. */
#ifndef RENDER_MAP_TOP_VIEW_H
#define RENDER_MAP_TOP_VIEW_H

#include "render/canvas.h"
#include "terrain/build/projection.h"
#include "world/obstacle.h"

/* A rectangle of the map, by its corner at the least X and Z. */
typedef struct {
    double x, z;
    double size_x, size_z;
} MapArea;

static inline MapArea whole_map(const Lattice *lattice)
{
    return (MapArea){-lattice->size_x / 2, -lattice->size_z / 2, lattice->size_x, lattice->size_z};
}

typedef struct {
    Canvas canvas;
    const Lattice *lattice;
    Projection projection; /* That of the lattice. */
    MapArea area;
    double pixel_x, pixel_z; /* A pixel's size in the world. */
    float *heights;          /* Of what each pixel shows. */
} TopView;

/* For a position on the map. */
static inline Point top_view_pixel(const TopView *plan, Vec3 position)
{
    return (Point){(position.x - plan->area.x) / plan->pixel_x - 0.5,
                   (position.z - plan->area.z) / plan->pixel_z - 0.5};
}

/* For one in the world. */
static inline Point top_view_project(const TopView *plan, Vec3 position)
{
    return top_view_pixel(plan, projection_flatten(&plan->projection, position));
}

/* Whether a short line between two pixels leaves a planet's map, at the date line or a pole. */
static inline bool top_view_wraps(const TopView *plan, Point from, Point to)
{
    return plan->projection.kind == PROJECTION_EQUIRECTANGULAR
        && fabs(to.x - from.x) > plan->canvas.width / 4.0;
}

/* The position on the map under `point`, at height 0. */
static inline Vec3 top_view_unproject(const TopView *plan, Point point)
{
    return vec((point.x + 0.5) * plan->pixel_x + plan->area.x, 0,
               (point.y + 0.5) * plan->pixel_z + plan->area.z);
}

/* `area` lies within the map. Free the plan whatever the status. */
Status top_view_create(const Lattice *lattice, MapArea area, int width, int height, TopView *plan,
                       Error *error);

/* Safe on a zeroed plan, and leaves one. */
void top_view_free(TopView *plan);

/* The same pixels whatever `threads` is. */
void top_view_paint(TopView *plan, const ObstacleDef obstacles[], int count, int threads);

/* Its three stages, in order. */
void top_view_paint_ground(TopView *plan, int threads);
void top_view_paint_obstacles(TopView *plan, const ObstacleDef obstacles[], int count);
void top_view_paint_shadows(TopView *plan);

#endif
