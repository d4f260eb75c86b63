#include "render/map/top_view.h"

#include <stdlib.h>

Status plan_create(const Lattice *lattice, MapArea area, int width, int height, Plan *plan,
                   Error *error)
{
    const size_t count = (size_t)width * (size_t)height;
    *plan = (Plan){.canvas = {width, height, malloc(count * CANVAS_CHANNELS)},
                   .lattice = lattice,
                   .projection = projection_of_lattice(lattice),
                   .area = area,
                   .pixel_x = area.size_x / width,
                   .pixel_z = area.size_z / height,
                   .heights = malloc(count * sizeof(float))};
    return plan->canvas.pixels != NULL && plan->heights != NULL ? TARSUS_OK : FAIL_MEMORY(error);
}

void plan_free(Plan *plan)
{
    free(plan->canvas.pixels);
    free(plan->heights);
    *plan = (Plan){0};
}

void plan_paint(Plan *plan, const ObstacleDef obstacles[], int count, int threads)
{
    plan_paint_ground(plan, threads);
    plan_paint_obstacles(plan, obstacles, count);
    plan_paint_shadows(plan);
}
