/*
 * Loads the images that a glTF model names by URI, so that a copy of the model can embed them. They
 * come from data: URIs or from files on disk, never from a network, and are not decoded.
 */
#ifndef FORMATS_GLTF_IMAGE_READ_H
#define FORMATS_GLTF_IMAGE_READ_H

#include "formats/gltf/gltf_read.h"

/*
 * Fills the document's `images`, and adds their files to its `files`. An image that cannot be
 * loaded is no failure: it is left with no bytes, and with the reason as its `fault`.
 */
Status gltf_load_images(Gltf *gltf, Error *error);

#endif
