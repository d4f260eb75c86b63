#include "render/map/top_view.h"

#include <stdlib.h>

Status top_view_create(const Lattice *lattice, MapArea area, int width, int height,
                       TopView *top_view, Error *error)
{
    const size_t count = (size_t)width * (size_t)height;
    *top_view = (TopView){.canvas = {width, height, malloc(count * CANVAS_CHANNELS)},
                          .lattice = lattice,
                          .projection = projection_of_lattice(lattice),
                          .area = area,
                          .pixel_x = area.size_x / width,
                          .pixel_z = area.size_z / height,
                          .heights = malloc(count * sizeof(float))};
    return top_view->canvas.pixels != NULL && top_view->heights != NULL ? TARSUS_OK
                                                                        : FAIL_MEMORY(error);
}

void top_view_free(TopView *top_view)
{
    free(top_view->canvas.pixels);
    free(top_view->heights);
    *top_view = (TopView){0};
}

void top_view_paint(TopView *top_view, const ObstacleDef obstacles[], int count, int threads)
{
    top_view_paint_ground(top_view, threads);
    top_view_paint_obstacles(top_view, obstacles, count);
    top_view_paint_shadows(top_view);
}
