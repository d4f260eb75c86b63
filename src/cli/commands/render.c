/* `tarsus render`: ray traces a run at chosen times, as a still, a film strip or an animation. */
#include "api/locate.h"
#include "cli/choice.h"
#include "cli/command.h"
#include "cli/commands/map_options.h"
#include "cli/interrupt.h"
#include "cli/load_scene.h"
#include "cli/option_words.h"
#include "cli/output_file.h"
#include "cli/progress.h"
#include "cli/times.h"

#include <string.h>

enum { STILL_WIDTH = 960, STILL_HEIGHT = 540, ANIMATION_WIDTH = 480, ANIMATION_HEIGHT = 270 };

/* In seconds. */
#define STRIP_STEP 1.0
#define ANIMATION_STEP 0.05
#define DEFAULT_ANIMATION_SECONDS 10.0

typedef struct {
    const Arguments *arguments;
    CameraKind camera;
    FilmDef film;
    Times times;
    double end; /* When the run ends, in seconds, or 0 if the times did not need it. */
    Scene *scene;
    tarsus_sim *sim;
    FrameCapture capture;
    RenderScene render_scene;
    Progress progress;
} RenderCommand;

const char *camera_word(int index)
{
    static const char *const names[] = {
        [CAMERA_FOLLOW] = "follow", [CAMERA_SIDE] = "side", [CAMERA_OVERVIEW] = "overview", NULL};
    return names[index];
}

static Status watch(void *progress, int frames, Error *error)
{
    progress_show(progress, frames);
    return interrupt_check(error);
}

static Status choose_times(RenderCommand *render, Error *error)
{
    const FilmDef *film = &render->film;
    const char *text = render->arguments->values[OPTION_AT];
    const double step = film->animate ? ANIMATION_STEP : STRIP_STEP;
    Times *times = &render->times;
    times->count = 0;
    TRY(text != NULL ? times_read(text, step, render->end, times, error)
            : film->animate
            ? times_add(times, 0, lesser(render->end, DEFAULT_ANIMATION_SECONDS), step, error)
            : times_add(times, render->end / 2, 0, step, error));
    int shape[2];
    film_strip_shape(times->count, shape);
    if (!film->animate
        && (double)shape[0] * shape[1] * film->width * film->height > (double)MAX_STRIP_PIXELS) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "a strip of %d frames of %d by %d is past the limit of %d million pixels; take "
                    "fewer times, a lower --resolution, or --animate",
                    times->count, film->width, film->height, MAX_STRIP_PIXELS / 1000000);
    }
    return TARSUS_OK;
}

static Status read_options(RenderCommand *render, Error *error)
{
    const char *const *values = render->arguments->values;
    int format = 0;
    TRY(output_file_format(render->arguments, (const char *const[]){".png", NULL}, &format, error));
    const char *word = values[OPTION_CAMERA] != NULL ? values[OPTION_CAMERA] : camera_word(0);
    int camera = 0;
    TRY(choose_name("camera", word, strlen(word), camera_word, &camera, error));
    render->camera = (CameraKind)camera;
    const bool animate = values[OPTION_ANIMATE] != NULL;
    int size[2] = {animate ? ANIMATION_WIDTH : STILL_WIDTH,
                   animate ? ANIMATION_HEIGHT : STILL_HEIGHT};
    if (values[OPTION_RESOLUTION] != NULL) {
        TRY(resolution_read(values[OPTION_RESOLUTION], MAX_FRAME_SIDE, size, error));
    }
    render->film =
        (FilmDef){animate, render->times.at, size[0], size[1], render->arguments->threads,
                  watch,   &render->progress};
    return choose_times(render, error);
}

/* Finds when the run ends, by running a second simulation on the same terrain. */
static Status find_end(RenderCommand *render, Error *error)
{
    tarsus_sim *sim = NULL;
    TRY(sim_handle_create(render->scene, render->sim->lattice, render->film.threads, &sim, error));
    const Status status = sim_handle_run_to_end(sim, error);
    render->end = sim_time(sim->inner);
    tarsus_sim_free(sim);
    return status;
}

