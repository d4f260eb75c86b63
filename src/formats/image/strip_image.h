/*
 * An image that a callback produces one strip of rows at a time, on many threads, so that it can be
 * written without being held whole in memory. This module also writes such an image as a raw file.
 */
#ifndef FORMATS_IMAGE_STRIP_IMAGE_H
#define FORMATS_IMAGE_STRIP_IMAGE_H

#include "base/error.h"
#include "io/writer.h"

typedef struct {
    int first, count;
} Rows;

typedef struct {
    int width, height; /* At least 1. */
    int channels;      /* 1 (grey), 3 (RGB) or 4 (RGBA). */
    int sample_size;   /* 1 or 2 bytes, or 4 for a float. */
    int threads;       /* At least 1. No byte of a file depends on it. */
    /* Fills `samples` with unpadded rows in native byte order. `worker` is below `threads`. */
    Status (*fill)(void *context, Rows rows, int worker, void *samples, Error *error);
    /* Called in order after each strip is written, and cancels by failing. May be NULL. */
    Status (*written)(void *context, Rows rows, Error *error);
    void *context;
} StripImage;

/* The rows in every strip but the last, for an image this wide. */
int strip_rows(int width);

size_t strip_image_count(const StripImage *image);
Rows strip_image_rows(const StripImage *image, size_t index);
size_t strip_image_row_size(const StripImage *image);

/* The bytes of the first strip, which no other exceeds. */
size_t strip_image_strip_size(const StripImage *image);

/* Calls the image's `written` callback, if it has one, for strip `index`. */
Status strip_image_notify_written(const StripImage *image, size_t index, Error *error);

/* Receives a strip's samples, which are little-endian. It may change them. */
typedef Status (*StripSink)(void *context, Rows rows, uint8_t *bytes, size_t size, Error *error);

/* Fills the strips in parallel, and gives them to `sink` one at a time, from the top. */
Status strip_image_stream(const StripImage *image, StripSink sink, void *context, Error *error);

/* The samples alone, little-endian, row by row from the top. */
Status strip_image_write_raw(Writer *writer, const StripImage *image, Error *error);

#endif
