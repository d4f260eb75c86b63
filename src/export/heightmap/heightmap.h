/* Heights as 16-bit samples, and the sidecar that turns those back into positions. */
#ifndef EXPORT_HEIGHTMAP_HEIGHTMAP_H
#define EXPORT_HEIGHTMAP_HEIGHTMAP_H

#include "io/writer.h"
#include "terrain/build/projection.h"

/* Heights outside the range become black or white. With an empty range all are black. */
void heightmap_quantise(const float *heights, size_t count, HeightRange range, uint16_t *samples);

typedef struct {
    Window window; /* What the file holds. */
    Projection projection;
    HeightRange range;
    const char *style;     /* NULL for heights. */
    int tile[2], tiles[2]; /* Which one of how many, or zeros for a map in one file. */
} Sidecar;

/* Such as "px" for +X and "nx" for −X. */
const char *face_name(int face);

void sidecar_write(Writer *writer, const Sidecar *sidecar);

/* A lattice as a PNG, with its lowest vertex black and its highest white, and its sidecar. */
Status heightmap_write_png(Writer *writer, const Lattice *lattice, int threads, Error *error);
void heightmap_write_sidecar(Writer *writer, const Lattice *lattice);

#endif
