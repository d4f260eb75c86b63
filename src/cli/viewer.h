/* The --viewer option. */
#ifndef CLI_VIEWER_H
#define CLI_VIEWER_H

#include "cli/options.h"
#include "scene/scene.h"

Status viewer_read(const char *text, Vec3 *viewer, Error *error);

/* The scene's plants as seen from there, or from the spider's start. Free them in any case. */
Status scatter_for_viewer(const Arguments *arguments, const Scene *scene, PlantSet *plant_set,
                          Error *error);

#endif
