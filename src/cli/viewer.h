/*
 * The --viewer option: the point that decides a planet's level of detail and which plants are near.
 */
#ifndef CLI_VIEWER_H
#define CLI_VIEWER_H

#include "cli/options.h"
#include "scene/scene.h"

/* Parses "X,Y,Z". */
Status viewer_read(const char *text, Vec3 *viewer, Error *error);

/*
 * Scatters the scene's plants as seen from --viewer, or without it from the spider's start. Free
 * `plant_set` whatever the status.
 */
Status scatter_for_viewer(const Arguments *arguments, const Scene *scene, PlantSet *plant_set,
                          Error *error);

#endif
