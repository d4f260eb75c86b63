/*
 * Writes still and animated PNG files from an image that is produced in strips of rows. Images with
 * 16-bit samples must be greyscale.
 */
#ifndef FORMATS_IMAGE_PNG_WRITE_H
#define FORMATS_IMAGE_PNG_WRITE_H

#include "formats/image/strip_image.h"

/* Uses stb_image_write for a small 8-bit image, and png_stream() for any other. */
Status png_write(Writer *writer, const StripImage *image, Error *error);

/* Compresses the strips in parallel and writes them in order. */
Status png_stream(Writer *writer, const StripImage *image, Error *error);

/* The same, but faster for a smoothly shaded 8-bit RGB picture, such as a relief map. */
Status png_stream_smooth(Writer *writer, const StripImage *image, Error *error);

/* An animated PNG that is being written. Only `count` is set at first. */
typedef struct {
    int count, written; /* Frames. */
    uint32_t sequence;
    double owed; /* Seconds by which the delays so far fall short of those asked for. */
} Animation;

/* Every frame has the first one's size and channels. The file ends with the last. */
Status png_add_frame(Writer *writer, Animation *animation, const StripImage *image, double seconds,
                     Error *error);

/* The most bytes that png_write() holds: for the image as a whole, and for each thread. */
size_t png_image_memory(const StripImage *image);
size_t png_thread_memory(const StripImage *image);

#endif
