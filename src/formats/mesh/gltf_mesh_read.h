/* Flattens the default scene of a glTF model into one triangle mesh, in the model's world space. */
#ifndef FORMATS_MESH_GLTF_MESH_READ_H
#define FORMATS_MESH_GLTF_MESH_READ_H

#include "formats/gltf/gltf_read.h"
#include "formats/mesh/mesh_builder.h"

/*
 * Each instance of a mesh becomes a part. Skins are applied, in the pose that the nodes have.
 * Animations and morph targets are not.
 */
Status gltf_flatten(const Gltf *gltf, MeshBuilder *builder);

#endif
