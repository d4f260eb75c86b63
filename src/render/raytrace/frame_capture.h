/*
 * Runs a simulation and records, at chosen times, what is needed to draw it afterwards: the
 * spider's model, the terrain and obstacles in force, the camera's aim and the track so far.
 */
#ifndef RENDER_RAYTRACE_FRAME_CAPTURE_H
#define RENDER_RAYTRACE_FRAME_CAPTURE_H

#include "api/sim_handle.h"
#include "creature/creature_pose.h"
#include "render/model/spider_model.h"
#include "render/raytrace/camera.h"

/* The obstacles at some time after they have changed. */
typedef struct CapturedObstacles {
    struct CapturedObstacles *older;
    int64_t changes; /* The simulation's count of them. */
    int count;
    ObstacleDef defs[];
} CapturedObstacles;

typedef struct {
    const TerrainDef *terrain;
    const CapturedObstacles *obstacles; /* NULL while they are the scene's own. */
    PartModel spider;
    CreaturePose
        creature;    /* Zeroed unless the spider has a model, which `spider.radius` then holds. */
    int track_count; /* The number of the capture's track points that it has passed. */
} CapturedFrame;

typedef struct {
    CameraKind camera;
    int count;
    /* These arrays have an entry for each frame. */
    double *times;   /* Of the step that it shows. */
    CameraAim *aims; /* Unless the camera is the overview. */
    CapturedFrame *frames;
    CapturedObstacles *obstacles; /* The latest. Frames share them. */
    /* The body's track, just above the ground. Only the overview records it. */
    Vec3 *track;
    int track_count, track_capacity;
} FrameCapture;

/*
 * Runs the simulation from step 0 as far as the latest of `times`, which are in seconds and may be
 * in any order. Each gets the nearest step, or the last if the run ends sooner. Call
 * frame_capture_free() even on failure.
 */
Status frame_capture_run(tarsus_sim *handle, CameraKind camera, const double times[], int count,
                         FrameCapture *capture, Error *error);
void frame_capture_free(FrameCapture *capture);

#endif
