/*
 * Air takes up water over the sea and loses it slowly over land. It can hold less the higher the
 * ground lifts it, so it rains on a windward slope and comes down dry in the lee.
 *
 * The steady state is found by semi-Lagrangian advection on a coarse grid of a fixed size, so the
 * weather does not depend on the resolution. Each cell mixes the air of three places upwind, which
 * spreads it by more than the grid's own diffusion does, whatever the wind's direction.
 */
#include "base/trig.h"
#include "terrain/climate/winds.h"
#include "terrain/water/drainage.h"

#include <stdlib.h>
#include <string.h>

enum { MAP_CELLS = 128, FACE_CELLS = 64, AIR_STEPS = 128, SOURCES = 3 };

#define STRIDE 2.0 /* How many cells a full wind moves the air in one step. */
#define SPREAD 0.9 /* How far each source is from the place straight upwind, in cells. */
#define FETCH 0.12 /* The width of sea, in maps, over which air gains most of what it lacks. */
#define INLAND_HUMIDITY 0.15 /* What evaporation keeps in the air far from any sea. */

/* The shares of the moisture that saturated air gives, and that heavy rain on a slope adds. */
#define HUMID_SHARE 0.75
#define RAIN_SHARE 0.3

#define HALF_RIVER 0.001 /* The discharge that wets its banks by half, as rain on a whole map. */

typedef struct {
    GridStencil sources[SOURCES];
    float inflow;       /* The share of its air that comes from beyond the map's edge, saturated. */
    float capacity;     /* The most that its air can hold: 1 at the shore. */
    float kept, gained; /* In a step, the air's water becomes kept · water + gained. */
} AirCell;

/* The fields on the coarse grid. */
enum { COVER, ELEVATION, SEA, WATER, NEXT_WATER, WETNESS, AIR_FIELDS };

typedef struct {
    const ClimateJob *job;
    CellGrid grid;
    double step; /* In lengths of the map's longer side, or of a face's. */
    AirCell *cells;
    float *fields[AIR_FIELDS];
} Air;

static CellGrid air_grid(const CellGrid *fine)
{
    const double longer = greater(fine->width, fine->depth);
    const int cells = fine->topology == GRID_CUBE ? FACE_CELLS : MAP_CELLS;
    const int edge = fine->topology == GRID_BOUNDED;
    const int columns = clamp_int((int)(cells * fine->width / longer + 0.5), MIN_GRID_SIDE, cells);
    const int rows = clamp_int((int)(cells * fine->depth / longer + 0.5), MIN_GRID_SIDE, cells);
    return cell_grid(fine->topology, columns + edge, rows + edge, fine->width, fine->depth);
}

static GridPoint point_of(const CellGrid *grid, int32_t cell)
{
    const int line = cell / grid->columns;
    const int face = line / grid->rows;
    return (GridPoint){face, cell % grid->columns, line % grid->rows};
}

static GridStencil stencil_on(const CellGrid *to, const CellGrid *from, int32_t cell)
{
    return cell_grid_stencil(to, cell_grid_convert(from, to, point_of(from, cell)));
}

/* Gives each coarse cell the mean of a fine field round it. */
static void coarsen(const Air *air, const float *fine, float *coarse)
{
    const CellGrid *grid = &air->job->grid;
    float *cover = air->fields[COVER];
    for (int32_t cell = 0; cell < air->grid.count; cell++) {
        const GridStencil middle = stencil_on(grid, &air->grid, cell);
        coarse[cell] = stencil_sample(&middle, fine);
        cover[cell] = 1;
    }
    for (int32_t cell = 0; cell < grid->count; cell++) {
        const GridStencil stencil = stencil_on(&air->grid, grid, cell);
        for (size_t i = 0; i < COUNT_OF(stencil.cells); i++) {
            coarse[stencil.cells[i]] += stencil.weights[i] * fine[cell];
            cover[stencil.cells[i]] += stencil.weights[i];
        }
    }
    for (int32_t cell = 0; cell < air->grid.count; cell++) {
        coarse[cell] /= cover[cell];
    }
}

