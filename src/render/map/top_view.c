#include "render/map/top_view.h"

#include <stdlib.h>

Status top_view_create(const Lattice *lattice, MapArea area, int width, int height, TopView *plan,
                       Error *error)
{
    const size_t count = (size_t)width * (size_t)height;
    *plan = (TopView){.canvas = {width, height, malloc(count * CANVAS_CHANNELS)},
                      .lattice = lattice,
                      .projection = projection_of_lattice(lattice),
                      .area = area,
                      .pixel_x = area.size_x / width,
                      .pixel_z = area.size_z / height,
                      .heights = malloc(count * sizeof(float))};
    return plan->canvas.pixels != NULL && plan->heights != NULL ? TARSUS_OK : FAIL_MEMORY(error);
}

void top_view_free(TopView *plan)
{
    free(plan->canvas.pixels);
    free(plan->heights);
    *plan = (TopView){0};
}

void top_view_paint(TopView *plan, const ObstacleDef obstacles[], int count, int threads)
{
    top_view_paint_ground(plan, threads);
    top_view_paint_obstacles(plan, obstacles, count);
    top_view_paint_shadows(plan);
}
