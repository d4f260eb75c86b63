/*
 * Fuzzes the readers of TIFF, EXR, ESRI ASCII and SRTM files, the filling of their holes, and the
 * reader of .prj files. The input's first bytes choose the format.
 */
#include "fuzz/harness.h"

#include "formats/elevation/elevation_file.h"

#include <stdlib.h>
#include <string.h>

static void try_file(const char *name, const uint8_t *bytes, size_t size)
{
    Arena arena = {0};
    ElevationFile file;
    Error error = {""};
    const char *path = fuzz_file(name, bytes, size);
    if (fuzz_accepted(elevation_file_read(path, &unset_layout, &arena, &file, &error), &error)) {
        for (size_t i = 0; i < elevation_grid_count(&file.grid); i++) {
            const double sample = (double)file.grid.samples[i];
            REQUIRE(sample >= file.lowest && sample <= file.highest, name);
        }
    } else {
        REQUIRE(strstr(error.message, name) != NULL, error.message);
    }
    arena_free(&arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = fuzz_text(bytes, size);
    if (strncmp(text, "II", 2) == 0 || strncmp(text, "MM", 2) == 0) {
        try_file("map.tif", bytes, size);
    } else if (strncmp(text, "v/1", 3) == 0) {
        try_file("map.exr", bytes, size);
    } else {
        try_file("map.asc", bytes, size);
        try_file("N35E138.hgt", bytes, size);
        Georeference place = {0};
        georeference_read_prj(&place, text);
        REQUIRE(place.units != MAP_UNITS_LENGTH || place.metres_per_unit > 0, text);
    }
    free(text);
    return 0;
}
