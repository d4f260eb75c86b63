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
                          .heights = malloc(count * sizeof(float)),
                          .ground = ground_painter_create(width)};
    return top_view->canvas.pixels != NULL && top_view->heights != NULL && top_view->ground != NULL
        ? TARSUS_OK
        : FAIL_MEMORY(error);
}

void top_view_free(TopView *top_view)
{
    free(top_view->canvas.pixels);
    free(top_view->heights);
    free(top_view->ground);
    *top_view = (TopView){0};
}

/*
 * The shadows follow the ground as closely as they can, so that few rows of heights are in use at
 * once: touching fresh memory for all of them takes longer than finding them. Obstacles come in no
 * order of rows, so with any of those the shadows wait for the last row.
 */
void top_view_paint(TopView *top_view, const ObstacleDef obstacles[], int count)
{
    const int height = top_view->canvas.height;
    const int lag = count > 0 ? height : MAX_SLOPE_REACH;
    top_view->held_rows = clamp_int(lag + MAX_SLOPE_REACH + 2, 1, height);
    for (int y = 0; y < height + lag; y++) {
        if (y < height) {
            top_view_paint_ground(top_view, y);
        } else if (y == height) {
            top_view_paint_obstacles(top_view, obstacles, count);
        }
        if (y > lag) {
            top_view_paint_shadows(top_view, y - lag);
        }
    }
}
