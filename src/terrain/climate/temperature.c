#include "terrain/climate/climate.h"

#include "base/trig.h"

#define SUMMIT_COOLING                                                                             \
    24.0 /* In °C, without a lapse rate: what the Earth's air loses in 3.7 km.                    \
          */

double climate_latitude(const Climate *climate, const CellGrid *grid, GridPoint point)
{
    if (grid->topology == GRID_CUBE) {
        const Vec3 up = cell_grid_direction(grid, point);
        return to_degrees(arctan2(up.y, sqrt(square(up.x) + square(up.z))));
    }
    const double share = grid->topology == GRID_WRAPPED
        ? (1 - sincos_degrees(360 * point.row / grid->rows).cos) / 2
        : point.row / (grid->rows - 1);
    return lerp(climate->latitudes[0], climate->latitudes[1], share);
}

LandRange climate_land_range(const ClimateJob *job)
{
    double lowest = HUGE_VAL;
    double highest = job->climate.sea_level;
    for (int32_t cell = 0; cell < job->grid.count; cell++) {
        lowest = lesser(lowest, (double)job->heights[cell]);
        highest = greater(highest, (double)job->heights[cell]);
    }
    return (LandRange){greater(lowest, job->climate.sea_level), highest};
}

typedef struct {
    const ClimateJob *job;
    double base, lapse_rate; /* The air cools at this rate above that height. */
    float *celsius;
} TemperaturePass;

static void find_temperatures(void *context, int line)
{
    const TemperaturePass *pass = context;
    const CellGrid *grid = &pass->job->grid;
    const Climate *climate = &pass->job->climate;
    const int face = line / grid->rows;
    double at_sea = 0;
    for (int column = 0; column < grid->columns; column++) {
        if (column == 0 || grid->topology == GRID_CUBE) {
            const GridPoint point = {face, column, line % grid->rows};
            at_sea = lerp(climate->pole_temperature, climate->equator_temperature,
                          sincos_degrees(climate_latitude(climate, grid, point)).cos);
        }
        const int32_t cell = line * grid->columns + column;
        const double altitude = greater((double)pass->job->heights[cell] - pass->base, 0);
        pass->celsius[cell] = (float)(at_sea - pass->lapse_rate * altitude);
    }
}

void climate_temperature(const ClimateJob *job, float *celsius)
{
    TemperaturePass pass = {job, job->climate.sea_level, .lapse_rate = job->climate.lapse_rate};
    pass.celsius = celsius;
    if (isnan(pass.lapse_rate)) {
        const LandRange land = climate_land_range(job);
        pass.base = land.shore;
        pass.lapse_rate =
            land.summit > land.shore ? SUMMIT_COOLING / (land.summit - land.shore) : 0;
    }
    cell_grid_for_lines(&job->grid, job->threads, find_temperatures, &pass);
}
