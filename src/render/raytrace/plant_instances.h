/* Gathers the plants that a camera can see into one model for the ray tracer. */
#ifndef RENDER_RAYTRACE_PLANT_INSTANCES_H
#define RENDER_RAYTRACE_PLANT_INSTANCES_H

#include "render/model/plant_model.h"
#include "render/raytrace/camera.h"

/*
 * Plants that are small in the picture get their low-detail shape, and those that would hide the
 * spider are left out. Call part_model_free() on `instances` even on failure.
 */
Status plant_instances_build(const PlantSet *plants, const Camera *camera, const PartModel *spider,
                             PartModel *instances, Error *error);

#endif