/* Blurs WETNESS a little, so that the coarse cells do not show, and adds it to a fine field. */
static void add_wetness(const Air *air, float *fine)
{
    const float *wetness = air->fields[WETNESS];
    float *blurred = air->fields[COVER];
    for (int32_t cell = 0; cell < air->grid.count; cell++) {
        int32_t neighbours[GRID_DIRECTIONS];
        cell_grid_find_neighbours(&air->grid, cell, neighbours);
        float sum = (float)GRID_DIRECTIONS * wetness[cell];
        for (int i = 0; i < GRID_DIRECTIONS; i++) {
            sum += wetness[neighbours[i]];
        }
        blurred[cell] = sum / (2 * GRID_DIRECTIONS);
    }
    for (int32_t cell = 0; cell < air->job->grid.count; cell++) {
        const GridStencil stencil = stencil_on(&air->grid, &air->job->grid, cell);
        fine[cell] = (float)lesser((double)(fine[cell] + stencil_sample(&stencil, blurred)), 1);
    }
}

/* `fine` is scratch. */
static void survey_ground(const Air *air, float *fine)
{
    const ClimateJob *job = air->job;
    const LandRange land = climate_land_range(job);
    for (int32_t cell = 0; cell < job->grid.count; cell++) {
        const double altitude = (double)job->heights[cell] - land.shore;
        fine[cell] = altitude > 0 ? (float)(altitude / (land.summit - land.shore)) : 0;
    }
    coarsen(air, fine, air->fields[ELEVATION]);
    for (int32_t cell = 0; cell < job->grid.count; cell++) {
        fine[cell] = (double)job->heights[cell] < job->climate.sea_level ? 1 : 0;
    }
    coarsen(air, fine, air->fields[SEA]);
}

static double inflow_at(const CellGrid *grid, GridPoint upwind)
{
    const double beyond = greater(greater(-upwind.column, upwind.column - (grid->columns - 1)),
                                  greater(-upwind.row, upwind.row - (grid->rows - 1)));
    return grid->topology == GRID_BOUNDED ? clamp(beyond / STRIDE, 0, 1) : 0;
}

static void find_sources(const Air *air, GridPoint point, AirCell *cell)
{
    const Climate *climate = &air->job->climate;
    const Drift wind =
        wind_at(climate, air->grid.topology, climate_latitude(climate, &air->grid, point));
    const Drift back = {-STRIDE * wind.east, -STRIDE * wind.north};
    const double bearing = to_degrees(arctan2(wind.east, wind.north));
    for (int i = 0; i < SOURCES; i++) {
        const SinCos aside = sincos_degrees(bearing + 360.0 * i / (double)SOURCES);
        const Drift drift = {back.east + SPREAD * aside.sin, back.north + SPREAD * aside.cos};
        cell->sources[i] = cell_grid_stencil(&air->grid, drift_from(&air->grid, point, drift));
    }
    cell->inflow = (float)inflow_at(&air->grid, drift_from(&air->grid, point, back));
}

static void prepare_line(void *context, int line)
{
    const Air *air = context;
    const Climate *climate = &air->job->climate;
    for (int32_t at = line * air->grid.columns; at < (line + 1) * air->grid.columns; at++) {
        AirCell *cell = &air->cells[at];
        find_sources(air, point_of(&air->grid, at), cell);
        const double sea = (double)air->fields[SEA][at];
        const double capacity =
            1 / square(1 + climate->rain_shadow * (double)air->fields[ELEVATION][at]);
        const double wetting = sea * air->step / (air->step + FETCH);
        const double drying = (1 - sea) * air->step / (air->step + climate->inland_reach);
        cell->capacity = (float)capacity;
        cell->kept = (float)(1 - wetting - drying);
        cell->gained = (float)(wetting + drying * INLAND_HUMIDITY * capacity);
        air->fields[WATER][at] = (float)lerp(INLAND_HUMIDITY * capacity, 1, sea);
    }
}

/* The water in the air that reaches a cell, before any of it rains out. */
static float water_arriving(const AirCell *cell, const float *water)
{
    float sum = 0;
    for (int i = 0; i < SOURCES; i++) {
        sum += stencil_sample(&cell->sources[i], water);
    }
    const float mixed = (1 - cell->inflow) * sum / (float)SOURCES + cell->inflow * cell->capacity;
    return cell->kept * mixed + cell->gained;
}

