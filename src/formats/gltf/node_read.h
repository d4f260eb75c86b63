/* Reads a glTF model's tree of nodes, its skins and its default scene, and places their vertices.
 */
#ifndef FORMATS_GLTF_NODE_READ_H
#define FORMATS_GLTF_NODE_READ_H

#include "formats/gltf/gltf_read.h"

/* Fills the document's nodes and skins, once it has its meshes. */
Status gltf_read_nodes(const GltfObject *root);

/* The transform from the node's mesh to the world, for one of its instances. */
Affine gltf_instance_transform(const GltfNode *node, size_t instance);

/*
 * Where a skin puts a vertex in the world, with its joints as the file's nodes have them. Returns
 * false if the vertex names a joint that the skin lacks.
 */
bool gltf_skinned_position(const Gltf *gltf, const GltfSkin *skin, const GltfPrimitive *primitive,
                           size_t vertex, Vec3 *position);

#endif
