/* A lit picture of the world and the spider, cast ray by ray. */
#ifndef RENDER_RAYTRACE_VIEW_H
#define RENDER_RAYTRACE_VIEW_H

#include "render/model/landscape.h"
#include "render/model/spider_model.h"
#include "render/raytrace/camera.h"

enum { MAX_OCCLUDERS = 16 };

typedef struct {
    const World *world; /* At the picture's time. */
    const ObstacleDef *obstacles;
    const Landscape *landscape;
    const PartModel *spider;
    Camera camera;
    Vec3 sun; /* A unit vector towards it. */
    /* Obstacles that would hide the spider, and are drawn as glass where they do. */
    int occluders[MAX_OCCLUDERS];
    int occluder_count;
    PartModel plants; /* It may be zeroed. */
    bool in_space;    /* Under the stars, and not a sky. */
    double halo;      /* The radius of a ball whose air is seen from outside, or 0. */
    int worker;       /* Threads that trace at once each have their own. */
} View;

/* Where the sun lights this camera's picture well: high, and over its left shoulder. */
Vec3 view_sun(const World *world, const Camera *camera);

void view_find_occluders(View *view);

/* Beside these, a subject is what a Hit calls its obstacle. */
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

/* A bundle's rays start at one point. The closer together they run, the more work they share. */
void view_trace(const View *view, const Ray rays[], int count, RayColour samples[]);

/* `canvas` has the camera's size. No pixel depends on `threads`. */
Status view_paint(const View *view, int threads, Canvas *canvas, Error *error);

#endif
