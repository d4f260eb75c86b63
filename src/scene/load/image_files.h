/* The files that image nodes read. */
#ifndef SCENE_LOAD_IMAGE_FILES_H
#define SCENE_LOAD_IMAGE_FILES_H

#include "scene/schema/field.h"

/*
 * For the image node that the reader has entered. A file is read once, however many nodes and
 * events use it, and joins the scene's inputs with its sidecar.
 */
Status image_load(Reader *reader, const NodeDraft *draft, Raster *raster);

#endif
