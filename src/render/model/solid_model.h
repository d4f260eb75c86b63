/* The triangles that show an obstacle in an exported file, in the obstacle's own space. */
#ifndef RENDER_MODEL_SOLID_MODEL_H
#define RENDER_MODEL_SOLID_MODEL_H

#include "render/model/lathe_mesh.h"
#include "world/solid.h"

/*
 * Sets `model` to a view that is valid until `storage`, which starts zeroed, is freed. A primitive
 * is of unit size. A mesh has no normals, so that flat shading shows the facets that feet stand on.
 */
Status solid_model(const Solid *solid, LatheMesh *storage, IndexedMesh *model, Error *error);

/* The factors that stretch the model to the solid's size. */
Vec3 solid_model_scale(const Solid *solid);

/* Half the straight part of a capsule, in radii. It is 0 for the other shapes. */
double solid_model_shaft(const Solid *solid);

#endif
