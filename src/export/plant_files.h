/* Plants as a table, and as instances in a glTF file. */
#ifndef EXPORT_PLANTS_H
#define EXPORT_PLANTS_H

#include "export/glb.h"
#include "planet/plants.h"

void plants_write_csv(Writer *writer, const Grove *grove);

/* A node for each species that has plants, and under it one for each plant. They share meshes. */
Status plants_to_glb(const Grove *grove, Glb *glb, Error *error);

#endif
