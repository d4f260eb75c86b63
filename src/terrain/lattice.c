#include "terrain/lattice.h"

#include "base/scalar.h"
#include "terrain/graph/sampler.h"

#include <stdlib.h>

/* This many running extremes are kept side by side, so that compilers vectorise the loop. */
enum { EXTREME_LANES = 16 };

void lattice_find_extremes(Lattice *lattice)
{
    const size_t count = (size_t)lattice->columns * (size_t)lattice->rows;
    const float *heights = lattice->heights;
    float lowest[EXTREME_LANES];
    float highest[EXTREME_LANES];
    for (size_t lane = 0; lane < EXTREME_LANES; lane++) {
        lowest[lane] = highest[lane] = heights[lane < count ? count - 1 - lane : 0];
    }
    for (size_t group = 0; group + EXTREME_LANES <= count; group += EXTREME_LANES) {
        for (size_t lane = 0; lane < EXTREME_LANES; lane++) {
            const float height = heights[group + lane];
            lowest[lane] = height < lowest[lane] ? height : lowest[lane];
            highest[lane] = height > highest[lane] ? height : highest[lane];
        }
    }
    lattice->lowest = lattice->highest = heights[0];
    for (size_t lane = 0; lane < EXTREME_LANES; lane++) {
        lattice->lowest = fminf(lattice->lowest, lowest[lane]);
        lattice->highest = fmaxf(lattice->highest, highest[lane]);
    }
}

static Status check_size(const int resolution[2], Error *error)
{
    if ((double)resolution[0] * resolution[1] > square(MAX_LATTICE_SIDE)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "terrain.resolution: %d by %d is more vertices than the limit, which is %d by "
                    "%d; only `tarsus heightmap` takes more",
                    resolution[0], resolution[1], MAX_LATTICE_SIDE, MAX_LATTICE_SIDE);
    }
    return TARSUS_OK;
}

Status lattice_build(const TerrainDef *def, int threads, Lattice *lattice, Error *error)
{
    *lattice = (Lattice){0};
    if (!has_ground(def)) {
        return TARSUS_OK;
    }
    if (is_planet(def)) {
        return FAIL(error, TARSUS_ERROR_INPUT, "terrain.shape: this needs a flat terrain");
    }
    TRY(check_size(def->resolution, error));
    Sampler *sampler = NULL;
    TRY(sampler_of_heights(def, threads, &sampler, error));
    const int columns = def->resolution[0];
    const int rows = def->resolution[1];
    const size_t count = (size_t)columns * (size_t)rows;
    float *heights = malloc(count * sizeof *heights);
    const Status status = heights != NULL
        ? sampler_fill_map(sampler, def->resolution, threads, heights, error)
        : FAIL(error, TARSUS_ERROR_MEMORY, "out of memory for a terrain of %d by %d vertices",
               columns, rows);
    sampler_free(sampler);
    if (status != TARSUS_OK) {
        free(heights);
        return status;
    }
    *lattice = (Lattice){
        columns, rows, def->size[0], def->size[1], .heights = heights, .wraps = def->tileable};
    lattice_find_extremes(lattice);
    return TARSUS_OK;
}

void lattice_free(Lattice *lattice)
{
    free(lattice->heights);
    *lattice = (Lattice){0};
}