static void blow(Air *air)
{
    for (int step = 0; step < AIR_STEPS; step++) {
        float *water = air->fields[WATER];
        float *next = air->fields[NEXT_WATER];
        for (int32_t at = 0; at < air->grid.count; at++) {
            const AirCell *cell = &air->cells[at];
            const float arriving = water_arriving(cell, water);
            next[at] = arriving < cell->capacity ? arriving : cell->capacity;
        }
        air->fields[WATER] = next;
        air->fields[NEXT_WATER] = water;
    }
}

static void find_rain(const Air *air)
{
    for (int32_t at = 0; at < air->grid.count; at++) {
        const AirCell *cell = &air->cells[at];
        const double humidity = (double)(water_arriving(cell, air->fields[WATER]) / cell->capacity);
        const double rain = greater(humidity - 1, 0) / air->step;
        const double latitude =
            climate_latitude(&air->job->climate, &air->grid, point_of(&air->grid, at));
        air->fields[WETNESS][at] =
            (float)(rain_belt_at(latitude)
                    * (HUMID_SHARE * lesser(humidity, 1) + RAIN_SHARE * rain / (rain + 2)));
    }
}

/* Turns each cell's discharge into its share of a coarse cell's wetness, as a river is a line. */
static void wet_banks(const Air *air, float *discharge)
{
    const ClimateJob *job = air->job;
    const double half = HALF_RIVER * job->grid.width * job->grid.depth;
    const double cells_across = sqrt((double)job->grid.count / air->grid.count);
    for (int32_t cell = 0; cell < job->grid.count; cell++) {
        const double size = square((double)discharge[cell] / half);
        const bool is_land = (double)job->heights[cell] >= job->climate.sea_level;
        discharge[cell] = is_land ? (float)(cells_across * size / (size + 1)) : 0;
    }
    float *wetness = air->fields[WETNESS];
    coarsen(air, discharge, wetness);
    for (int32_t cell = 0; cell < air->grid.count; cell++) {
        wetness[cell] = (float)(job->climate.river_moisture * lesser((double)wetness[cell], 1));
    }
}

static Status add_rivers(const Air *air, float *moisture, Error *error)
{
    const ClimateJob *job = air->job;
    float *levels = malloc(2 * (size_t)job->grid.count * sizeof *levels);
    if (levels == NULL) {
        return FAIL_MEMORY(error);
    }
    Drainage drainage;
    const Status status = drainage_create(&drainage, &job->grid, job->threads, error);
    if (status == TARSUS_OK) {
        float *discharge = levels + job->grid.count;
        drainage.sea_level = (float)job->climate.sea_level;
        drainage_find_discharge(&drainage, job->heights, moisture, levels, discharge);
        wet_banks(air, discharge);
        add_wetness(air, moisture);
    }
    drainage_free(&drainage);
    free(levels);
    return status;
}

static Status find_moisture(Air *air, float *moisture, Error *error)
{
    survey_ground(air, moisture);
    cell_grid_for_lines(&air->grid, air->job->threads, prepare_line, air);
    blow(air);
    find_rain(air);
    memset(moisture, 0, (size_t)air->job->grid.count * sizeof *moisture);
    add_wetness(air, moisture);
    return air->job->climate.river_moisture > 0 ? add_rivers(air, moisture, error) : TARSUS_OK;
}

Status climate_moisture(const ClimateJob *job, float *moisture, Error *error)
{
    Air air = {job, air_grid(&job->grid),
               .step = STRIDE / (job->grid.topology == GRID_CUBE ? FACE_CELLS : MAP_CELLS)};
    const size_t count = (size_t)air.grid.count;
    air.cells = calloc(count, sizeof *air.cells);
    float *fields = calloc(AIR_FIELDS * count, sizeof *fields);
    for (size_t i = 0; i < AIR_FIELDS && fields != NULL; i++) {
        air.fields[i] = fields + i * count;
    }
    const Status status = air.cells != NULL && fields != NULL ? find_moisture(&air, moisture, error)
                                                              : FAIL_MEMORY(error);
    free(fields);
    free(air.cells);
    return status;
}
