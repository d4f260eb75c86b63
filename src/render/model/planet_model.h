/* Builds a whole planet as an indexed mesh with normals and colours, to be written to a file. */
#ifndef RENDER_MODEL_PLANET_MODEL_H
#define RENDER_MODEL_PLANET_MODEL_H

#include "formats/mesh/indexed_mesh.h"
#include "planet/planet_mesh.h"

/* The level of detail: finer near the viewers if there are any, and otherwise `level` all over. */
typedef struct {
    int level;
    const Vec3 *viewers;
    size_t viewer_count;
} PlanetMeshDetail;

/* `model` is a view of `*mesh`, and is valid until the caller frees that. */
Status planet_model(const TerrainDef *terrain, const Surface *surface, PlanetMeshDetail detail,
                    int threads, PlanetMesh **mesh, IndexedMesh *model, Error *error);

#endif
