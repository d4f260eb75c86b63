/* Plants as a table, and as instances in a glTF file. */
#ifndef EXPORT_PLANT_FILES_H
#define EXPORT_PLANT_FILES_H

#include "formats/gltf/glb_write.h"
#include "terrain/plants/plants.h"

void plants_write_csv(Writer *writer, const PlantSet *plant_set);

/* A node for each species that has plants, and under it one for each plant. They share meshes. */
Status plants_to_glb(const PlantSet *plant_set, Glb *glb, Error *error);

#endif
