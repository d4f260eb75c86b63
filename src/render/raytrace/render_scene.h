/*
 * The ray tracer's entry point. It sets up the world as it was at a captured frame, places the
 * camera and the sun, and draws the picture. Terrain and plants are kept between frames.
 */
#ifndef RENDER_RAYTRACE_RENDER_SCENE_H
#define RENDER_RAYTRACE_RENDER_SCENE_H

#include "render/raytrace/frame_capture.h"
#include "render/raytrace/view.h"
#include "terrain/plants/plants.h"

/*
 * The caller sets the first five members and zeroes the rest. What they point to must outlive the
 * scene.
 */
typedef struct {
    const SimDef *def;
    const Lattice *lattice; /* Built from def->terrain. */
    const Surface *surface;
    int threads;
    SpeciesList species_list;

    const TerrainDef *terrain;    /* The one that is set up. */
    const ObstacleDef *obstacles; /* Those in `world`. */
    Lattice changed_lattice;
    World *world;
    Landscape landscape;
    PlantSet plants;
    Vec3 scattered_from;
    PartModel plant_instances;
    PosedMesh model;
} RenderScene;

/*
 * Sets up the view of frame `index`, which is valid until the next call. `moving` is for an
 * animation: the camera is smoothed, and the sun stays where it was in the first frame.
 */
Status render_scene_view(RenderScene *scene, const FrameCapture *capture, int index, bool moving,
                         int width, int height, View *view, Error *error);

Status render_scene_draw(RenderScene *scene, const FrameCapture *capture, int index, bool moving,
                         Canvas *canvas, Error *error);

void render_scene_free(RenderScene *scene);

#endif
