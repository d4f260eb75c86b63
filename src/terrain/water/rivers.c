#include "terrain/water/rivers.h"

#include "base/huge_pages.h"
#include "terrain/water/alluvial_fans.h"
#include "terrain/water/carving.h"
#include "terrain/water/hollows.h"

#include <stdlib.h>
#include <string.h>

/* The ranges to which the rain and the hardness are clamped. */
#define MIN_FACTOR 1e-3F
#define MAX_FACTOR 1e3F

/* Under a hollow that stays, the carved ground sinks by this share of its depth. Its valleys drown.
 */
#define SUBSIDENCE 0.7F

/* The sinking eases in over this depth, which leaves no crease at the brim. */
#define BRIM_DEPTH 0.01F

/* The depth of a flood plain's sediment, over the root of its river's discharge. */
#define PLAIN_DEPTH 0.02F

/* The share of a map with no edge and no sea that its last lake covers, and the bisections that
 * find its level. */
#define LAST_LAKE_SHARE 0.004
enum { LEVEL_HALVINGS = 16 };

/* The job's heights are lowest + span × those that are carved. */
typedef struct {
    double lowest, span;
} HeightScale;

static float highest_of(const float *field, int32_t count)
{
    float highest = field[0];
    for (int32_t cell = 1; cell < count; cell++) {
        highest = field[cell] > highest ? field[cell] : highest;
    }
    return highest;
}

static void clamp_factors(float *field, int32_t count)
{
    for (int32_t cell = 0; field != NULL && cell < count; cell++) {
        field[cell] = field[cell] < MIN_FACTOR ? MIN_FACTOR
            : field[cell] > MAX_FACTOR         ? MAX_FACTOR
                                               : field[cell];
    }
}

/* Gives `unit` its heights from 0 to 1, in which no cell changes its side of the sea's level. */
static HeightScale normalise(const RiverJob *job, RiverJob *unit)
{
    const int32_t count = job->grid.count;
    HeightScale scale = {HUGE_VAL, 0};
    for (int32_t cell = 0; cell < count; cell++) {
        scale.lowest = lesser(scale.lowest, (double)job->heights[cell]);
    }
    scale.span = (double)highest_of(job->heights, count) - scale.lowest;
    const double per_unit = scale.span > 0 ? 1 / scale.span : 0;
    const double sea_level = job->settings.sea_level;
    const float sea = sea_level > scale.lowest
        ? (float)lesser((sea_level - scale.lowest) * per_unit, 2)
        : -INFINITY;
    for (int32_t cell = 0; cell < count; cell++) {
        const float height = (float)(((double)job->heights[cell] - scale.lowest) * per_unit);
        unit->heights[cell] =
            (double)job->heights[cell] < sea_level && height >= sea ? nextafterf(sea, -1) : height;
    }
    unit->settings.sea_level = (double)sea;
    return scale;
}

/* Lays the fans, and raises the land until its top is where it was. Leaves the sediment in
 * `source`. */
static void finish_land(Carving *carving)
{
    const RiverJob *job = carving->job;
    const StreamPowerFields fields = carving_fields(carving, job->rain, job->hardness);
    alluvial_fans_lay(&carving->drainage, &carving->law, &fields, job->heights,
                      (float)lesser(job->settings.deposition, 2), carving->result);
    const float base = carving->law.base_level;
    const float top = highest_of(carving->result, job->grid.count);
    const float gain = top > base ? (1 - base) / (top - base) : 1;
    for (int32_t cell = 0; cell < job->grid.count; cell++) {
        const float plain = PLAIN_DEPTH * carving->plain[cell];
        const float height = carving->result[cell];
        carving->source[cell] = (carving->source[cell] - job->heights[cell])
            + (height - carving->heights[cell]) + plain;
        carving->heights[cell] = height > base ? base + (height - base) * gain : height;
    }
}

static void sink_hollows(Carving *carving, const float *depths)
{
    const float sea_level = carving->drainage.sea_level;
    for (int32_t cell = 0; cell < carving->job->grid.count; cell++) {
        const float depth = depths[cell];
        if (depth > 0) {
            const float sunk =
                carving->heights[cell] - SUBSIDENCE * depth * depth / (depth + BRIM_DEPTH);
            carving->heights[cell] = sunk > sea_level ? sunk : sea_level;
        }
    }
}

/* Where all the water ends in the lowest cell, it stands round that as a lake. */
static void flood_last_hollow(Carving *carving, float *is_lake)
{
    const CellGrid *grid = &carving->drainage.grid;
    float *levels = carving->result;
    if (grid->topology == GRID_BOUNDED || carving->drainage.sea_level > 0) {
        return;
    }
    float level = -1;
    for (int halving = 0; halving < LEVEL_HALVINGS; halving++) {
        const float higher = level + 1.0F / (float)(1 << halving);
        int32_t wet = 0;
        for (int32_t cell = 0; cell < grid->count; cell++) {
            wet += levels[cell] < higher;
        }
        level = wet <= LAST_LAKE_SHARE * grid->count ? higher : level;
    }
    for (int32_t cell = 0; cell < grid->count; cell++) {
        if (levels[cell] < level) {
            is_lake[cell] = 1;
            levels[cell] = level;
        }
    }
}

