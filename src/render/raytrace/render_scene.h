/* A scene's world, set up as it was at any frame of a reel, with a camera and a sun. */
#ifndef RENDER_RAYTRACE_RENDER_SCENE_H
#define RENDER_RAYTRACE_RENDER_SCENE_H

#include "render/raytrace/frame_capture.h"
#include "render/raytrace/view.h"
#include "terrain/plants/plants.h"

/* The caller sets the first five, which must outlast it, and zeroes the rest. */
typedef struct {
    const SimDef *def;
    const Lattice *lattice; /* def->terrain, built. */
    const Surface *surface;
    int threads;
    SpeciesList flora;

    const TerrainDef *terrain; /* The one that is set up. */
    Lattice changed_lattice;
    World *world;
    Landscape landscape;
    PlantSet plants;
    Vec3 scattered_from;
    PartModel plant_instances;
} RenderScene;

/* It holds until the next call. A `moving` picture has a steadied camera and one sun. */
Status render_scene_view(RenderScene *scene, const FrameCapture *capture, int index, bool moving,
                         int width, int height, View *view, Error *error);

Status render_scene_draw(RenderScene *scene, const FrameCapture *capture, int index, bool moving,
                         Canvas *canvas, Error *error);

void render_scene_free(RenderScene *scene);

#endif
