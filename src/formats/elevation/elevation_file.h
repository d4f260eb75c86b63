/* Reads an elevation file of any format, with its sidecar, into a grid that has no holes. */
#ifndef FORMATS_ELEVATION_ELEVATION_FILE_H
#define FORMATS_ELEVATION_ELEVATION_FILE_H

#include "formats/elevation/elevation_format.h"
#include "formats/elevation/grid.h"
#include "formats/elevation/sidecar_read.h"

typedef struct {
    ElevationFormat format;
    ElevationSidecar sidecar;
    ElevationGrid grid;
    double lowest, highest; /* Of the samples. */
    size_t holes;           /* How many samples were filled in. */
} ElevationFile;

/*
 * `keys` override the sidecar's. The samples are allocated in `arena`. The caller must be in the C
 * locale. A message begins with `path`, or with "its sidecar". Even after a failure, the grid's
 * `advice` may hold keys that would mend it.
 */
Status elevation_file_read(const char *path, const ElevationLayout *keys, Arena *arena,
                           ElevationFile *file, Error *error);

#endif
