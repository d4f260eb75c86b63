/* The plants that one picture shows, as a figure for its rays. */
#ifndef RENDER_RAYTRACE_PLANT_INSTANCES_H
#define RENDER_RAYTRACE_PLANT_INSTANCES_H

#include "render/model/plant_model.h"
#include "render/raytrace/camera.h"

/*
 * Small ones get their stand-in, and those that would hide the spider are left out. Free the
 * thicket, with figure_free(), whatever the status.
 */
Status thicket_build(const Grove *grove, const Camera *camera, const Figure *spider,
                     Figure *thicket, Error *error);

#endif
