/* A planet as a model with normals and colours. */
#ifndef RENDER_MODEL_PLANET_MODEL_H
#define RENDER_MODEL_PLANET_MODEL_H

#include "formats/mesh/indexed_mesh.h"
#include "planet/planet_mesh.h"

/* With viewers it has the detail that they call for, and otherwise that of `level`. */
typedef struct {
    int level;
    const Vec3 *viewers;
    size_t viewer_count;
} Detail;

/* The model lasts until the shell is freed. */
Status planet_model(const TerrainDef *terrain, const Surface *surface, Detail detail, int threads,
                    PlanetMesh **mesh, IndexedMesh *model, Error *error);

#endif
