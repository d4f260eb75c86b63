/*
 * Writes a grid of floats as an OpenEXR file: uncompressed scan lines of one 32-bit channel. The
 * channel is Y, for luminance, which is the name that readers take as grey.
 */
#ifndef FORMATS_IMAGE_EXR_WRITE_H
#define FORMATS_IMAGE_EXR_WRITE_H

#include "formats/image/strip_image.h"

/* The image must have one channel of floats. */
Status exr_write(Writer *writer, const StripImage *image, Error *error);

#endif
