#include "render/raytrace/frame_capture.h"

#include "render/model/posed_mesh.h"

#include <stdlib.h>

/*
 * The track's points are this share of the default body height apart, and twice that above the
 * feet.
 */
#define TRACK_SPACING 0.15

static Status extend_track(FrameCapture *capture, const Sim *sim, Error *error)
{
    const Pose *pose = sim_pose(sim);
    const double spacing = TRACK_SPACING * sim_spider(sim)->body_default_height;
    const Vec3 point = vec_along(pose->position, pose->up, lesser(2 * spacing - pose->height, 0));
    if (capture->track_count > 0
        && vec_distance(capture->track[capture->track_count - 1], point) < spacing) {
        return TARSUS_OK;
    }
    if (capture->track_count == capture->track_capacity) {
        capture->track_capacity = 2 * capture->track_capacity + 1;
        Vec3 *grown = realloc(capture->track, (size_t)capture->track_capacity * sizeof *grown);
        if (grown == NULL) {
            return FAIL_MEMORY(error);
        }
        capture->track = grown;
    }
    capture->track[capture->track_count++] = point;
    return TARSUS_OK;
}

static Status capture_model(const Sim *sim, CapturedFrame *frame, CameraAim *aim, Error *error)
{
    TRY(creature_pose_create(sim_spider(sim), &frame->creature, error));
    creature_pose_set(&frame->creature, sim_spider(sim), sim_pose(sim));
    PartModel *spider = &frame->spider;
    spider->radius = greater(spider->radius, posed_mesh_radius(&frame->creature, spider->center));
    if (aim->radius > 0) {
        aim->radius = greater(aim->radius, posed_mesh_radius(&frame->creature, aim->focus));
    }
    return TARSUS_OK;
}

static Status capture_obstacles(FrameCapture *capture, const Sim *sim, Error *error)
{
    const World *world = sim_world(sim);
    if (sim_obstacle_changes(sim)
        == (capture->obstacles != NULL ? capture->obstacles->changes : 0)) {
        return TARSUS_OK;
    }
    CapturedObstacles *now =
        malloc(sizeof *now + (size_t)world_next_obstacle(world) * sizeof(ObstacleDef));
    if (now == NULL) {
        return FAIL_MEMORY(error);
    }
    *now = (CapturedObstacles){capture->obstacles, sim_obstacle_changes(sim), 0};
    for (int i = 0; i < world_next_obstacle(world); i++) {
        if (world_obstacle(world, i) != NULL) {
            now->defs[now->count++] = *world_obstacle(world, i);
        }
    }
    capture->obstacles = now;
    return TARSUS_OK;
}

static Status capture_frame(FrameCapture *capture, int index, const Sim *sim, Error *error)
{
    capture->times[index] = sim_time(sim);
    if (capture->camera != CAMERA_OVERVIEW) {
        capture->aims[index] =
            camera_aim(capture->camera, sim_world(sim), sim_spider(sim), sim_pose(sim));
    }
    TRY(capture_obstacles(capture, sim, error));
    CapturedFrame *frame = &capture->frames[index];
    *frame =
        (CapturedFrame){sim_terrain(sim), capture->obstacles, .track_count = capture->track_count};
    TRY(spider_model_build(sim_spider(sim), sim_pose(sim), &frame->spider, error));
    return sim_spider(sim)->model != NULL ? capture_model(sim, frame, &capture->aims[index], error)
                                          : TARSUS_OK;
}

/* The earliest frame that has not been captured, or −1. */
static int next_frame(const FrameCapture *capture, const double times[])
{
    int next = -1;
    for (int i = 0; i < capture->count; i++) {
        next =
            capture->frames[i].terrain == NULL && (next < 0 || times[i] < times[next]) ? i : next;
    }
    return next;
}

Status frame_capture_run(tarsus_sim *handle, CameraKind camera, const double times[], int count,
                         FrameCapture *capture, Error *error)
{
    *capture = (FrameCapture){.camera = camera,
                              .count = count,
                              .times = calloc((size_t)count, sizeof *capture->times),
                              .aims = calloc((size_t)count, sizeof *capture->aims),
                              .frames = calloc((size_t)count, sizeof *capture->frames)};
    if (capture->times == NULL || capture->aims == NULL || capture->frames == NULL) {
        return FAIL_MEMORY(error);
    }
    const Sim *sim = handle->inner;
    const double rate = scene_sim(handle->scene)->rate;
    for (int next; (next = next_frame(capture, times)) >= 0;) {
        while ((double)sim_step_count(sim) + 0.5 <= times[next] * rate && !sim_finished(sim)) {
            TRY(camera == CAMERA_OVERVIEW ? extend_track(capture, sim, error) : TARSUS_OK);
            TRY(tarsus_sim_step(handle, error));
        }
        TRY(capture_frame(capture, next, sim, error));
    }
    return TARSUS_OK;
}

void frame_capture_free(FrameCapture *capture)
{
    for (int i = 0; i < capture->count && capture->frames != NULL; i++) {
        part_model_free(&capture->frames[i].spider);
        creature_pose_free(&capture->frames[i].creature);
    }
    while (capture->obstacles != NULL) {
        CapturedObstacles *older = capture->obstacles->older;
        free(capture->obstacles);
        capture->obstacles = older;
    }
    free(capture->times);
    free(capture->aims);
    free(capture->frames);
    free(capture->track);
    *capture = (FrameCapture){0};
}
