/* The plants that one picture shows, as a figure for its rays. */
#ifndef RENDER_RAYTRACE_PLANT_INSTANCES_H
#define RENDER_RAYTRACE_PLANT_INSTANCES_H

#include "render/model/plant_model.h"
#include "render/raytrace/camera.h"

/*
 * Small ones get their stand-in, and those that would hide the spider are left out. Free the
 * thicket, with part_model_free(), whatever the status.
 */
Status plant_instances_build(const PlantSet *plants, const Camera *camera, const PartModel *spider,
                             PartModel *instances, Error *error);

#endif