static Status write_film(void *context, Writer *writer, Error *error)
{
    RenderCommand *render = context;
    render->progress =
        progress_begin("rendering", render->capture.count, "frames", render->arguments->quiet);
    const Status status =
        film_write(writer, &render->film, &render->render_scene, &render->capture, error);
    progress_end(&render->progress);
    return locate_input_error(render->scene, status, error);
}

static void report(const RenderCommand *render)
{
    const FrameCapture *capture = &render->capture;
    const double half_step = 0.5 / scene_sim(render->scene)->rate;
    const int decimals = decimals_to_show(capture->times[capture->count - 1], 2);
    if (!render->arguments->quiet) {
        printf("wrote %s\n  %d frame%s of %d by %d from the %s camera, at %.*f",
               render->arguments->values[OPTION_OUTPUT], capture->count, plural(capture->count),
               render->film.width, render->film.height, camera_word((int)render->camera), decimals,
               capture->times[0]);
        if (capture->count > 1) {
            printf(" to %.*f", decimals, capture->times[capture->count - 1]);
        }
        printf(render->end > 0 ? " s of %.*f\n" : " s\n", decimals, render->end);
    }
    for (int i = 0; i < capture->count; i++) {
        if (tarsus_sim_finished(render->sim)
            && render->times.at[i] > capture->times[i] + half_step) {
            terminal_warn("the run ends at %.*f s, so later times show that moment", decimals,
                          capture->times[i]);
            break;
        }
    }
}

static Status make_film(RenderCommand *render, Error *error)
{
    const Arguments *arguments = render->arguments;
    const char *times = arguments->values[OPTION_AT];
    TRY(read_options(render, error));
    TRY(load_simulation(arguments->operands[0], arguments, &render->scene, &render->sim, error));
    if (times == NULL || strstr(times, END_OF_RUN) != NULL) {
        TRY(find_end(render, error));
        TRY(choose_times(render, error));
    }
    const SimDef *def = scene_sim(render->scene);
    TRY(frame_capture_run(render->sim, render->camera, render->times.at, render->times.count,
                          &render->capture, error));
    render->render_scene =
        (RenderScene){def, render->sim->lattice, scene_surface(render->scene),
                      .threads = arguments->threads, .species_list = scene_species(render->scene)};
    TRY(output_file_write(arguments, render->scene, write_film, render, error));
    report(render);
    return TARSUS_OK;
}

static ExitStatus run_render(const Arguments *arguments)
{
    Error error;
    RenderCommand render = {.arguments = arguments};
    const Status status = make_film(&render, &error);
    render_scene_free(&render.render_scene);
    frame_capture_free(&render.capture);
    tarsus_sim_free(render.sim);
    scene_free(render.scene);
    return terminal_report(status, &error);
}

static const OptionUse render_options[] = {
    {OPTION_OUTPUT, "FILE", "The .png file to write"},
    {OPTION_AT, "T,...", "The times to show (default: the middle of the run)"},
    {OPTION_ANIMATE, NULL, "Write an animated PNG (default: the first 10 seconds)"},
    {OPTION_CAMERA, "C", "follow (the default), side or overview"},
    {OPTION_RESOLUTION, "N|WxH", "Pixels in a frame (default: 960x540; animated, 480x270)"},
    SET_OPTION_USE,
    {0},
};

const Command render_command = {
    .name = "render",
    .operands = "SCENE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Draw the world and the walk in 3D",
    .details = "T is seconds, end, or a range FROM..TO or FROM..TO:STEP. Several times make a\n"
               "film strip, or with --animate its frames. A range's step is 1, or with\n"
               "--animate 0.05.",
    .options = render_options,
    .example = "tarsus init playground | tarsus render - -o stairs.png --at 2..5 --camera side",
    .run = run_render,
};
