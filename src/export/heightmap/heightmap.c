#include "export/heightmap/heightmap.h"

#include "base/decimal.h"
#include "base/parallel.h"
#include "formats/image/png_write.h"

#include <stdio.h>

void heightmap_quantise(const float *heights, size_t count, HeightRange range, uint16_t *samples)
{
    const double span = range.highest - range.lowest;
    const double scale = span > 0 ? UINT16_MAX / span : 0;
    for (size_t i = 0; i < count; i++) {
        const double height = clamp((double)heights[i], range.lowest, range.highest);
        const double level = (height - range.lowest) * scale + 0.5;
        samples[i] = (uint16_t)(int)level;
    }
}

static void put_number(Writer *writer, const char *before, double value)
{
    char text[DECIMAL_SHORT_MAX];
    writer_text(writer, before);
    writer_text(writer, decimal_round_trip(text, value));
}

static void put_pair(Writer *writer, const char *key, double x, double z)
{
    writer_text(writer, ",\n  \"");
    writer_text(writer, key);
    put_number(writer, "\": [", x);
    put_number(writer, ", ", z);
    writer_text(writer, "]");
}

static void put_word(Writer *writer, const char *key, const char *word)
{
    writer_text(writer, ",\n  \"");
    writer_text(writer, key);
    writer_text(writer, "\": \"");
    writer_text(writer, word);
    writer_text(writer, "\"");
}

const char *face_name(int face)
{
    static const char *const names[CUBE_FACES] = {"px", "nx", "py", "ny", "pz", "nz"};
    return names[face];
}

static void put_projection(Writer *writer, const Projection *projection)
{
    put_number(writer, ",\n  \"radius\": ", projection->radius);
    put_word(writer, "projection",
             projection->kind == PROJECTION_FACE ? "cube" : "equirectangular");
    if (projection->kind == PROJECTION_FACE) {
        put_word(writer, "face", face_name(projection->face));
    }
}

static double length_of(const Sidecar *sidecar, int axis, double cells)
{
    return cells / (sidecar->window.resolution[axis] - 1) * sidecar->projection.size[axis];
}

static double middle_of(const Sidecar *sidecar, int axis, int first, int count)
{
    return length_of(sidecar, axis, first + (count - sidecar->window.resolution[axis]) / 2.0);
}

ColourText legend_colour(const LegendEntry *entry)
{
    ColourText colour;
    snprintf(colour.text, sizeof colour.text, "#%02x%02x%02x", (uint8_t)entry->colour.x,
             (uint8_t)entry->colour.y, (uint8_t)entry->colour.z);
    return colour;
}

/* A biome's name has no character that JSON must escape. */
static void put_legend(Writer *writer, const BiomeLegend *legend)
{
    writer_text(writer, ",\n  \"legend\": {");
    for (int i = 0; i <= legend->shares.count; i++) {
        writer_text(writer, i > 0 ? ",\n    \"" : "\n    \"");
        writer_text(writer, legend->entries[i].name);
        writer_text(writer, "\": \"");
        writer_text(writer, legend_colour(&legend->entries[i]).text);
        writer_text(writer, "\"");
    }
    writer_text(writer, "\n  }");
}

void sidecar_write(Writer *writer, const Sidecar *sidecar)
{
    const Window *window = &sidecar->window;
    put_number(writer, "{\n  \"width\": ", window->columns);
    put_number(writer, ",\n  \"height\": ", window->rows);
    put_pair(writer, "size", length_of(sidecar, 0, window->columns - 1),
             length_of(sidecar, 1, window->rows - 1));
    put_number(writer, ",\n  \"min\": ", sidecar->range.lowest);
    put_number(writer, ",\n  \"max\": ", sidecar->range.highest);
    if (sidecar->style != NULL) {
        put_word(writer, "style", sidecar->style);
    }
    if (sidecar->legend != NULL) {
        put_legend(writer, sidecar->legend);
    }
    if (sidecar->projection.kind != PROJECTION_NONE) {
        put_projection(writer, &sidecar->projection);
    }
    if (sidecar->tiles[0] > 0) {
        put_pair(writer, "tile", sidecar->tile[0], sidecar->tile[1]);
        put_pair(writer, "tiles", sidecar->tiles[0], sidecar->tiles[1]);
        put_pair(writer, "first_pixel", window->first_column, window->first_row);
        put_pair(writer, "center", middle_of(sidecar, 0, window->first_column, window->columns),
                 middle_of(sidecar, 1, window->first_row, window->rows));
        if (sidecar->overlap != 1) {
            put_number(writer, ",\n  \"overlap\": ", sidecar->overlap);
        }
    }
    writer_text(writer, "\n}\n");
}

static HeightRange range_of(const Lattice *lattice)
{
    return (HeightRange){(double)lattice->lowest, (double)lattice->highest};
}

static Status quantise_rows(void *context, Rows rows, int worker, void *samples, Error *error)
{
    (void)worker;
    (void)error;
    const Lattice *lattice = context;
    const size_t width = (size_t)lattice->columns;
    heightmap_quantise(lattice->heights + (size_t)rows.first * width, (size_t)rows.count * width,
                       range_of(lattice), samples);
    return TARSUS_OK;
}

Status heightmap_write_png(Writer *writer, const Lattice *lattice, int threads, Error *error)
{
    Lattice view = *lattice;
    const StripImage image = {.width = lattice->columns,
                              .height = lattice->rows,
                              .channels = 1,
                              .sample_size = sizeof(uint16_t),
                              .threads = parallel_threads(threads),
                              .fill = quantise_rows,
                              .context = &view};
    return png_write(writer, &image, error);
}

void heightmap_write_sidecar(Writer *writer, const Lattice *lattice)
{
    const int columns = lattice->columns;
    const int rows = lattice->rows;
    sidecar_write(writer,
                  &(Sidecar){.window = {{columns, rows}, 0, 0, columns, rows},
                             .projection = projection_of_lattice(lattice),
                             .range = range_of(lattice)});
}
