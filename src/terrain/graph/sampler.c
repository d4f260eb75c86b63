#include "terrain/graph/sampler.h"

#include "base/parallel.h"
#include "terrain/baked/raster.h"
#include "terrain/baked/thermal_erosion.h"
#include "terrain/baked/volcanoes.h"
#include "terrain/graph/evaluate.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { VERTICES_PER_THREAD = 1 << 16 }; /* With fewer, starting it costs more than it saves. */

/* What a sampler made for one node. */
typedef struct {
    float *samples;
    bool is_needed;
} Baked;

struct Sampler {
    TerrainDef terrain;
    const SimdPath *path;
    const Operators *operators;
    Evaluator evaluator;
    /* This and `baked` are indexed by node. Both are NULL if the sampler uses another's rasters. */
    Raster *rasters;
    Baked *baked;
};

Status sampler_fill(const Sampler *sampler, SamplerScratch *scratch, const Window *window,
                    float *out, size_t stride, Error *error)
{
    const int columns =
        clamp_int(window->columns, 1, BLOCK_SAMPLES / clamp_int(window->rows, 1, SAMPLER_ROWS));
    const int rows = BLOCK_SAMPLES / columns;
    for (int row = 0; row < window->rows; row += rows) {
        for (int column = 0; column < window->columns; column += columns) {
            const Block block = {&sampler->terrain,
                                 sampler->path,
                                 sampler->operators,
                                 {window->resolution[0], window->resolution[1]},
                                 window->first_column + column,
                                 window->first_row + row,
                                 clamp_int(window->columns - column, 1, columns),
                                 .rows = clamp_int(window->rows - row, 1, rows)};
            float *corner = out + (size_t)row * stride + column;
            TRY(evaluate_block(&sampler->evaluator, scratch, &block, corner, stride, error));
        }
    }
    return TARSUS_OK;
}

Status sampler_fill_points(const Sampler *sampler, SamplerScratch *scratch, const float *const p[3],
                           size_t count, float *out, Error *error)
{
    for (size_t first = 0; first < count; first += BLOCK_SAMPLES) {
        const Block block = {&sampler->terrain,
                             sampler->path,
                             sampler->operators,
                             .resolution = {2, 2},
                             .columns = count - first < BLOCK_SAMPLES ? (int)(count - first)
                                                                      : BLOCK_SAMPLES,
                             .rows = 1,
                             .points = {p[0] + first, p[1] + first, p[2] + first}};
        TRY(evaluate_block(&sampler->evaluator, scratch, &block, out + first, 0, error));
    }
    return TARSUS_OK;
}

SamplerScratch *sampler_scratch(const Sampler *sampler)
{
    const int on_grid = sampler->evaluator.on_grid.slot_count;
    const int at_points = sampler->evaluator.at_points.slot_count;
    const size_t slots = (size_t)(on_grid > at_points ? on_grid : at_points);
    const size_t bytes = sizeof(SamplerScratch) + slots * sizeof(Samples);
    /* Not cleared, so that the spares which a graph has no use for take no memory. */
    return aligned_alloc(_Alignof(SamplerScratch), bytes);
}

void sampler_scratch_free(SamplerScratch *scratch)
{
    free(scratch);
}

/* A whole map, being filled a strip at a time. */
typedef struct {
    const Sampler *sampler;
    const int *resolution;
    float *out;
    SamplerScratch *scratch[MAX_THREADS];
    size_t first_failed[MAX_THREADS]; /* SIZE_MAX for none. */
} MapFill;

static Status fill_strip(const MapFill *map, size_t strip, int worker, Error *error)
{
    const int columns = map->resolution[0];
    const int first_row = (int)strip * SAMPLER_ROWS;
    const Window window = {{columns, map->resolution[1]},
                           .first_row = first_row,
                           .columns = columns,
                           .rows = clamp_int(map->resolution[1] - first_row, 1, SAMPLER_ROWS)};
    float *out = map->out + (size_t)first_row * (size_t)columns;
    return sampler_fill(map->sampler, map->scratch[worker], &window, out, (size_t)columns, error);
}

static void strip_job(void *context, size_t strip, int worker)
{
    MapFill *map = context;
    if (strip < map->first_failed[worker] && fill_strip(map, strip, worker, NULL) != TARSUS_OK) {
        map->first_failed[worker] = strip;
    }
}

Status sampler_fill_map(const Sampler *sampler, const int resolution[2], int threads, float *out,
                        Error *error)
{
    const size_t work = (size_t)resolution[0] * (size_t)resolution[1];
    threads = clamp_int((int)(work / VERTICES_PER_THREAD), 1, parallel_threads(threads));
    MapFill map = {sampler, resolution, .out = out};
    Status status = TARSUS_OK;
    for (int i = 0; i < threads && status == TARSUS_OK; i++) {
        map.first_failed[i] = SIZE_MAX;
        map.scratch[i] = sampler_scratch(sampler);
        status = map.scratch[i] != NULL ? TARSUS_OK : FAIL_MEMORY(error);
    }
    if (status == TARSUS_OK) {
        parallel_for(((size_t)resolution[1] - 1) / SAMPLER_ROWS + 1, threads, strip_job, &map);
        size_t failed = SIZE_MAX;
        for (int i = 0; i < threads; i++) {
            failed = map.first_failed[i] < failed ? map.first_failed[i] : failed;
        }
        /* Fill the first strip that failed again, to get its message. */
        status = failed != SIZE_MAX ? fill_strip(&map, failed, 0, error) : TARSUS_OK;
    }
    for (int i = 0; i < threads; i++) {
        sampler_scratch_free(map.scratch[i]);
    }
    return status;
}