typedef struct {
    const Drainage *drainage;
    float *heights;
    const float *lake_depths;
} Tilting;

/* Tilts level ground by the least amount, so that any program can follow the water down it. */
static void tilt_basin(void *context, int32_t outlet, int32_t last)
{
    (void)last;
    const Tilting *tilting = context;
    const Drainage *drainage = tilting->drainage;
    for (int32_t cell = drainage->next[outlet]; cell != NO_CELL; cell = drainage->next[cell]) {
        const float below = tilting->heights[drainage->receivers[cell]];
        if (tilting->heights[cell] <= below && tilting->lake_depths[cell] == 0) {
            tilting->heights[cell] = nextafterf(below, INFINITY);
        }
    }
}

/* Water stands where `is_lake` is above 0. Elsewhere, what would hold it has silted up. */
static void write_results(const RiverJob *job, HeightScale scale, Carving *carving,
                          const float *is_lake, RiverMaps *maps)
{
    const float *levels = carving->result;
    const bool is_carved = job->settings.erosion > 0 && scale.span > 0;
    for (int32_t cell = 0; cell < job->grid.count; cell++) {
        const bool holds_water = !is_carved || is_lake[cell] > 0;
        const double depth = scale.span * (double)(levels[cell] - carving->heights[cell]);
        if (is_carved && (double)job->heights[cell] >= job->settings.sea_level) {
            const double height =
                scale.lowest + scale.span * (double)(holds_water ? carving->heights : levels)[cell];
            job->heights[cell] = (float)greater(height, job->settings.sea_level);
        }
        carving->source[cell] = is_carved
            ? (float)greater(scale.span * (double)carving->source[cell] + (holds_water ? 0 : depth),
                             0)
            : 0;
        carving->load[cell] = holds_water ? (float)depth : 0;
    }
    if (is_carved) {
        drainage_for_basins(&carving->drainage, tilt_basin,
                            &(Tilting){&carving->drainage, job->heights, carving->load});
    }
    *maps = (RiverMaps){carving->discharge, carving->load, carving->source,
                        carving->drainage.receivers};
    carving->discharge = carving->load = carving->source = NULL;
    carving->drainage.receivers = NULL;
}

static Status carve(const RiverJob *job, RiverJob *unit, Carving *carving, RiverMaps *maps,
                    Error *error)
{
    const HeightScale scale = normalise(job, unit);
    Drainage *drainage = &carving->drainage;
    float *hollow_depths = carving->plain;
    clamp_factors(job->rain, job->grid.count);
    clamp_factors(job->hardness, job->grid.count);
    TRY(drainage_create(drainage, &unit->grid, job->threads, error));
    drainage->sea_level = (float)unit->settings.sea_level;
    if (job->settings.erosion > 0 && scale.span > 0) {
        TRY(carving_run(carving, error));
        finish_land(carving);
        TRY(hollows_pick(drainage, unit->heights, job->settings.lakes, job->settings.seed,
                         carving->result, hollow_depths, error));
        sink_hollows(carving, hollow_depths);
    } else {
        memcpy(carving->heights, unit->heights, (size_t)job->grid.count * sizeof(float));
    }
    drainage_find_discharge(drainage, carving->heights, job->rain, carving->result,
                            carving->discharge);
    flood_last_hollow(carving, hollow_depths);
    write_results(job, scale, carving, hollow_depths, maps);
    return TARSUS_OK;
}

Status rivers_carve(const RiverJob *job, RiverMaps *maps, Error *error)
{
    const CellGrid *grid = &job->grid;
    const double width = sqrt(grid->width / grid->depth);
    RiverJob unit = *job;
    unit.grid = cell_grid(grid->topology, grid->columns, grid->rows, width, 1 / width);
    Carving carving = {.job = &unit};
    float **const fields[] = {&unit.heights,     &carving.heights,   &carving.source,
                              &carving.softness, &carving.discharge, &carving.load,
                              &carving.plain,    &carving.result};
    bool has_memory = true;
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        *fields[i] = huge_pages_alloc((size_t)grid->count * sizeof(float));
        has_memory &= *fields[i] != NULL;
    }
    *maps = (RiverMaps){0};
    const Status status =
        has_memory ? carve(job, &unit, &carving, maps, error) : FAIL_MEMORY(error);
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        free(*fields[i]);
    }
    drainage_free(&carving.drainage);
    return status;
}

void river_maps_free(RiverMaps *maps)
{
    free(maps->discharge);
    free(maps->lake_depth);
    free(maps->sediment);
    free(maps->receivers);
    *maps = (RiverMaps){0};
}
