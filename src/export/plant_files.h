/* Plants as a table, and as instances in a glTF file. */
#ifndef EXPORT_PLANT_FILES_H
#define EXPORT_PLANT_FILES_H

#include "formats/gltf/glb_write.h"
#include "terrain/plants/plants.h"

void plants_write_csv(Writer *writer, const PlantSet *grove);

/* A node for each species that has plants, and under it one for each plant. They share meshes. */
Status plants_to_glb(const PlantSet *grove, Glb *glb, Error *error);

#endif
