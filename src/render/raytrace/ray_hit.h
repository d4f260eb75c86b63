/*
 * Finds what each ray of a bundle hits. The rays are traced together so that they share work, and
 * are then shaded one by one.
 */
#ifndef RENDER_RAYTRACE_RAY_HIT_H
#define RENDER_RAYTRACE_RAY_HIT_H

#include "render/raytrace/view.h"

/* A ray starts this share of the camera's range off a surface, so as not to hit it again. */
#define RAY_BIAS 1e-5

/*
 * A planet's level of detail: rays see cells up to CELL_PIXELS wide, and for a shadow ray they grow
 * by SHADOW_SPREAD for each unit that it travels.
 */
#define CELL_PIXELS 4.0
#define SHADOW_SPREAD 0.05

typedef struct {
    Ray ray; /* Shortened to end at the hit. */
    int object_id;
    Hit hit;
    Hit occluder;     /* The first see-through obstacle. With none, its distance is HUGE_VAL. */
    const Part *part; /* Of the spider or a plant, or NULL. */
    Colour paint;     /* Of the user's model, which has no parts. */
    Colour side;
    GroundColour ground; /* At a hit on the terrain, or under a planet's opaque sea. */
    bool crosses_sea;
    Hit sea;
    Span shadow; /* Where the terrain may stand between the hit and the sun. */
} RayHit;

void trace_bundle(const View *view, const Ray rays[], int count, RayHit ray_hits[]);

/* The width of a pixel at a point. */
static inline double pixel_at(const View *view, Vec3 point)
{
    return view->camera.pixel * vec_distance(point, view->camera.eye);
}

static inline RayFootprint shadow_footprint(const View *view, Vec3 point)
{
    return (RayFootprint){CELL_PIXELS * pixel_at(view, point), SHADOW_SPREAD};
}

/* From orbit, and over the horizon, the sea is opaque and has the colours of the map. */
static inline bool has_opaque_sea(const View *view, int object_id)
{
    return object_id == OBJECT_SKY || (object_id == HIT_TERRAIN && view->halo > 0);
}

static inline bool is_under_opaque_sea(const View *view, const RayHit *ray_hit)
{
    return ray_hit->crosses_sea && has_opaque_sea(view, ray_hit->object_id);
}

static inline bool is_lit(const View *view, const RayHit *ray_hit)
{
    return ray_hit->object_id != OBJECT_SKY && ray_hit->object_id != OBJECT_SIDE
        && !is_under_opaque_sea(view, ray_hit);
}

#endif
