/* Writes a terrain's rivers as lines in CSV or JSON, and its rivers and lakes as meshes in glTF. */
#ifndef EXPORT_WATER_FILES_H
#define EXPORT_WATER_FILES_H

#include "formats/gltf/glb_write.h"
#include "render/model/landscape.h"
#include "terrain/fresh_water/river_lines.h"

/* docs/water.md gives both formats. `map` may be NULL if there are no lines. */
void rivers_write_csv(Writer *writer, const WaterMap *map, const RiverLines *lines);
void rivers_write_json(Writer *writer, const WaterMap *map, const RiverLines *lines);

/*
 * Adds a root node with the meshes `lakes` and `rivers` as its children. `landscape` is that of a
 * flat terrain, and is not read for a planet. `node` gets the root's index, or −1 with no water.
 */
Status water_to_glb(const TerrainDef *terrain, const Surface *surface, const Landscape *landscape,
                    int threads, const NodeTransform *transform, Glb *glb, int *node, Error *error);

#endif
