/*
 * The first stage of a top view: ground that is coloured by height, hillshaded, and marked with
 * contour lines.
 */
#include "render/map/top_view.h"

#include "render/map/ground_kernels.h"

#include <float.h>
#include <stdlib.h>

enum { MAX_CONTOURS = 16 };

/* Ground that rises by less than this share of the map's width gets only part of the colours. */
#define FULL_RELIEF 0.03

static const Colour void_colour = {128, 140, 160};

/* Some neighbouring columns of pixels, and two rows of the lattice that are resampled at them. */
typedef struct {
    int count;
    int cells[GROUND_SPAN]; /* Where each lies among the lattice's columns. */
    double shares[GROUND_SPAN];
    double rows[2][GROUND_SPAN]; /* An even row and an odd one. */
    int held[2];                 /* Their numbers. */
} PixelColumns;

struct GroundPainter {
    const GroundKernels *kernels;
    GroundStyle style;
    int reach_x, reach_y;
    int sampled; /* Rows of pixels whose heights have been found. */
    PixelColumns spans[];
};

GroundPainter *ground_painter_create(int width)
{
    const size_t spans = ((size_t)width + GROUND_SPAN - 1) / GROUND_SPAN;
    return malloc(sizeof(GroundPainter) + spans * sizeof(PixelColumns));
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

static GroundStyle ground_style(const TopView *top_view)
{
    const Lattice *lattice = top_view->lattice;
    const double lowest = (double)lattice->lowest;
    const double range = (double)lattice->highest - lowest;
    const double width = lattice->planet != NULL ? top_view->projection.radius
                                                 : greater(lattice->size_x, lattice->size_z);
    GroundStyle style = {.lowest = lattice->lowest,
                         .per_colour_range = (float)(1 / greater(range, FULL_RELIEF * width)),
                         .per_pixel_x = (float)(1 / top_view->pixel_x),
                         .per_pixel_z = (float)(1 / top_view->pixel_z)};
    const double step = contour_step(range);
    if (step > (double)FLT_MIN) {
        /* No line is drawn at the lowest or highest level, where a plain would be one wide line. */
        const double first = floor(lowest / step);
        style.per_contour = (float)(1 / step);
        style.lowest_in_contours = (float)(lowest / step - first);
        style.last_contour = (float)(ceil((double)lattice->highest / step) - 1 - first);
    }
    return style;
}

static void locate_columns(const TopView *top_view, int left, PixelColumns *columns)
{
    const Lattice *lattice = top_view->lattice;
    const double cell_x = lattice->size_x / (lattice->columns - 1);
    const double first =
        (top_view_unproject(top_view, (Point){0, 0}).x + lattice->size_x / 2) / cell_x;
    columns->held[0] = columns->held[1] = -1;
    columns->count = clamp_int(top_view->canvas.width - left, 0, GROUND_SPAN);
    for (int i = 0; i < columns->count; i++) {
        const double u = first + (left + i) * (top_view->pixel_x / cell_x);
        columns->cells[i] = clamp_int((int)u, 0, lattice->columns - 2);
        columns->shares[i] = u - columns->cells[i];
    }
}

static const double *resampled_row(const Lattice *lattice, int row, PixelColumns *columns)
{
    double *out = columns->rows[row % 2];
    if (columns->held[row % 2] != row) {
        const float *heights = lattice->heights + (size_t)row * (size_t)lattice->columns;
        for (int i = 0; i < columns->count; i++) {
            const float *cell = heights + columns->cells[i];
            out[i] = lerp((double)cell[0], (double)cell[1], columns->shares[i]);
        }
        columns->held[row % 2] = row;
    }
    return out;
}

static void sample_row(TopView *top_view, int y)
{
    const Lattice *lattice = top_view->lattice;
    const double cell_z = lattice->size_z / (lattice->rows - 1);
    const double v = (top_view_unproject(top_view, (Point){0, y}).z + lattice->size_z / 2) / cell_z;
    const int row = clamp_int((int)v, 0, lattice->rows - 2);
    float *heights = top_view_heights(top_view, y);
    for (int left = 0; left < top_view->canvas.width; left += GROUND_SPAN) {
        PixelColumns *columns = &top_view->ground->spans[left / GROUND_SPAN];
        top_view->ground->kernels->blend(resampled_row(lattice, row, columns),
                                         resampled_row(lattice, row + 1, columns), v - row,
                                         columns->count, heights + left);
    }
}

static void paint_row(TopView *top_view, int y)
{
    const GroundPainter *painter = top_view->ground;
    const Canvas *canvas = &top_view->canvas;
    const int up = clamp_int(y, 0, painter->reach_y);
    const int down = clamp_int(canvas->height - 1 - y, 0, painter->reach_y);
    const GroundRow row = {.heights = top_view_heights(top_view, y),
                           .above = top_view_heights(top_view, y - up),
                           .below = top_view_heights(top_view, y + down),
                           .per_y = 1 / (float)(up + down),
                           .width = canvas->width,
                           .reach = painter->reach_x};
    painter->kernels->paint(painter->style, row,
                            canvas->pixels + top_view_row_index(top_view, y) * CANVAS_CHANNELS);
}

static void paint_water(TopView *top_view, int y)
{
    const WaterMap *map = top_view->water;
    const HeightRange range = {(double)top_view->lattice->lowest,
                               (double)top_view->lattice->highest};
    const float *heights = top_view_heights(top_view, y);
    Canvas *canvas = &top_view->canvas;
    for (int x = 0; x < canvas->width; x++) {
        const size_t index = top_view_row_index(top_view, y) + (size_t)x;
        const double height = (double)heights[x];
        const Vec3 place =
            projection_lift(&top_view->projection, top_view_unproject(top_view, (Point){x, y}));
        WaterSample water = water_at(map, place, height, top_view->pixel_x);
        if (water.cover == 0 && height < map->sea_level) {
            water =
                (WaterSample){.cover = 1, .shade = elevation_over(map->sea_level, range, height)};
        }
        canvas_set(canvas, index, water_paint(map, water, canvas_get(canvas, index)));
    }
}

/* All paths paint alike, so a TARSUS_SIMD that names none is no reason to fail. */
static const GroundKernels *choose_kernels(void)
{
    const SimdPath *path = NULL;
    return simd_path_choose(&path, NULL) == TARSUS_OK ? ground_kernels_for(path)
                                                      : &ground_kernels_portable;
}

static int slope_reach(double cell, double pixel)
{
    return (int)clamp(round(cell / pixel), 1, MAX_SLOPE_REACH);
}

static void begin_ground(TopView *top_view)
{
    const Lattice *lattice = top_view->lattice;
    *top_view->ground = (GroundPainter){
        .kernels = choose_kernels(),
        .style = ground_style(top_view),
        .reach_x = slope_reach(lattice->size_x / (lattice->columns - 1), top_view->pixel_x),
        .reach_y = slope_reach(lattice->size_z / (lattice->rows - 1), top_view->pixel_z)};
    for (int left = 0; left < top_view->canvas.width; left += GROUND_SPAN) {
        locate_columns(top_view, left, &top_view->ground->spans[left / GROUND_SPAN]);
    }
}

static void paint_void(TopView *top_view, int y)
{
    Canvas *canvas = &top_view->canvas;
    float *heights = top_view_heights(top_view, y);
    for (int x = 0; x < canvas->width; x++) {
        canvas_set(canvas, top_view_row_index(top_view, y) + (size_t)x, void_colour);
        heights[x] = -HUGE_VALF;
    }
}

void top_view_paint_ground(TopView *top_view, int y)
{
    if (lattice_is_empty(top_view->lattice)) {
        paint_void(top_view, y);
        return;
    }
    if (y == 0) {
        begin_ground(top_view);
    }
    GroundPainter *painter = top_view->ground;
    while (painter->sampled <= y + painter->reach_y && painter->sampled < top_view->canvas.height) {
        sample_row(top_view, painter->sampled++);
    }
    paint_row(top_view, y);
    if (top_view->water != NULL) {
        paint_water(top_view, y);
    }
}
