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
 * The rows by which the shadows follow the ground. They follow as closely as they can, so that few
 * rows are in use at once: touching fresh memory for all of them takes longer than painting them.
 * Obstacles come in no order of rows, so with any of those the shadows wait for the last row.
 */
static int shadow_lag(const TopView *top_view, int obstacle_count)
{
    return obstacle_count > 0 ? top_view->canvas.height : MAX_SLOPE_REACH;
}

static void begin_painting(TopView *top_view, int obstacle_count)
{
    const int rows = shadow_lag(top_view, obstacle_count) + MAX_SLOPE_REACH + 2;
    top_view->held_rows = top_view->held_pixel_rows = clamp_int(rows, 1, top_view->canvas.height);
    top_view->painted = 0;
}

static void finish_row(TopView *top_view, const ObstacleDef obstacles[], int count, int y)
{
    for (; top_view->painted <= y + shadow_lag(top_view, count); top_view->painted++) {
        if (top_view->painted < top_view->canvas.height) {
            top_view_paint_ground(top_view, top_view->painted);
        } else if (top_view->painted == top_view->canvas.height) {
            top_view_paint_obstacles(top_view, obstacles, count);
        }
    }
    if (y > 0) {
        top_view_paint_shadows(top_view, y);
    }
}

void top_view_paint(TopView *top_view, const ObstacleDef obstacles[], int count)
{
    begin_painting(top_view, count);
    top_view->held_pixel_rows = top_view->canvas.height;
    for (int y = 0; y < top_view->canvas.height; y++) {
        finish_row(top_view, obstacles, count, y);
    }
}

const uint8_t *top_view_paint_row(TopView *top_view, const ObstacleDef obstacles[], int count,
                                  int y)
{
    if (y == 0) {
        begin_painting(top_view, count);
    }
    finish_row(top_view, obstacles, count, y);
    return top_view->canvas.pixels + top_view_row_index(top_view, y) * CANVAS_CHANNELS;
}
