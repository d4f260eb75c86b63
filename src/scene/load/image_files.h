/*
 * Loads the elevation files that a terrain's image nodes name, warns of what looks wrong in them,
 * and applies the nodes' `min` and `max`.
 */
#ifndef SCENE_LOAD_IMAGE_FILES_H
#define SCENE_LOAD_IMAGE_FILES_H

#include "scene/schema/field.h"

/*
 * Loads the file of the image node that is the reader's current key. A file is read once for each
 * layout, however many nodes and events use it. It and its sidecar are added to the scene's inputs.
 */
Status image_load(Reader *reader, const NodeDraft *draft, Raster *raster);

#endif
