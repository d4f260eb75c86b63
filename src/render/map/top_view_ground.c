#include "render/map/top_view.h"

#include "base/parallel.h"
#include "render/map/hillshade.h"

enum { MOST_CONTOURS = 16 };

/* Slopes are taken across a cell, which hides its edges, but across no more pixels than this. */
enum { MOST_SLOPE_REACH = 8 };

#define CONTOUR_RADIUS 0.5 /* Pixels. */
#define CONTOUR_STRENGTH 0.2

/* Lines that are closer than this many pixels fade, or they would fill the slope. */
#define CONTOUR_SPACING 4.0

/* Ground that rises by less than this share of the map's width gets only part of the colours. */
#define FULL_RELIEF 0.03

static const Colour contour_colour = {70, 56, 40};

typedef struct {
    TopView *plan;
    double colour_range; /* The rise from the first colour to the last. */
    double contour_step; /* 0 on level ground. */
    int reach_x, reach_y;
} Ground;

/* `share` is from 0 at the lowest ground to 1 at the highest. */
static Colour ground_colour(double share)
{
    static const Colour ramp[] = {{150, 178, 138}, {178, 196, 144}, {214, 210, 160},
                                  {216, 190, 146}, {200, 172, 146}, {236, 228, 216}};
    return colour_on_ramp(ramp, COUNT_OF(ramp), share);
}

/* 1, 2 or 5 times a power of ten. */
static double contour_step(double range)
{
    const double least = range / MOST_CONTOURS;
    if (least <= 0) {
        return 0;
    }
    double power = 1;
    while (power > least) {
        power /= 10;
    }
    while (power * 10 <= least) {
        power *= 10;
    }
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

static void sample_row(void *context, size_t y, int worker)
{
    (void)worker;
    TopView *plan = context;
    const Lattice *lattice = plan->lattice;
    const double cell_x = lattice->size_x / (lattice->columns - 1);
    const double cell_z = lattice->size_z / (lattice->rows - 1);
    const Vec3 first = top_view_unproject(plan, (Point){0, (double)y});
    const double v = (first.z + lattice->size_z / 2) / cell_z;
    const int row = clamp_int((int)v, 0, lattice->rows - 2);
    const float *upper = lattice->heights + (size_t)row * (size_t)lattice->columns;
    const float *lower = upper + lattice->columns;
    const double first_u = (first.x + lattice->size_x / 2) / cell_x;
    const double cells_in_pixel = plan->pixel_x / cell_x;
    for (int x = 0; x < plan->canvas.width; x++) {
        const double u = first_u + x * cells_in_pixel;
        const int i = clamp_int((int)u, 0, lattice->columns - 2);
        const double above = lerp((double)upper[i], (double)upper[i + 1], u - i);
        const double below = lerp((double)lower[i], (double)lower[i + 1], u - i);
        plan->heights[canvas_index(&plan->canvas, x, (int)y)] = (float)lerp(above, below, v - row);
    }
}

static double contour_cover(const Ground *ground, double height, double rise)
{
    const double step = ground->contour_step;
    if (step == 0 || rise == 0) {
        return 0;
    }
    /* A plain at the lowest or highest level would otherwise be one wide line. */
    const double level = floor(height / step + 0.5) * step;
    const Lattice *lattice = ground->plan->lattice;
    if (level <= (double)lattice->lowest || level >= (double)lattice->highest) {
        return 0;
    }
    const double room = clamp(step / rise / CONTOUR_SPACING, 0, 1);
    return coverage(CONTOUR_RADIUS - fabs(height - level) / rise) * room * room;
}

static void paint_row(void *context, size_t row, int worker)
{
    (void)worker;
    const Ground *ground = context;
    TopView *plan = ground->plan;
    Canvas *canvas = &plan->canvas;
    const int y = (int)row;
    for (int x = 0; x < canvas->width; x++) {
        const size_t index = canvas_index(canvas, x, y);
        const float *here = &plan->heights[index];
        const double height = (double)*here;
        const double rise_x = rise_across(here, x, canvas->width, ground->reach_x, 1);
        const double rise_y = rise_across(here, y, canvas->height, ground->reach_y, canvas->width);
        const Vec3 normal = hillshade_normal(rise_x / plan->pixel_x, rise_y / plan->pixel_z);
        const Colour colour =
            ground_colour((height - (double)plan->lattice->lowest) / ground->colour_range);
        const double line = contour_cover(ground, height, sqrt(square(rise_x) + square(rise_y)));
        canvas_set(
            canvas, index,
            hillshade_colour(vec_lerp(colour, contour_colour, CONTOUR_STRENGTH * line), normal));
    }
}

static int slope_reach(double cell, double pixel)
{
    return (int)clamp(round(cell / pixel), 1, MOST_SLOPE_REACH);
}

void top_view_paint_ground(TopView *plan, int threads)
{
    const Lattice *lattice = plan->lattice;
    const Canvas *canvas = &plan->canvas;
    const double range = (double)lattice->highest - (double)lattice->lowest;
    const double width = lattice->planet != NULL ? plan->projection.radius
                                                 : greater(lattice->size_x, lattice->size_z);
    Ground ground = {.plan = plan,
                     .colour_range = greater(range, FULL_RELIEF * width),
                     .contour_step = contour_step(range),
                     .reach_x =
                         slope_reach(lattice->size_x / (lattice->columns - 1), plan->pixel_x),
                     .reach_y = slope_reach(lattice->size_z / (lattice->rows - 1), plan->pixel_z)};
    parallel_for((size_t)canvas->height, threads, sample_row, plan);
    parallel_for((size_t)canvas->height, threads, paint_row, &ground);
}
