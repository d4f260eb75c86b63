/*
 * Quantises heights to 16-bit samples, and writes the sidecar: the JSON file beside a map that
 * gives its size and height range, so that a reader can turn pixels back into positions.
 */
#ifndef EXPORT_HEIGHTMAP_HEIGHTMAP_H
#define EXPORT_HEIGHTMAP_HEIGHTMAP_H

#include "io/writer.h"
#include "terrain/build/projection.h"

/* Heights outside the range become black or white. With an empty range all are black. */
void heightmap_quantise(const float *heights, size_t count, HeightRange range, uint16_t *samples);

typedef struct {
    Window window; /* The part of the whole map that the file holds. */
    Projection projection;
    HeightRange range;
    const char *style; /* NULL for heights. */
    /* This tile's X and Y, and the number of tiles along each. Zeros for a map in one file. */
    int tile[2], tiles[2];
    int overlap;               /* The columns or rows that a tile shares with each neighbour. */
    const BiomeLegend *legend; /* NULL unless it is a map of the biomes. */
} Sidecar;

typedef struct {
    char text[sizeof "#rrggbb"];
} ColourText;

ColourText legend_colour(const LegendEntry *entry);

/* The name of a cube face, such as "px" for +X and "nx" for −X. */
const char *face_name(int face);

void sidecar_write(Writer *writer, const Sidecar *sidecar);

/*
 * These write a lattice as a PNG, with its lowest vertex black and its highest white, and that
 * PNG's sidecar.
 */
Status heightmap_write_png(Writer *writer, const Lattice *lattice, int threads, Error *error);
void heightmap_write_sidecar(Writer *writer, const Lattice *lattice);

#endif
