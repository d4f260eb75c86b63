/*
 * Loads the heightmaps (PNG, or raw 16-bit or float samples) that a terrain's image nodes name. A
 * sidecar, FILE.json, may give a heightmap's size and range of heights.
 */
#ifndef SCENE_LOAD_IMAGE_FILES_H
#define SCENE_LOAD_IMAGE_FILES_H

#include "scene/schema/field.h"

/*
 * Loads the file of the image node that is the reader's current key. A file is read once, however
 * many nodes and events use it. It and its sidecar are added to the scene's inputs.
 */
Status image_load(Reader *reader, const NodeDraft *draft, Raster *raster);

#endif
