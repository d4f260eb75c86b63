/* A raster as a PNG. Samples of 16 bits must be grey. */
#ifndef FORMATS_IMAGE_PNG_WRITE_H
#define FORMATS_IMAGE_PNG_WRITE_H

#include "formats/image/strip_image.h"

/* Through stb_image_write if that can do it in little memory, and otherwise with png_stream(). */
Status png_write(Writer *writer, const StripImage *image, Error *error);

/* Compresses the strips side by side, and writes each as its turn comes. */
Status png_stream(Writer *writer, const StripImage *image, Error *error);

/* An animated PNG that is being written. Only `count` is set at first. */
typedef struct {
    int count, written; /* Frames. */
    uint32_t sequence;
} Animation;

/* Every frame has the first one's size and channels. The file ends with the last. */
Status png_add_frame(Writer *writer, Animation *animation, const StripImage *image, double seconds,
                     Error *error);

/* The most bytes that png_write() holds: for the image as a whole, and for each thread. */
size_t png_image_memory(const StripImage *image);
size_t png_thread_memory(const StripImage *image);

#endif
