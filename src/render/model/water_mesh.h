/* A terrain's lakes as level surfaces, and its rivers as ribbons, to be written as glTF. */
#ifndef RENDER_MODEL_WATER_MESH_H
#define RENDER_MODEL_WATER_MESH_H

#include "base/buffer.h"
#include "formats/mesh/indexed_mesh.h"
#include "terrain/fresh_water/water_map.h"
#include "world/ground/heightfield.h"

/* A zeroed one is empty. Free it whatever the status of the call that filled it. */
typedef struct {
    const WaterMap *map;
    Buffer positions; /* Of Vec3s, in pairs of a left and a right vertex. */
    Buffer quads;     /* Of uint32_ts: the first vertex of two pairs that follow each other. */
} WaterMesh;

/* Each lake reaches a little way under its shores. */
Status water_mesh_of_lakes(const WaterMap *map, WaterMesh *mesh, Error *error);

/*
 * Unless `ground` is NULL, a ribbon is lifted where that heightfield, which may be too coarse to
 * have the valley, would bury its middle.
 */
Status water_mesh_of_rivers(const WaterMap *map, const Heightfield *ground, WaterMesh *mesh,
                            Error *error);

/* It has no triangles if there is no such water. */
IndexedMesh water_mesh_model(const WaterMesh *mesh);

void water_mesh_free(WaterMesh *mesh);

#endif
