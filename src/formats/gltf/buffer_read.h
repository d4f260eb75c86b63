/*
 * Loads the bytes of a glTF model: its buffers, from the .glb itself, from data: URIs or from files
 * on disk, and the buffer views that slice them. Nothing is ever fetched from a network.
 */
#ifndef FORMATS_GLTF_BUFFER_READ_H
#define FORMATS_GLTF_BUFFER_READ_H

#include "formats/gltf/gltf_read.h"

/* Fills the document's buffers and views. */
Status gltf_read_buffers(const GltfObject *root);

/*
 * Loads what the `uri` of a buffer or an image names. The bytes last as long as the document, and a
 * file is added to its `files`.
 */
Status gltf_load_uri(const GltfObject *object, const char *uri, GltfBytes *data);

#endif
