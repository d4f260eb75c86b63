#include "formats/elevation/grid.h"

#include <inttypes.h>

Status elevation_grid_check(int64_t columns, int64_t rows, Error *error)
{
    if (columns < 1 || rows < 1) {
        return FAIL(error, TARSUS_ERROR_INPUT, "is damaged: it has no pixels");
    }
    if (columns > MAX_IMAGE_PIXELS / rows) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "is too large at %" PRId64 " by %" PRId64 "; an image may have %d pixels, so "
                    "crop it or scale it down, as gdal_translate -outsize does",
                    columns, rows, MAX_IMAGE_PIXELS);
    }
    return TARSUS_OK;
}

Status elevation_grid_create(int64_t columns, int64_t rows, Arena *arena, ElevationGrid *grid,
                             Error *error)
{
    TRY(elevation_grid_check(columns, rows, error));
    *grid = (ElevationGrid){(int)columns, (int)rows, .scale = 1, .advice = unset_layout};
    grid->samples = arena_zeroed(arena, elevation_grid_count(grid) * sizeof *grid->samples);
    return grid->samples != NULL ? TARSUS_OK : FAIL_MEMORY(error);
}
