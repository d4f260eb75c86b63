#include "render/map/relief_map.h"

#include "render/map/scene_area.h"
#include "render/map/trail.h"

#include <stdlib.h>
#include <string.h>

/* In pixels. A white halo sets each mark off from any ground. */
#define RELIEF_TRACK_RADIUS 1.2
#define END_RADIUS 5.0
#define RELIEF_TARGET_RADIUS 7.0
#define MARK_HALO 0.9

static const Colour white = {255, 255, 255};
static const Colour track_colour = {214, 40, 40};
static const Colour start_colour = {30, 34, 44};
static const Colour target_colour = {24, 90, 200};

struct ReliefMap {
    const SimDef *def;
    TopView top_view;
    Trail track;
};

static int side_in_pixels(double side, double other_side)
{
    return (int)clamp((double)RELIEF_LONG_SIDE * side / other_side + 0.5, RELIEF_MIN_SIDE,
                      RELIEF_LONG_SIDE);
}

Status relief_create(const SimDef *def, const Lattice *lattice, ReliefMap **relief, Error *error)
{
    *relief = NULL;
    ReliefMap *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    const MapArea area = scene_area(def, lattice);
    const int width = side_in_pixels(area.size_x, area.size_z);
    const int height = side_in_pixels(area.size_z, area.size_x);
    made->def = def;
    made->track.nearness = calloc((size_t)width * (size_t)height, 1);
    if (top_view_create(lattice, area, width, height, &made->top_view, error) != TARSUS_OK
        || made->track.nearness == NULL) {
        relief_destroy(made);
        return FAIL_MEMORY(error);
    }
    *relief = made;
    return TARSUS_OK;
}

void relief_destroy(ReliefMap *relief)
{
    if (relief != NULL) {
        top_view_free(&relief->top_view);
        free(relief->track.nearness);
        free(relief);
    }
}

void relief_show_water(ReliefMap *relief, const WaterMap *water)
{
    relief->top_view.water = water;
}

void relief_follow(ReliefMap *relief, Vec3 position)
{
    const Point to = top_view_project(&relief->top_view, position);
    if (top_view_wraps(&relief->top_view, relief->track.stamped, to)) {
        relief->track.stamped = to;
    }
    trail_extend(&relief->track, &relief->top_view.canvas, to);
}

/* Some of the picture's rows. */
typedef struct {
    Canvas canvas;
    int top;
} ReliefStrip;

static void paint_disc(ReliefStrip *strip, Point centre, double radius, Colour colour)
{
    canvas_disc(&strip->canvas, (Point){centre.x, centre.y - strip->top}, radius, colour);
}

static void paint_dot(ReliefStrip *strip, Point centre, double radius, Colour colour)
{
    paint_disc(strip, centre, radius + MARK_HALO, white);
    paint_disc(strip, centre, radius, colour);
}

/* Each target is a ring, and the last has a dot in it. */
static void paint_targets(ReliefStrip *strip, const TopView *top_view, const Path *path)
{
    for (int i = 0; path != NULL && i < path->count; i++) {
        const Point centre = top_view_project(top_view, path->targets[i].point);
        paint_dot(strip, centre, RELIEF_TARGET_RADIUS, target_colour);
        paint_disc(strip, centre, RELIEF_TARGET_RADIUS * 2 / 3, white);
        if (i == path->count - 1) {
            paint_disc(strip, centre, RELIEF_TARGET_RADIUS * 2 / 5, target_colour);
        }
    }
}

static void paint_marks(const ReliefMap *relief, ReliefStrip *strip)
{
    const SimDef *def = relief->def;
    const Trail *track = &relief->track;
    trail_paint(track, &strip->canvas, strip->top, RELIEF_TRACK_RADIUS + MARK_HALO, white);
    trail_paint(track, &strip->canvas, strip->top, RELIEF_TRACK_RADIUS, track_colour);
    paint_targets(strip, &relief->top_view, &def->goal.path);
    for (int i = 0; i < def->event_count; i++) {
        paint_targets(strip, &relief->top_view, event_path(&def->events[i]));
    }
    if (track->begun) {
        paint_dot(strip, track->first, END_RADIUS, start_colour);
        paint_dot(strip, track->last, END_RADIUS, track_colour);
    }
}

static Status paint_strip(void *context, Rows rows, int worker, void *samples, Error *error)
{
    (void)worker;
    (void)error;
    ReliefMap *relief = context;
    const SimDef *def = relief->def;
    ReliefStrip strip = {{relief->top_view.canvas.width, rows.count, samples}, rows.first};
    const size_t row_size = (size_t)strip.canvas.width * CANVAS_CHANNELS;
    for (int i = 0; i < rows.count; i++) {
        memcpy(strip.canvas.pixels + (size_t)i * row_size,
               top_view_paint_row(&relief->top_view, def->obstacles, def->obstacle_count,
                                  rows.first + i),
               row_size);
    }
    paint_marks(relief, &strip);
    return TARSUS_OK;
}

StripImage relief_image(ReliefMap *relief)
{
    const Canvas *canvas = &relief->top_view.canvas;
    return (StripImage){.width = canvas->width,
                        .height = canvas->height,
                        .channels = CANVAS_CHANNELS,
                        .sample_size = 1,
                        .threads = 1,
                        .fill = paint_strip,
                        .context = relief};
}
