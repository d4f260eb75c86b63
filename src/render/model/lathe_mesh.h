/* Builds meshes of round shapes, each by turning a profile about an axis as on a lathe. */
#ifndef RENDER_MODEL_LATHE_MESH_H
#define RENDER_MODEL_LATHE_MESH_H

#include "base/buffer.h"
#include "formats/mesh/indexed_mesh.h"
#include "render/model/spider_model.h"
#include "world/obstacle.h"

/* A model that is built up in memory. It starts zeroed. */
typedef struct {
    Buffer vertices, triangles;
} LatheMesh;

/* A box, a sphere or a cylinder that spans −1 to 1, or a capsule of radius 1 with this `shaft`. */
void lathe_mesh_add_shape(LatheMesh *mesh, Shape shape, double shaft);

void lathe_mesh_add_part(LatheMesh *mesh, const Part *part, int joint);

/* With this many sides round its axis: a multiple of 4. */
void lathe_mesh_add_plain(LatheMesh *mesh, const Part *part, int sides);

/* It lasts as long as the sculpture. One of parts has colours and joints as well as normals. */
Status lathe_mesh_view(const LatheMesh *mesh, bool of_parts, IndexedMesh *model, Error *error);

void lathe_mesh_free(LatheMesh *mesh);

#endif
