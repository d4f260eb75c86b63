/*
 * Copies a glTF document into a .glb file that is being written: its nodes, meshes, skins,
 * materials and textures, with whatever extensions they have. Its animations and scenes are left
 * out.
 */
#ifndef FORMATS_GLTF_GLB_COPY_H
#define FORMATS_GLTF_GLB_COPY_H

#include "formats/gltf/glb_write.h"
#include "formats/gltf/gltf_read.h"

/*
 * `glb` must be empty, so that everything keeps its index, and the document must last until
 * glb_write(). Each node gets its entry of `transforms`, or keeps its own where that is NULL.
 */
void glb_copy_document(Glb *glb, const Gltf *gltf, const NodeTransform *const transforms[]);

/* Whether a copied node is a root of the document's scene that needs a parent to be shown. */
bool glb_copy_needs_parent(const Gltf *gltf, int node);

#endif
