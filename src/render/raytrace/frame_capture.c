#include "render/raytrace/frame_capture.h"

#include <stdlib.h>

/* The track has a point for each such share of the body's usual height, and lies as far up. */
#define TRACK_SPACING 0.15

static Status extend_track(Reel *reel, const Sim *sim, Error *error)
{
    const Pose *pose = sim_pose(sim);
    const double spacing = TRACK_SPACING * sim_spider(sim)->body_default_height;
    const Vec3 point = vec_along(pose->position, pose->up, lesser(2 * spacing - pose->height, 0));
    if (reel->track_count > 0
        && vec_distance(reel->track[reel->track_count - 1], point) < spacing) {
        return TARSUS_OK;
    }
    if (reel->track_count == reel->track_capacity) {
        reel->track_capacity = 2 * reel->track_capacity + 1;
        Vec3 *grown = realloc(reel->track, (size_t)reel->track_capacity * sizeof *grown);
        if (grown == NULL) {
            return FAIL_MEMORY(error);
        }
        reel->track = grown;
    }
    reel->track[reel->track_count++] = point;
    return TARSUS_OK;
}

static Status take(Reel *reel, int index, const Sim *sim, Error *error)
{
    reel->times[index] = sim_time(sim);
    if (reel->camera != CAMERA_OVERVIEW) {
        reel->aims[index] =
            camera_aim(reel->camera, sim_world(sim), sim_spider(sim), sim_pose(sim));
    }
    reel->takes[index] = (Take){.terrain = sim_terrain(sim), .track_count = reel->track_count};
    return figure_build(sim_spider(sim), sim_pose(sim), &reel->takes[index].figure, error);
}

/* The earliest frame that has not been taken, or −1. */
static int next_frame(const Reel *reel, const double times[])
{
    int next = -1;
    for (int i = 0; i < reel->count; i++) {
        next = reel->takes[i].terrain == NULL && (next < 0 || times[i] < times[next]) ? i : next;
    }
    return next;
}

Status reel_shoot(const SimDef *def, Sim *sim, CameraKind camera, const double times[], int count,
                  Reel *reel, Error *error)
{
    *reel = (Reel){.camera = camera,
                   .count = count,
                   .times = calloc((size_t)count, sizeof *reel->times),
                   .aims = calloc((size_t)count, sizeof *reel->aims),
                   .takes = calloc((size_t)count, sizeof *reel->takes)};
    if (reel->times == NULL || reel->aims == NULL || reel->takes == NULL) {
        return FAIL_MEMORY(error);
    }
    for (int next; (next = next_frame(reel, times)) >= 0;) {
        while ((double)sim_step_count(sim) + 0.5 <= times[next] * def->rate && !sim_finished(sim)) {
            TRY(camera == CAMERA_OVERVIEW ? extend_track(reel, sim, error) : TARSUS_OK);
            TRY(sim_step(sim, error));
        }
        TRY(take(reel, next, sim, error));
    }
    return TARSUS_OK;
}

void reel_free(Reel *reel)
{
    for (int i = 0; i < reel->count && reel->takes != NULL; i++) {
        figure_free(&reel->takes[i].figure);
    }
    free(reel->times);
    free(reel->aims);
    free(reel->takes);
    free(reel->track);
    *reel = (Reel){0};
}
