/* A flat terrain as an indexed mesh, to be written as glTF or OBJ. */
#ifndef RENDER_MODEL_TERRAIN_MESH_H
#define RENDER_MODEL_TERRAIN_MESH_H

#include "formats/mesh/indexed_mesh.h"
#include "render/model/landscape.h"

/* The triangles that feet stand on, with the UVs and colours of the terrain's maps. */
IndexedMesh terrain_mesh(const Landscape *landscape);

#endif
