/* What pictures need of a run at chosen times. */
#ifndef RENDER_RAYTRACE_FRAME_CAPTURE_H
#define RENDER_RAYTRACE_FRAME_CAPTURE_H

#include "render/model/spider_model.h"
#include "render/raytrace/camera.h"
#include "sim/sim.h"

typedef struct {
    const TerrainDef *terrain;
    PartModel spider;
    int track_count; /* How much of the reel's track lies behind it. */
} CapturedFrame;

typedef struct {
    CameraKind camera;
    int count;
    /* For each frame. */
    double *times;   /* Of the step that it shows. */
    CameraAim *aims; /* Unless the camera is the overview. */
    CapturedFrame *frames;
    /* Just over the ground, and only for the overview. */
    Vec3 *track;
    int track_count, track_capacity;
} FrameCapture;

/*
 * Runs `sim` from step 0 as far as the latest of `times`, which may be in any order. Each gets the
 * nearest step, or the last if the run ends sooner. Free the reel whatever the status.
 */
Status frame_capture_run(const SimDef *def, Sim *sim, CameraKind camera, const double times[],
                         int count, FrameCapture *capture, Error *error);
void frame_capture_free(FrameCapture *capture);

#endif
