/*
 * The first stage of a top view: ground that is coloured by height, hillshaded, and marked with
 * contour lines.
 */
#include "render/map/top_view.h"

#include "base/parallel.h"
#include "render/map/hillshade.h"

enum { MAX_CONTOURS = 16 };

/*
 * Slopes are measured across a whole cell of the lattice, so that the cells' edges do not show, but
 * at most this many pixels to each side.
 */
enum { MAX_SLOPE_REACH = 8 };

#define CONTOUR_RADIUS 0.5 /* Pixels. */
#define CONTOUR_STRENGTH 0.2

/* Lines that are closer than this many pixels fade, or they would fill the slope. */
#define CONTOUR_SPACING 4.0

/* Ground that rises by less than this share of the map's width gets only part of the colours. */
#define FULL_RELIEF 0.03

static const Colour contour_colour = {70, 56, 40};
static const Colour void_colour = {128, 140, 160};

typedef struct {
    TopView *top_view;
    double colour_range; /* The rise from the first colour to the last. */
    double contour_step; /* 0 on level ground. */
    int reach_x, reach_y;
} GroundPainter;

/* `share` is from 0 at the lowest ground to 1 at the highest. */
static Colour ground_colour(double share)
{
    static const Colour ramp[] = {{150, 178, 138}, {178, 196, 144}, {214, 210, 160},
                                  {216, 190, 146}, {200, 172, 146}, {236, 228, 216}};
    return colour_on_ramp(ramp, COUNT_OF(ramp), share);
}

/* The height between contour lines: 1, 2 or 5 times a power of ten. */
static double contour_step(double range)
{
    const double min_step = range / (double)MAX_CONTOURS;
    if (min_step <= 0) {
        return 0;
    }
    double power = 1;
    while (power > min_step) {
        power /= 10;
    }
    while (power * 10 <= min_step) {
        power *= 10;
    }
    return power
        * (min_step <= power           ? 1
               : min_step <= 2 * power ? 2
               : min_step <= 5 * power ? 5
                                       : 10);
}

static void sample_row(void *context, size_t y, int worker)
{
    (void)worker;
    TopView *top_view = context;
    const Lattice *lattice = top_view->lattice;
    const double cell_x = lattice->size_x / (lattice->columns - 1);
    const double cell_z = lattice->size_z / (lattice->rows - 1);
    const Vec3 first = top_view_unproject(top_view, (Point){0, (double)y});
    const double v = (first.z + lattice->size_z / 2) / cell_z;
    const int row = clamp_int((int)v, 0, lattice->rows - 2);
    const float *upper = lattice->heights + (size_t)row * (size_t)lattice->columns;
    const float *lower = upper + lattice->columns;
    const double first_u = (first.x + lattice->size_x / 2) / cell_x;
    const double cells_in_pixel = top_view->pixel_x / cell_x;
    for (int x = 0; x < top_view->canvas.width; x++) {
        const double u = first_u + x * cells_in_pixel;
        const int i = clamp_int((int)u, 0, lattice->columns - 2);
        const double above = lerp((double)upper[i], (double)upper[i + 1], u - i);
        const double below = lerp((double)lower[i], (double)lower[i + 1], u - i);
        top_view->heights[canvas_index(&top_view->canvas, x, (int)y)] =
            (float)lerp(above, below, v - row);
    }
}

static double contour_coverage(const GroundPainter *painter, double height, double rise)
{
    const double step = painter->contour_step;
    if (step == 0 || rise == 0) {
        return 0;
    }
    /* A plain at the lowest or highest level would otherwise be one wide line. */
    const double level = floor(height / step + 0.5) * step;
    const Lattice *lattice = painter->top_view->lattice;
    if (level <= (double)lattice->lowest || level >= (double)lattice->highest) {
        return 0;
    }
    const double room = clamp(step / rise / CONTOUR_SPACING, 0, 1);
    return coverage(CONTOUR_RADIUS - fabs(height - level) / rise) * room * room;
}

static void paint_row(void *context, size_t row, int worker)
{
    (void)worker;
    const GroundPainter *painter = context;
    TopView *top_view = painter->top_view;
    Canvas *canvas = &top_view->canvas;
    const int y = (int)row;
    for (int x = 0; x < canvas->width; x++) {
        const size_t index = canvas_index(canvas, x, y);
        const float *here = &top_view->heights[index];
        const double height = (double)*here;
        const double rise_x = central_difference(here, x, canvas->width, painter->reach_x, 1);
        const double rise_y =
            central_difference(here, y, canvas->height, painter->reach_y, canvas->width);
        const Vec3 normal =
            hillshade_normal(rise_x / top_view->pixel_x, rise_y / top_view->pixel_z);
        const Colour colour =
            ground_colour((height - (double)top_view->lattice->lowest) / painter->colour_range);
        const double line =
            contour_coverage(painter, height, sqrt(square(rise_x) + square(rise_y)));
        canvas_set(
            canvas, index,
            hillshade_colour(vec_lerp(colour, contour_colour, CONTOUR_STRENGTH * line), normal));
    }
}

static int slope_reach(double cell, double pixel)
{
    return (int)clamp(round(cell / pixel), 1, MAX_SLOPE_REACH);
}

static void paint_void(TopView *top_view)
{
    Canvas *canvas = &top_view->canvas;
    for (size_t i = 0; i < (size_t)canvas->width * (size_t)canvas->height; i++) {
        canvas_set(canvas, i, void_colour);
        top_view->heights[i] = -HUGE_VALF;
    }
}

void top_view_paint_ground(TopView *top_view, int threads)
{
    const Lattice *lattice = top_view->lattice;
    if (lattice_is_empty(lattice)) {
        paint_void(top_view);
        return;
    }
    const Canvas *canvas = &top_view->canvas;
    const double range = (double)lattice->highest - (double)lattice->lowest;
    const double width = lattice->planet != NULL ? top_view->projection.radius
                                                 : greater(lattice->size_x, lattice->size_z);
    GroundPainter painter = {
        .top_view = top_view,
        .colour_range = greater(range, FULL_RELIEF * width),
        .contour_step = contour_step(range),
        .reach_x = slope_reach(lattice->size_x / (lattice->columns - 1), top_view->pixel_x),
        .reach_y = slope_reach(lattice->size_z / (lattice->rows - 1), top_view->pixel_z)};
    parallel_for((size_t)canvas->height, threads, sample_row, top_view);
    parallel_for((size_t)canvas->height, threads, paint_row, &painter);
}
