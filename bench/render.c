/* A finished frame, against one bare ray into the world for each of its pixels. */
#include "base/bench_timer.h"
#include "render/raytrace/ray_hit.h"
#include "render/raytrace/render_scene.h"
#include "scene/scene.h"
#include "support/require.h"

#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 960, HEIGHT = 540, ROUNDS = 5 };

static const struct {
    const char *path, *label;
    CameraKind camera;
    double time;
} shots[] = {
    {"scenes/hills.json", "follow", CAMERA_FOLLOW, 25},
    {"scenes/hills.json", "side", CAMERA_SIDE, 25},
    {"scenes/hills.json", "overview", CAMERA_OVERVIEW, 25},
    {"scenes/playground.json", "follow", CAMERA_FOLLOW, 4},
    {"scenes/playground.json", "side", CAMERA_SIDE, 40},
    {"scenes/playground.json", "overview", CAMERA_OVERVIEW, 25},
    {"scenes/mountains.json", "side", CAMERA_SIDE, 10},
    {"scenes/archipelago.json", "follow", CAMERA_FOLLOW, 1},
    {"scenes/ruins.json", "follow", CAMERA_FOLLOW, 8},
    {"scenes/earth.json", "follow", CAMERA_FOLLOW, 3},
    {"scenes/earth.json", "overview", CAMERA_OVERVIEW, 3},
    {"scenes/asteroid.json", "follow", CAMERA_FOLLOW, 3},
};

static void paint(void *view)
{
    static uint8_t pixels[WIDTH * HEIGHT * CANVAS_CHANNELS];
    Error error;
    require_ok(view_paint(view, 1, &(Canvas){WIDTH, HEIGHT, pixels}, &error), &error);
}

static void cast(void *context)
{
    const View *view = context;
    const RayFootprint blur = {0, CELL_PIXELS * view->camera.pixel};
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const Ray ray = camera_ray(&view->camera, (Point){x, y});
            Hit hit;
            world_long_ray(view->world, &ray, blur, (Span){0, HUGE_VAL}, &hit);
        }
    }
}

static void measure(size_t shot)
{
    Error error;
    Scene *scene = NULL;
    require_ok(scene_load(shots[shot].path, NULL, 0, &scene, &error), &error);
    tarsus_sim *sim = NULL;
    require_ok(tarsus_sim_create(scene, 1, &sim, &error), &error);
    FrameCapture capture;
    View view;
    RenderScene render_scene = {scene_sim(scene), sim->lattice, scene_surface(scene), .threads = 1};
    require_ok(frame_capture_run(sim, shots[shot].camera, &shots[shot].time, 1, &capture, &error),
               &error);
    require_ok(render_scene_view(&render_scene, &capture, 0, false, WIDTH, HEIGHT, &view, &error),
               &error);

    TimedTask runners[] = {{.run = paint, .context = &view}, {.run = cast, .context = &view}};
    bench_time_tasks(runners, COUNT_OF(runners), ROUNDS, BENCH_THREAD_TIME);
    printf("%-24s %-9s %7.3f s %9.3f s %6.1f\n", shots[shot].path, shots[shot].label,
           runners[0].median, runners[1].median, runners[0].median / runners[1].median);
    render_scene_free(&render_scene);
    frame_capture_free(&capture);
    tarsus_sim_free(sim);
    scene_free(scene);
}

int main(void)
{
    printf("A frame of %d by %d on one thread\n", WIDTH, HEIGHT);
    printf("%-24s %-9s %9s %11s %6s\n", "scene", "camera", "frame", "bare rays", "ratio");
    for (size_t shot = 0; shot < COUNT_OF(shots); shot++) {
        measure(shot);
    }
    return EXIT_SUCCESS;
}
