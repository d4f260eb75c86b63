#include "export/run/film.h"

#include "base/parallel.h"
#include "formats/image/png_write.h"
#include "formats/image/stb_write.h"
#include "render/raytrace/caption.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_STRIP_COLUMNS = 4 };

/* In seconds. A frame is shown this long if the times give no gap for it. */
#define DEFAULT_FRAME_DELAY 0.5

/* In seconds. A time this near to a simulation step is taken to be that step, written in decimals.
 */
#define STEP_TOLERANCE 1e-3

static const Colour divider_colour = {40, 46, 58};

typedef struct {
    Writer *writer;
    const FilmDef *def;
    RenderScene *render_scene;
    const FrameCapture *capture;
    Canvas frame;
} Film;

void film_strip_shape(int count, int shape[2])
{
    shape[1] = (count + MAX_STRIP_COLUMNS - 1) / MAX_STRIP_COLUMNS;
    shape[0] = (count + shape[1] - 1) / shape[1];
}

static size_t row_size(const Canvas *canvas)
{
    return (size_t)canvas->width * CANVAS_CHANNELS;
}

static Status draw_frame(Film *film, int index, Error *error)
{
    const FilmDef *def = film->def;
    TRY(render_scene_draw(film->render_scene, film->capture, index, def->animate, &film->frame,
                          error));
    if (film->capture->count > 1) {
        caption_time(&film->frame, film->capture->times[index]);
    }
    return def->watch(def->context, index + 1, error);
}

/*
 * Copies a frame into the strip. A dividing line replaces its first column and row where it has a
 * neighbour on that side.
 */
static void paste(Canvas *strip, const Canvas *frame, int left, int top)
{
    for (int y = 0; y < frame->height; y++) {
        for (int x = 0; x < frame->width; x++) {
            const bool is_divider = (x == 0 && left > 0) || (y == 0 && top > 0);
            canvas_set(strip, canvas_index(strip, left + x, top + y),
                       is_divider ? divider_colour : canvas_get(frame, canvas_index(frame, x, y)));
        }
    }
}

static Status fill_strip(Film *film, Canvas *strip, int across, Error *error)
{
    for (size_t i = 0; i < canvas_index(strip, 0, strip->height); i++) {
        canvas_set(strip, i, divider_colour);
    }
    for (int i = 0; i < film->capture->count; i++) {
        TRY(draw_frame(film, i, error));
        paste(strip, &film->frame, i % across * film->frame.width, i / across * film->frame.height);
    }
    return png8_write(film->writer, strip->pixels, strip->width, strip->height, CANVAS_CHANNELS,
                      error);
}

static Status write_strip(Film *film, Error *error)
{
    int shape[2];
    film_strip_shape(film->capture->count, shape);
    Canvas strip = {shape[0] * film->frame.width, shape[1] * film->frame.height, NULL};
    strip.pixels = calloc((size_t)strip.height, row_size(&strip));
    const Status status =
        strip.pixels != NULL ? fill_strip(film, &strip, shape[0], error) : FAIL_MEMORY(error);
    free(strip.pixels);
    return status;
}

static Status copy_rows(void *context, Rows rows, int worker, void *samples, Error *error)
{
    (void)worker;
    (void)error;
    const Canvas *frame = context;
    memcpy(samples, frame->pixels + (size_t)rows.first * row_size(frame),
           (size_t)rows.count * row_size(frame));
    return TARSUS_OK;
}

/* The times that set the pace. A range in steps of 0.01667 stands for one in sixtieths. */
static const double *pacing_times(const Film *film)
{
    const double *asked = film->def->times;
    const double *shown = film->capture->times;
    for (int i = 0; i < film->capture->count; i++) {
        if (fabs(asked[i] - shown[i]) > STEP_TOLERANCE || (i > 0 && shown[i] == shown[i - 1])) {
            return asked;
        }
    }
    return shown;
}

/* A frame lasts until the next one's time. The last lasts as long as the one before. */
static double delay_of(const Film *film, const double times[], int index)
{
    const int first = index + 1 < film->capture->count ? index : index - 1;
    const double gap = first >= 0 ? fabs(times[first + 1] - times[first]) : 0;
    return gap > 0 ? gap : DEFAULT_FRAME_DELAY;
}

static Status write_animation(Film *film, Error *error)
{
    const StripImage image = {film->frame.width,
                              film->frame.height,
                              CANVAS_CHANNELS,
                              1,
                              parallel_threads(film->def->threads),
                              copy_rows,
                              NULL,
                              &film->frame};
    const double *times = pacing_times(film);
    Animation animation = {.count = film->capture->count};
    for (int i = 0; i < animation.count && film->writer->failure == 0; i++) {
        TRY(draw_frame(film, i, error));
        TRY(png_add_frame(film->writer, &animation, &image, delay_of(film, times, i), error));
    }
    return TARSUS_OK;
}

Status film_write(Writer *writer, const FilmDef *def, RenderScene *render_scene,
                  const FrameCapture *capture, Error *error)
{
    Film film = {writer, def, render_scene, capture, {def->width, def->height, NULL}};
    film.frame.pixels = calloc((size_t)def->height, row_size(&film.frame));
    if (film.frame.pixels == NULL) {
        return FAIL_MEMORY(error);
    }
    const Status status = def->animate ? write_animation(&film, error) : write_strip(&film, error);
    free(film.frame.pixels);
    return status;
}
