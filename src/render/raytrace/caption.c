#include "render/raytrace/caption.h"

#include "base/trig.h"

#include <stdio.h>
#include <string.h>

/* As shares of the picture's height. */
#define LETTER_UNIT 0.0048
#define TRACK_PEN 0.002
#define RING_RADIUS 0.016

#define MIN_PEN 0.6 /* Pixels. */

enum { RING_SIDES = 24 };

/* In letter units. */
#define TEXT_PEN 0.5
#define TEXT_HALO 1.3
#define TEXT_MARGIN 5.0
#define LETTER_SPACING 2.6

static const Colour ink = {255, 255, 255};
static const Colour halo = {40, 46, 58};
static const Colour track_colour = {214, 64, 36};

/*
 * A stroke font. Each letter is one line through points "xy" of a grid 4 wide and 8 high, with y
 * upwards.
 */
static const char letters[] = "0123456789.s ";
static const char *const strokes[] = {"10 30 42 46 38 18 06 02 10",
                                      "16 38 30",
                                      "07 18 38 47 45 01 00 40",
                                      "07 18 38 47 45 34 24 34 43 41 30 10 01",
                                      "30 38 02 42",
                                      "48 08 04 15 35 44 41 30 10 01",
                                      "38 28 06 01 10 30 41 44 35 15 04",
                                      "08 48 10",
                                      "14 05 07 18 38 47 45 34 14 03 01 10 30 41 43 34",
                                      "10 20 42 47 38 18 07 04 13 33 44",
                                      "00 00",
                                      "35 15 04 13 22 31 20 00",
                                      "00"};

static void draw_text(Canvas *canvas, const char *text, double pen, Colour colour)
{
    const double unit = greater(LETTER_UNIT * canvas->height, 1);
    Point corner = {TEXT_MARGIN * unit, canvas->height - TEXT_MARGIN * unit};
    for (; *text != '\0'; text++) {
        const char *stroke = strokes[strchr(letters, *text) - letters];
        double width = 0;
        for (const char *at = stroke; at[2] != '\0'; at += strlen("xy ")) {
            canvas_stroke(canvas,
                          (Point){corner.x + (at[0] - '0') * unit, corner.y - (at[1] - '0') * unit},
                          (Point){corner.x + (at[3] - '0') * unit, corner.y - (at[4] - '0') * unit},
                          pen * unit, colour);
            width = greater(width, at[3] - '0');
        }
        corner.x += (width + LETTER_SPACING) * unit;
    }
}

void caption_time(Canvas *canvas, double seconds)
{
    const long long hundredths = (long long)(seconds * 100 + 0.5);
    char text[32];
    snprintf(text, sizeof text, "%lld.%02lld s", hundredths / 100, hundredths % 100);
    draw_text(canvas, text, TEXT_HALO, halo);
    draw_text(canvas, text, TEXT_PEN, ink);
}

void caption_track(Canvas *canvas, const View *view, const Vec3 points[], int count)
{
    const Camera *camera = &view->camera;
    const double radius = greater(TRACK_PEN * canvas->height, MIN_PEN);
    Point last = {0, 0};
    bool joined = false;
    for (int i = 0; i < count; i++) {
        Point next = last;
        bool shown = vec_distance(points[i], view->spider->center) > view->spider->radius
            && camera_project(camera, points[i], &next);
        if (shown && joined
            && square(next.x - last.x) + square(next.y - last.y) < square(MIN_PEN)) {
            continue;
        }
        shown = shown && world_is_clear(view->world, camera->eye, points[i]);
        if (shown && joined) {
            canvas_stroke(canvas, last, next, radius, track_colour);
        }
        last = next;
        joined = shown;
    }
}

static void draw_ring(Canvas *canvas, Point centre, double radius, double pen, Colour colour)
{
    Point last = {centre.x + radius, centre.y};
    for (int i = 1; i <= RING_SIDES; i++) {
        const SinCos angle = sincos_degrees(360.0 * i / (double)RING_SIDES);
        const Point next = {centre.x + radius * angle.cos, centre.y + radius * angle.sin};
        canvas_stroke(canvas, last, next, pen, colour);
        last = next;
    }
}

void caption_spider(Canvas *canvas, const View *view)
{
    const Camera *camera = &view->camera;
    const PartModel *spider = view->spider;
    const double pixels =
        spider->radius / (camera->pixel * vec_distance(camera->eye, spider->center));
    const double radius = RING_RADIUS * canvas->height;
    const double pen = greater(TRACK_PEN * canvas->height, MIN_PEN);
    Point centre;
    if (view->landscape->planet != NULL && pixels < radius
        && camera_project(camera, spider->center, &centre)) {
        draw_ring(canvas, centre, radius, 2 * pen, ink);
        draw_ring(canvas, centre, radius, pen, track_colour);
    }
}
