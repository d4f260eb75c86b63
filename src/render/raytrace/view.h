/*
 * Everything that the ray tracer needs for one picture of the world and the spider, and the
 * functions that trace and paint it.
 */
#ifndef RENDER_RAYTRACE_VIEW_H
#define RENDER_RAYTRACE_VIEW_H

#include "render/model/landscape.h"
#include "render/model/posed_mesh.h"
#include "render/model/spider_model.h"
#include "render/raytrace/camera.h"

enum { MAX_OCCLUDERS = 16 };

typedef struct {
    const World *world; /* At the picture's time. */
    const ObstacleDef *obstacles;
    const Landscape *landscape;
    const PartModel *spider;
    const PosedMesh *model; /* If not NULL, it is drawn in place of the spider's parts. */
    Camera camera;
    Vec3 sun; /* A unit vector towards it. */
    /* Obstacles that would hide the spider, and are drawn as glass in a window round it. */
    int occluders[MAX_OCCLUDERS];
    int occluder_count;
    PartModel plants; /* It may be zeroed. */
    bool in_space;    /* Under the stars, and not a sky. */
    double halo;      /* The planet's radius if its atmosphere is seen from outside, or 0. */
    int worker;       /* The index of the thread that traces with this copy. */
} View;

/* A direction to the sun that lights this camera's picture well: high, behind and to the left. */
Vec3 view_sun(const World *world, const Camera *camera);

/* Fills `occluders`, once the camera and the spider are set. */
void view_find_occluders(View *view);

/*
 * An object ID is one of these, HIT_TERRAIN, or an obstacle's index. OBJECT_SIDE is the cut side of
 * a flat map.
 */
enum {
    OBJECT_SPIDER = HIT_TERRAIN - 1,
    OBJECT_SIDE = HIT_TERRAIN - 2,
    OBJECT_SKY = HIT_TERRAIN - 3,
    OBJECT_PLANT = HIT_TERRAIN - 4
};

/* What one ray sees. */
typedef struct {
    Vec3 light; /* Linear, with white at 1. */
    int object_id;
} RayColour;

enum { MAX_BUNDLE = 64 };

/*
 * Traces and shades a bundle: up to MAX_BUNDLE rays that start at one point. The closer together
 * they run, the more work they share.
 */
void view_trace(const View *view, const Ray rays[], int count, RayColour samples[]);

/* `canvas` has the camera's size. No pixel depends on `threads`. */
Status view_paint(const View *view, int threads, Canvas *canvas, Error *error);

#endif
