#include "terrain/graph/sampler.h"

#include "base/parallel.h"
#include "terrain/baked/bake_store.h"
#include "terrain/graph/evaluate.h"

#include <float.h>
#include <stdlib.h>

enum { VERTICES_PER_THREAD = 1 << 16 }; /* With fewer, starting it costs more than it saves. */

enum { POINTS_PER_BATCH = 1024 };

struct Sampler {
    TerrainDef terrain;
    const SimdPath *path;
    const Operators *operators;
    Evaluator evaluator;
    const Baked **baked; /* Indexed by node, like the evaluator's rasters. */
    /* These two are NULL if the sampler uses the baked nodes of another. */
    Raster *rasters;
    BakeStore *store;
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

/* A whole map or a whole cube, being filled a strip at a time. */
typedef struct {
    const Sampler *sampler;
    Window whole;         /* On a cube, its rows are those of all the faces. */
    const CellGrid *cube; /* Or NULL. */
    float *out;
    SamplerScratch *scratch[MAX_THREADS];
    size_t first_failed[MAX_THREADS]; /* SIZE_MAX for none. */
} MapFill;

static Status fill_cube_cells(const MapFill *map, int32_t first, int32_t end, int worker,
                              Error *error)
{
    const int side = map->cube->columns;
    float p[3][POINTS_PER_BATCH];
    for (; first < end; first += POINTS_PER_BATCH) {
        const int count = clamp_int(end - first, 1, POINTS_PER_BATCH);
        for (int i = 0; i < count; i++) {
            const int line = (first + i) / side;
            const int face = line / side;
            const GridPoint place = {face, (first + i) % side, line % side};
            const Vec3 direction = cell_grid_direction(map->cube, place);
            for (int axis = 0; axis < 3; axis++) {
                p[axis][i] = (float)vec_axis(direction, axis);
            }
        }
        TRY(sampler_fill_points(map->sampler, map->scratch[worker],
                                (const float *[]){p[0], p[1], p[2]}, (size_t)count,
                                map->out + first, error));
    }
    return TARSUS_OK;
}

static Status fill_strip(const MapFill *map, size_t strip, int worker, Error *error)
{
    Window window = map->whole;
    window.first_row = (int)strip * SAMPLER_ROWS;
    window.rows = clamp_int(map->whole.rows - window.first_row, 1, SAMPLER_ROWS);
    if (map->cube != NULL) {
        return fill_cube_cells(map, window.first_row * window.columns,
                               (window.first_row + window.rows) * window.columns, worker, error);
    }
    const size_t stride = (size_t)window.columns;
    float *out = map->out + (size_t)window.first_row * stride;
    return sampler_fill(map->sampler, map->scratch[worker], &window, out, stride, error);
}

static void strip_job(void *context, size_t strip, int worker)
{
    MapFill *map = context;
    if (strip < map->first_failed[worker] && fill_strip(map, strip, worker, NULL) != TARSUS_OK) {
        map->first_failed[worker] = strip;
    }
}

static Status fill_whole(MapFill *map, int threads, Error *error)
{
    const size_t work = (size_t)map->whole.columns * (size_t)map->whole.rows;
    threads = clamp_int((int)(work / VERTICES_PER_THREAD), 1, parallel_threads(threads));
    Status status = TARSUS_OK;
    for (int i = 0; i < threads && status == TARSUS_OK; i++) {
        map->first_failed[i] = SIZE_MAX;
        map->scratch[i] = sampler_scratch(map->sampler);
        status = map->scratch[i] != NULL ? TARSUS_OK : FAIL_MEMORY(error);
    }
    if (status == TARSUS_OK) {
        parallel_for(((size_t)map->whole.rows - 1) / SAMPLER_ROWS + 1, threads, strip_job, map);
        size_t failed = SIZE_MAX;
        for (int i = 0; i < threads; i++) {
            failed = map->first_failed[i] < failed ? map->first_failed[i] : failed;
        }
        /* Fill the first strip that failed again, to get its message. */
        status = failed != SIZE_MAX ? fill_strip(map, failed, 0, error) : TARSUS_OK;
    }
    for (int i = 0; i < threads; i++) {
        sampler_scratch_free(map->scratch[i]);
    }
    return status;
}

Status sampler_fill_map(const Sampler *sampler, const int resolution[2], int threads, float *out,
                        Error *error)
{
    const Window whole = {
        {resolution[0], resolution[1]}, .columns = resolution[0], .rows = resolution[1]};
    return fill_whole(&(MapFill){sampler, whole, .out = out}, threads, error);
}

Status sampler_fill_cells(const Sampler *sampler, const CellGrid *grid, int threads, float *field,
                          Error *error)
{
    const int repeated = grid->topology == GRID_WRAPPED ? 1 : 0;
    const Window whole = {{grid->columns + repeated, grid->rows + repeated},
                          .columns = grid->columns,
                          .rows = cell_grid_lines(grid)};
    const CellGrid *cube = grid->topology == GRID_CUBE ? grid : NULL;
    return fill_whole(&(MapFill){sampler, whole, cube, .out = field}, threads, error);
}

const Baked *sampler_baked(const Sampler *sampler, int index)
{
    return sampler->baked[index];
}

const Baked *sampler_next_rivers(const Sampler *sampler, int *index)
{
    const Graph *graph = &sampler->evaluator.graph;
    while (++*index < graph->count) {
        if (graph->nodes[*index].type == NODE_RIVERS && sampler->baked[*index] != NULL) {
            return sampler->baked[*index];
        }
    }
    return NULL;
}

/* Goes through the nodes in order, so the baked nodes that one draws on are ready before it. */
static Status borrow_needed(Sampler *sampler, bool is_needed[], uint64_t keys[], int threads,
                            Error *error)
{
    const Graph *graph = &sampler->evaluator.graph;
    int last_baked = -1;
    is_needed[graph->count - 1] = true;
    for (int i = graph->count - 1; i >= 0; i--) {
        for (int input = 0; input < graph->nodes[i].input_count && is_needed[i]; input++) {
            is_needed[graph->nodes[i].inputs[input]] = true;
        }
        if (last_baked < 0 && node_types[graph->nodes[i].type].role == ROLE_RASTER) {
            last_baked = i;
        }
    }
    for (int i = 0; i <= last_baked; i++) {
        const Node *node = &graph->nodes[i];
        keys[i] = bake_key(&sampler->terrain, node, keys);
        if (is_needed[i] && node_types[node->type].role == ROLE_RASTER) {
            const BakeJob job = {&sampler->terrain, graph->nodes,       node,
                                 sampler,           sampler->operators, .threads = threads};
            TRY(bake_store_borrow(sampler->store, job, keys[i], &sampler->baked[i], error));
            sampler->rasters[i] = sampler->baked[i]->raster;
        }
    }
    return TARSUS_OK;
}

static Status bake_all(Sampler *sampler, int threads, Error *error)
{
    if (sampler->terrain.bakes != NULL) {
        sampler->store = bake_store_retain(sampler->terrain.bakes);
    } else {
        TRY(bake_store_create(&sampler->store, error));
    }
    const size_t count = (size_t)sampler->evaluator.graph.count;
    sampler->baked = (const Baked **)calloc(count, sizeof(const Baked *));
    sampler->evaluator.rasters = sampler->rasters = calloc(count, sizeof(Raster));
    bool *is_needed = calloc(count, sizeof *is_needed);
    uint64_t *keys = calloc(count, sizeof *keys);
    const Status status =
        sampler->baked != NULL && sampler->rasters != NULL && is_needed != NULL && keys != NULL
        ? borrow_needed(sampler, is_needed, keys, threads, error)
        : FAIL_MEMORY(error);
    free(is_needed);
    free(keys);
    return status;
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
                                        .limit = FLT_MAX},
                          .baked = whole->baked};
    return create(&plan, 1, sampler, error);
}

void sampler_free(Sampler *sampler)
{
    if (sampler != NULL) {
        if (sampler->store != NULL && sampler->baked != NULL) {
            bake_store_return(sampler->store, sampler->baked, sampler->evaluator.graph.count);
            free((void *)sampler->baked);
        }
        bake_store_release(sampler->store);
        free(sampler->rasters);
        program_free(&sampler->evaluator.on_grid);
        program_free(&sampler->evaluator.at_points);
        free(sampler);
    }
}
