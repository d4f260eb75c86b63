/*
 * Works out an elevation file's size and heights in metres: from its georeferencing, its name or
 * its sidecar, or else by a guess.
 */
#ifndef CLI_INIT_FROM_ELEVATION_SCALE_H
#define CLI_INIT_FROM_ELEVATION_SCALE_H

#include "formats/elevation/elevation_file.h"

typedef struct {
    double size[2];
    double gain, bias;   /* From a sample to the value of an image node with no min or max. */
    double height_scale; /* From that value to metres. */
} ElevationScale;

/* Appends comment lines to `notes` that say what was found and what was guessed. */
Status elevation_scale_find(const char *path, const ElevationFile *file, bool is_packed,
                            ElevationScale *scale, Buffer *notes, Error *error);

#endif
