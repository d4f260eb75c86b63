/* Exports scattered plants, as a CSV table or as instances in a glTF file. */
#ifndef EXPORT_PLANT_FILES_H
#define EXPORT_PLANT_FILES_H

#include "formats/gltf/glb_write.h"
#include "terrain/plants/plants.h"

void plants_write_csv(Writer *writer, const PlantSet *plant_set);

/*
 * Adds a node for each species that has plants, with a child for each plant. The plants of a
 * species share its meshes.
 */
Status plants_to_glb(const PlantSet *plant_set, Glb *glb, Error *error);

#endif
