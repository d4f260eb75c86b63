/* Reads a glTF model's materials and meshes, and the triangles of a mesh's primitives. */
#ifndef FORMATS_GLTF_PRIMITIVE_READ_H
#define FORMATS_GLTF_PRIMITIVE_READ_H

#include "formats/gltf/gltf_read.h"

/* Fills the document's materials and meshes, once it has its accessors. */
Status gltf_read_meshes(const GltfObject *root);

/*
 * The vertices of one triangle of a list, a strip or a fan, anticlockwise from the front. Returns
 * false if one of them is not among the primitive's positions.
 */
bool gltf_triangle(const GltfPrimitive *primitive, size_t index, size_t vertices[3]);

#endif
