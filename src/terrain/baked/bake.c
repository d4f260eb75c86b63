#include "terrain/baked/bake.h"

#include "base/huge_pages.h"
#include "terrain/baked/climate_nodes.h"
#include "terrain/baked/grid_field.h"
#include "terrain/baked/raster.h"
#include "terrain/baked/shape_masks.h"
#include "terrain/baked/thermal_erosion.h"
#include "terrain/baked/volcanoes.h"
#include "terrain/baked/water_nodes.h"

#include <stdlib.h>
#include <string.h>

void bake_report(void *job, double share)
{
    const BakeJob *bake = job;
    if (bake->watcher.report != NULL) {
        bake->watcher.report(bake->watcher.context, share);
    }
}

Status bake_fill_input(const BakeJob *job, int input, const CellGrid *grid, float *field,
                       Error *error)
{
    Sampler *sampler = NULL;
    TRY(sampler_of_node(job->sampler, job->node->inputs[input], &sampler, error));
    const Status status = sampler_fill_cells(sampler, grid, job->threads, field, error);
    sampler_free(sampler);
    return status;
}

static size_t sample_count(const Raster *raster)
{
    return raster->grid != NULL ? (size_t)raster->grid->count
                                : (size_t)raster->columns * (size_t)raster->rows;
}

static Status bake_image(BakeJob *job, Baked *baked, Error *error)
{
    (void)error;
    memcpy(baked->values, job->node->image.samples, sample_count(&baked->raster) * sizeof(float));
    raster_close(baked->raster.columns, baked->raster.rows, baked->values);
    return TARSUS_OK;
}

static Status bake_erode(BakeJob *job, Baked *baked, Error *error)
{
    const Node *node = job->node;
    Sampler *input = NULL;
    TRY(sampler_of_node(job->sampler, node->inputs[0], &input, error));
    const Status status =
        sampler_fill_map(input, node->resolution, job->threads, baked->values, error);
    sampler_free(input);
    TRY(status);
    return erode(job->terrain, node, job->operators, job->threads, baked->values, error);
}

static Status bake_volcanoes(BakeJob *job, Baked *baked, Error *error)
{
    const int sides[2] = {baked->raster.columns, baked->raster.rows};
    return volcanoes_build(job->terrain, job->node, sides, job->threads, baked->values, error);
}

/* Each fills `values`. */
static Status (*const bakers[NODE_KINDS])(BakeJob *job, Baked *baked, Error *error) = {
    [NODE_IMAGE] = bake_image,
    [NODE_ERODE] = bake_erode,
    [NODE_VOLCANOES] = bake_volcanoes,
    [NODE_RIVERS] = bake_rivers,
    [NODE_FLOW] = bake_flow,
    [NODE_SLOPE] = bake_slope,
    [NODE_CURVATURE] = bake_curvature,
    [NODE_OCCLUSION] = bake_occlusion,
    [NODE_LAKE_DEPTH] = bake_lake_depth,
    [NODE_SEDIMENT] = bake_sediment,
    [NODE_TEMPERATURE] = bake_climate,
    [NODE_MOISTURE] = bake_climate,
};

/* On a planet, a node's `resolution` spans a quarter turn. */
static void lay_out(const TerrainDef *terrain, const Node *node, Baked *baked)
{
    const int *sides = node->resolution;
    baked->raster = (Raster){sides[0], sides[1], .gain = 1};
    if (node_types[node->type].is_on_cells) {
        baked->grid = grid_of_terrain(terrain, sides);
        baked->raster.grid = &baked->grid;
        baked->raster.is_cubic = node->type == NODE_RIVERS;
    } else if (node->type == NODE_IMAGE) {
        baked->raster = node->image;
    } else if (is_planet(terrain)) {
        baked->raster = (Raster){4 * (sides[0] - 1) + 1, 2 * (sides[1] - 1) + 1, .gain = 1};
    }
}

Status bake_node(const BakeJob *job, Baked *baked, Error *error)
{
    lay_out(job->terrain, job->node, baked);
    if (job->node->type == NODE_IMAGE && !is_planet(job->terrain)) {
        return TARSUS_OK;
    }
    baked->values = huge_pages_alloc(sample_count(&baked->raster) * sizeof(float));
    if (baked->values == NULL) {
        return FAIL_MEMORY(error);
    }
    baked->raster.samples = baked->values;
    BakeJob own = *job;
    bake_report(&own, 0);
    const Status status = bakers[job->node->type](&own, baked, error);
    bake_report(&own, 1);
    return status;
}

void baked_free(Baked *baked)
{
    free(baked->values);
    river_maps_free(&baked->maps);
}
