/*
 * Reads a heightmap's sidecar, FILE.json. `tarsus heightmap` writes one beside each map, and a user
 * may write one to give a file's layout once for every scene.
 */
#ifndef FORMATS_ELEVATION_SIDECAR_READ_H
#define FORMATS_ELEVATION_SIDECAR_READ_H

#include "base/arena.h"
#include "formats/elevation/layout.h"

/* A number that it does not give is NaN. */
typedef struct {
    const char *path; /* NULL if the file has no sidecar. */
    ElevationLayout layout;
    double min, max;
    double size[2], radius;
    /* Other programs write files of the same name, so a key with a foreign value is passed over. */
    const char *ignored_key;
} ElevationSidecar;

/* `path` is the heightmap's. The message of a failure begins with the sidecar's name. */
Status sidecar_read(const char *path, Arena *arena, ElevationSidecar *sidecar, Error *error);

#endif