/* The baked nodes that the input needs come before it, and so are ready. */
static Status fill_input(const Sampler *sampler, const Node *node, int threads, float *values,
                         Error *error)
{
    Sampler *input = NULL;
    TRY(sampler_of_node(sampler, node->inputs[0], &input, error));
    const Status status = sampler_fill_map(input, node->resolution, threads, values, error);
    sampler_free(input);
    return status;
}

/* On a planet, a node's `resolution` spans a quarter turn. */
static Raster raster_of(const TerrainDef *terrain, const Node *node)
{
    const int *sides = node->resolution;
    return node->type == NODE_IMAGE ? node->image
        : is_planet(terrain) ? (Raster){4 * (sides[0] - 1) + 1, 2 * (sides[1] - 1) + 1, .gain = 1}
                             : (Raster){sides[0], sides[1], .gain = 1};
}

static Status bake(const Sampler *sampler, int index, int threads, Error *error)
{
    const Node *node = &sampler->evaluator.graph.nodes[index];
    Raster *raster = &sampler->rasters[index];
    *raster = raster_of(&sampler->terrain, node);
    if (node->type == NODE_IMAGE && !is_planet(&sampler->terrain)) {
        return TARSUS_OK;
    }
    const size_t size = (size_t)raster->columns * (size_t)raster->rows * sizeof(float);
    float *values = malloc(size);
    if (values == NULL) {
        return FAIL_MEMORY(error);
    }
    raster->samples = sampler->baked[index].samples = values;
    if (node->type == NODE_IMAGE) {
        raster_close(raster->columns, raster->rows, memcpy(values, node->image.samples, size));
        return TARSUS_OK;
    }
    if (node->type == NODE_VOLCANOES) {
        return volcanoes_build(&sampler->terrain, node, (int[]){raster->columns, raster->rows},
                               threads, values, error);
    }
    TRY(fill_input(sampler, node, threads, values, error));
    return erode(&sampler->terrain, node, sampler->operators, threads, values, error);
}

static Status bake_all(Sampler *sampler, int threads, Error *error)
{
    const Graph *graph = &sampler->evaluator.graph;
    Baked *baked = sampler->baked = calloc((size_t)graph->count, sizeof *baked);
    sampler->evaluator.rasters = sampler->rasters = calloc((size_t)graph->count, sizeof(Raster));
    if (baked == NULL || sampler->rasters == NULL) {
        return FAIL_MEMORY(error);
    }
    baked[graph->count - 1].is_needed = true;
    for (int i = graph->count - 1; i >= 0; i--) {
        for (int input = 0; input < graph->nodes[i].input_count && baked[i].is_needed; input++) {
            baked[graph->nodes[i].inputs[input]].is_needed = true;
        }
    }
    for (int i = 0; i < graph->count; i++) {
        if (baked[i].is_needed && node_types[graph->nodes[i].type].role == ROLE_RASTER) {
            TRY(bake(sampler, i, threads, error));
        }
    }
    return TARSUS_OK;
}

static Status prepare(Sampler *sampler, int threads, Error *error)
{
    Evaluator *evaluator = &sampler->evaluator;
    if (sampler->path == NULL) {
        TRY(simd_path_choose(&sampler->path, error));
    }
    sampler->operators = operators_for(sampler->path);
    TRY(program_compile(&sampler->terrain, &evaluator->graph, ON_GRID, &evaluator->on_grid, error));
    TRY(program_compile(&sampler->terrain, &evaluator->graph, AT_POINTS, &evaluator->at_points,
                        error));
    return evaluator->rasters == NULL ? bake_all(sampler, threads, error) : TARSUS_OK;
}

static Status create(const Sampler *plan, int threads, Sampler **sampler, Error *error)
{
    Sampler *made = malloc(sizeof *made);
    *sampler = NULL;
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    *made = *plan;
    const Status status = prepare(made, threads, error);
    if (status == TARSUS_OK) {
        *sampler = made;
    } else {
        sampler_free(made);
    }
    return status;
}

static Graph graph_or_zero(const Graph *graph)
{
    static const Node zero = {.type = NODE_CONST};
    return graph != NULL ? *graph : (Graph){&zero, 1};
}

Status sampler_of_heights(const TerrainDef *terrain, int threads, Sampler **sampler, Error *error)
{
    const Sampler plan = {*terrain,
                          .evaluator = {graph_or_zero(terrain->height),
                                        .scale = (float)terrain->height_scale,
                                        .limit = (float)MAX_HEIGHT}};
    return create(&plan, threads, sampler, error);
}

Status sampler_of_graph(const TerrainDef *terrain, const Graph *graph, int threads,
                        Sampler **sampler, Error *error)
{
    const Sampler plan = {*terrain,
                          .evaluator = {graph_or_zero(graph), .scale = 1, .limit = FLT_MAX}};
    return create(&plan, threads, sampler, error);
}

Status sampler_of_node(const Sampler *whole, int index, Sampler **sampler, Error *error)
{
    const Sampler plan = {whole->terrain, whole->path,
                          .evaluator = {{whole->evaluator.graph.nodes, index + 1},
                                        .rasters = whole->evaluator.rasters,
                                        .scale = 1,
                                        .limit = FLT_MAX}};
    return create(&plan, 1, sampler, error);
}

void sampler_free(Sampler *sampler)
{
    if (sampler != NULL) {
        for (int i = 0; sampler->baked != NULL && i < sampler->evaluator.graph.count; i++) {
            free(sampler->baked[i].samples);
        }
        free(sampler->baked);
        free(sampler->rasters);
        program_free(&sampler->evaluator.on_grid);
        program_free(&sampler->evaluator.at_points);
        free(sampler);
    }
}
