/*
 * Builds triangle meshes of obstacles, spiders and plants. Round shapes are surfaces of revolution:
 * a profile is turned about the Y axis, as on a lathe.
 */
#ifndef RENDER_MODEL_LATHE_MESH_H
#define RENDER_MODEL_LATHE_MESH_H

#include "base/buffer.h"
#include "formats/mesh/indexed_mesh.h"
#include "render/model/spider_model.h"
#include "world/obstacle.h"

/* A mesh under construction. Start with a zeroed one. */
typedef struct {
    Buffer vertices, triangles;
} LatheMesh;

/*
 * Adds a box, sphere or cylinder that spans −1 to 1, or a capsule of radius 1 whose straight part
 * runs from −`shaft` to `shaft` along Y.
 */
void lathe_mesh_add_shape(LatheMesh *mesh, Shape shape, double shaft);

/* Adds a part of the spider, with its vertices bound to this joint of the skeleton. */
void lathe_mesh_add_part(LatheMesh *mesh, const Part *part, int joint);

/* Adds a part with `sides` sides round its axis, which must be a multiple of 4. */
void lathe_mesh_add_plain(LatheMesh *mesh, const Part *part, int sides);

/*
 * Sets `model` to a view that is valid until the mesh is freed. With `of_parts` it has colours and
 * joints as well as normals. Fails if memory ran out while the mesh was built.
 */
Status lathe_mesh_view(const LatheMesh *mesh, bool of_parts, IndexedMesh *model, Error *error);

void lathe_mesh_free(LatheMesh *mesh);

#endif
