#include "render/map/relief_map.h"

#include "render/map/scene_area.h"
#include "render/map/trail.h"

#include <stdlib.h>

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

void relief_follow(ReliefMap *relief, Vec3 position)
{
    const Point to = top_view_project(&relief->top_view, position);
    if (top_view_wraps(&relief->top_view, relief->track.stamped, to)) {
        relief->track.stamped = to;
    }
    trail_extend(&relief->track, &relief->top_view.canvas, to);
}

static void paint_dot(Canvas *canvas, Point centre, double radius, Colour colour)
{
    canvas_disc(canvas, centre, radius + MARK_HALO, white);
    canvas_disc(canvas, centre, radius, colour);
}

/* Each target is a ring, and the last has a dot in it. */
static void paint_targets(TopView *top_view, const Path *path)
{
    for (int i = 0; path != NULL && i < path->count; i++) {
        const Point centre = top_view_project(top_view, path->targets[i].point);
        paint_dot(&top_view->canvas, centre, RELIEF_TARGET_RADIUS, target_colour);
        canvas_disc(&top_view->canvas, centre, RELIEF_TARGET_RADIUS * 2 / 3, white);
        if (i == path->count - 1) {
            canvas_disc(&top_view->canvas, centre, RELIEF_TARGET_RADIUS * 2 / 5, target_colour);
        }
    }
}

const Canvas *relief_paint(ReliefMap *relief)
{
    const SimDef *def = relief->def;
    const Trail *track = &relief->track;
    TopView *top_view = &relief->top_view;
    top_view_paint(top_view, def->obstacles, def->obstacle_count);
    trail_paint(track, &top_view->canvas, RELIEF_TRACK_RADIUS + MARK_HALO, white);
    trail_paint(track, &top_view->canvas, RELIEF_TRACK_RADIUS, track_colour);
    paint_targets(top_view, &def->goal.path);
    for (int i = 0; i < def->event_count; i++) {
        paint_targets(top_view, event_path(&def->events[i]));
    }
    if (track->begun) {
        paint_dot(&top_view->canvas, track->first, END_RADIUS, start_colour);
        paint_dot(&top_view->canvas, track->last, END_RADIUS, track_colour);
    }
    return &top_view->canvas;
}
