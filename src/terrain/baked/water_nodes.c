#include "terrain/baked/water_nodes.h"

#include "base/exp_log.h"
#include "base/huge_pages.h"
#include "base/random.h"
#include "terrain/baked/grid_field.h"

#include <stdlib.h>
#include <string.h>

enum { HEIGHT_INPUT, RAINFALL_INPUT, HARDNESS_INPUT };

static float *field_alloc(const CellGrid *grid)
{
    return huge_pages_alloc((size_t)grid->count * sizeof(float));
}

/* Leaves `field` NULL if the input is 1 everywhere. */
static Status fill_factor(const BakeJob *job, int input, const CellGrid *grid, float **field,
                          Error *error)
{
    const Node *node = &job->nodes[job->node->inputs[input]];
    if (node->type == NODE_CONST && node->value == 1) {
        return TARSUS_OK;
    }
    *field = field_alloc(grid);
    return *field != NULL ? bake_fill_input(job, input, grid, *field, error) : FAIL_MEMORY(error);
}

static Status fill_and_carve(const BakeJob *job, RiverJob *carving, RiverMaps *maps, Error *error)
{
    TRY(bake_fill_input(job, HEIGHT_INPUT, &carving->grid, carving->heights, error));
    TRY(fill_factor(job, RAINFALL_INPUT, &carving->grid, &carving->rain, error));
    TRY(fill_factor(job, HARDNESS_INPUT, &carving->grid, &carving->hardness, error));
    return rivers_carve(carving, maps, error);
}

Status bake_rivers(BakeJob *job, Baked *baked, Error *error)
{
    const Rivers *keys = &job->node->rivers;
    const uint64_t seeds = (uint64_t)job->terrain->seed << 32 | job->node->generator.seed;
    RiverJob carving = {
        .grid = baked->grid,
        .settings = {.erosion = keys->erosion,
                     .deposition = keys->deposition,
                     .creep = job->node->creep,
                     .lakes = keys->lakes,
                     .sea_level = isnan(keys->sea_level) ? -HUGE_VAL : keys->sea_level,
                     .seed = random_at(seeds, MAX_OCTAVES + 1)}, /* No other node's stream. */
        .heights = baked->values,
        .threads = job->threads,
        .report_progress = bake_report,
        .context = job};
    const Status status = fill_and_carve(job, &carving, &baked->maps, error);
    free(carving.rain);
    free(carving.hardness);
    return status;
}

/* NULL if the input is not a rivers node. */
static const Baked *rivers_input(const BakeJob *job)
{
    const int input = job->node->inputs[HEIGHT_INPUT];
    return job->nodes[input].type == NODE_RIVERS ? sampler_baked(job->sampler, input) : NULL;
}

/* Copies one of the maps of `rivers`, whose grid may be finer or coarser. */
static void copy_map(const Baked *rivers, const float *map, Baked *baked)
{
    const CellGrid *grid = &baked->grid;
    if (grid->columns == rivers->grid.columns && grid->rows == rivers->grid.rows) {
        memcpy(baked->values, map, (size_t)grid->count * sizeof *map);
        return;
    }
    float *value = baked->values;
    for (int line = 0; line < cell_grid_lines(grid); line++) {
        const int face = line / grid->rows;
        for (int column = 0; column < grid->columns; column++) {
            const GridPoint place = {face, column, line % grid->rows};
            *value++ = grid_field_bilinear(&rivers->grid, map,
                                           cell_grid_convert(grid, &rivers->grid, place));
        }
    }
}

/* The input's heights, the same with every hollow full, and the area that drains through each. */
typedef struct {
    Drainage drainage;
    float *heights, *levels;
} Routing;

static Status routing_begin(const BakeJob *job, const CellGrid *grid, Routing *routing,
                            Error *error)
{
    routing->heights = field_alloc(grid);
    routing->levels = field_alloc(grid);
    if (routing->heights == NULL || routing->levels == NULL) {
        return FAIL_MEMORY(error);
    }
    TRY(bake_fill_input(job, HEIGHT_INPUT, grid, routing->heights, error));
    return drainage_create(&routing->drainage, grid, job->threads, error);
}

static void routing_free(Routing *routing)
{
    drainage_free(&routing->drainage);
    free(routing->heights);
    free(routing->levels);
}

/* Turns discharges into the logarithm of the cells drained, over that of all `cells`. */
static void scale_flow(Baked *baked, double one_cell, int32_t cells)
{
    const double per_log = 1 / portable_log(cells);
    for (int32_t cell = 0; cell < baked->grid.count; cell++) {
        const double drained = clamp((double)baked->values[cell] / one_cell, 1, cells);
        baked->values[cell] = (float)(portable_log(drained) * per_log);
    }
}

Status bake_flow(BakeJob *job, Baked *baked, Error *error)
{
    const Baked *rivers = rivers_input(job);
    if (rivers != NULL) {
        const CellGrid *grid = &rivers->grid;
        copy_map(rivers, rivers->maps.discharge, baked);
        const CellGrid unit = cell_grid(grid->topology, grid->columns, grid->rows, 1, 1);
        scale_flow(baked, (double)unit.cell_area, grid->count);
        return TARSUS_OK;
    }
    Routing routing = {0};
    const Status status = routing_begin(job, &baked->grid, &routing, error);
    if (status == TARSUS_OK) {
        drainage_find_discharge(&routing.drainage, routing.heights, NULL, routing.levels,
                                baked->values);
        scale_flow(baked, (double)baked->grid.cell_area, baked->grid.count);
    }
    routing_free(&routing);
    return status;
}

Status bake_lake_depth(BakeJob *job, Baked *baked, Error *error)
{
    const Baked *rivers = rivers_input(job);
    if (rivers != NULL) {
        copy_map(rivers, rivers->maps.lake_depth, baked);
        return TARSUS_OK;
    }
    Routing routing = {0};
    const Status status = routing_begin(job, &baked->grid, &routing, error);
    if (status == TARSUS_OK) {
        drainage_flood(&routing.drainage, routing.heights, routing.levels);
        for (int32_t cell = 0; cell < baked->grid.count; cell++) {
            baked->values[cell] = routing.levels[cell] - routing.heights[cell];
        }
    }
    routing_free(&routing);
    return status;
}

Status bake_sediment(BakeJob *job, Baked *baked, Error *error)
{
    (void)error;
    const Baked *rivers = sampler_baked(job->sampler, job->node->inputs[HEIGHT_INPUT]);
    copy_map(rivers, rivers->maps.sediment, baked);
    return TARSUS_OK;
}
