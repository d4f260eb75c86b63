/*
 * Writes pictures of a run at chosen times as one PNG: a still, a strip of stills, or an animation.
 */
#ifndef EXPORT_RUN_FILM_H
#define EXPORT_RUN_FILM_H

#include "io/writer.h"
#include "render/raytrace/render_scene.h"

enum { MAX_FRAMES = 4000, MAX_FRAME_SIDE = 8192, MAX_STRIP_PIXELS = 1 << 26 };

typedef struct {
    bool animate;
    /* In seconds, as requested. The capture holds the nearest steps, which may repeat. */
    const double *times;
    int width, height; /* Of one frame. */
    int threads;
    /* Called after each frame with the number drawn. An error from it stops the work. */
    Status (*watch)(void *context, int frames, Error *error);
    void *context;
} FilmDef;

/* Sets `shape` to the columns and rows of a strip of `count` frames. */
void film_strip_shape(int count, int shape[2]);

Status film_write(Writer *writer, const FilmDef *def, RenderScene *render_scene,
                  const FrameCapture *capture, Error *error);

#endif
