#include "export/heightmap/map_pixels.h"

#include "base/huge_pages.h"
#include "export/heightmap/heightmap.h"
#include "planet/planet.h"
#include "terrain/fresh_water/water_build.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAP_BLOCK_COLUMNS = 512,
    MAP_BLOCK_ROWS = SAMPLER_ROWS,
    MAP_BLOCK_FLOATS = (MAP_BLOCK_COLUMNS + 2) * (MAP_BLOCK_ROWS + 2), /* With the margin. */
    /* The graphs: the heights, then each layer's mask, then each layer's node. */
    HEIGHT_GRAPH = 0,
    FIRST_MASK_GRAPH,
    FIRST_NODE_GRAPH = FIRST_MASK_GRAPH + MAX_LAYERS,
    GRAPH_COUNT = FIRST_NODE_GRAPH + MAX_LAYERS
};

typedef struct {
    SamplerScratch *scratch[GRAPH_COUNT];
    float *values[GRAPH_COUNT];
    GroundSlope *rises; /* This and the next are for a planet. */
    double *polarities;
    WaterSample *water;
    HeightStats stats;
} MapWorker;

struct MapPixels {
    MapPixelsDef def;
    Projection projection;
    Planet *planet;                 /* If there is one, it owns the sampler of the heights. */
    Sampler *samplers[GRAPH_COUNT]; /* NULL where there is no graph. */
    WaterMap *water;                /* NULL if the map shows none. */
    float *kept;                    /* Every height, or NULL. */
    bool range_is_known;
    MapWorker workers[];
};

static const HeightStats empty_stats = {.range = {HUGE_VAL, -HUGE_VAL}};

static Status prepare_graphs(MapPixels *pixels, Error *error)
{
    const MapPixelsDef *def = &pixels->def;
    if (def->node != NULL) {
        TRY(sampler_of_graph(def->terrain, def->node, def->threads, &pixels->samplers[HEIGHT_GRAPH],
                             error));
    } else if (is_planet(def->terrain)) {
        TRY(planet_create(def->terrain, def->threads, &pixels->planet, error));
        pixels->samplers[HEIGHT_GRAPH] = pixels->planet->sampler;
    } else {
        TRY(sampler_of_heights(def->terrain, def->threads, &pixels->samplers[HEIGHT_GRAPH], error));
    }
    if (def->look.style == MAP_COLOUR || def->look.style == MAP_RELIEF) {
        TRY(water_map_of_surface(def->terrain, def->look.surface, def->threads, &pixels->water,
                                 error));
    }
    const Layers *layers = map_look_layers(&def->look);
    for (int i = 0; i < layers->count; i++) {
        TRY(sampler_of_graph(def->terrain, layers->at[i].mask, def->threads,
                             &pixels->samplers[FIRST_MASK_GRAPH + i], error));
        if (layers->at[i].node != NULL) {
            TRY(sampler_of_graph(def->terrain, layers->at[i].node, def->threads,
                                 &pixels->samplers[FIRST_NODE_GRAPH + i], error));
        }
    }
    return TARSUS_OK;
}

static Status prepare_worker(const MapPixels *pixels, MapWorker *worker, Error *error)
{
    worker->stats = empty_stats;
    if (pixels->water != NULL) {
        worker->water = malloc(MAP_BLOCK_FLOATS * sizeof *worker->water);
        if (worker->water == NULL) {
            return FAIL_MEMORY(error);
        }
    }
    if (is_planet(pixels->def.terrain)) {
        worker->rises = malloc(MAP_BLOCK_FLOATS * sizeof *worker->rises);
        worker->polarities = malloc(MAP_BLOCK_FLOATS * sizeof *worker->polarities);
        if (worker->rises == NULL || worker->polarities == NULL) {
            return FAIL_MEMORY(error);
        }
    }
    for (int i = 0; i < GRAPH_COUNT; i++) {
        if (pixels->samplers[i] != NULL) {
            worker->scratch[i] = sampler_scratch(pixels->samplers[i]);
            worker->values[i] = malloc(MAP_BLOCK_FLOATS * sizeof(float));
            if (worker->scratch[i] == NULL || worker->values[i] == NULL) {
                return FAIL_MEMORY(error);
            }
        }
    }
    return TARSUS_OK;
}

Status map_pixels_create(const MapPixelsDef *def, MapPixels **pixels, Error *error)
{
    MapPixels *made = *pixels = calloc(1, sizeof *made + (size_t)def->workers * sizeof(MapWorker));
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->def = *def;
    TRY(prepare_graphs(made, error));
    for (int i = 0; i < def->workers; i++) {
        TRY(prepare_worker(made, &made->workers[i], error));
    }
    made->def.look.wraps = def->terrain->tileable;
    /* The kept heights have no margin beyond the edges of the map. */
    const bool reads_beyond = def->terrain->tileable && style_traits[def->look.style].margin > 0;
    /* If this allocation fails, the heights are evaluated twice, with the same result. */
    made->kept = def->keep && !reads_beyond
        ? huge_pages_alloc((size_t)def->resolution[0] * (size_t)def->resolution[1] * sizeof(float))
        : NULL;
    return TARSUS_OK;
}

void map_pixels_destroy(MapPixels *pixels)
{
    if (pixels == NULL) {
        return;
    }
    for (int graph = 0; graph < GRAPH_COUNT; graph++) {
        for (int i = 0; i < pixels->def.workers; i++) {
            sampler_scratch_free(pixels->workers[i].scratch[graph]);
            free(pixels->workers[i].values[graph]);
        }
        sampler_free(graph == HEIGHT_GRAPH && pixels->planet != NULL ? NULL
                                                                     : pixels->samplers[graph]);
    }
    planet_free(pixels->planet);
    for (int i = 0; i < pixels->def.workers; i++) {
        free(pixels->workers[i].rises);
        free(pixels->workers[i].polarities);
        free(pixels->workers[i].water);
    }
    water_map_free(pixels->water);
    free(pixels->kept);
    free(pixels);
}

void map_pixels_set_projection(MapPixels *pixels, Projection projection)
{
    pixels->projection = projection;
}

static int blocks_across(const Window *whole)
{
    return (whole->columns + MAP_BLOCK_COLUMNS - 1) / MAP_BLOCK_COLUMNS;
}

static int block_count(const Window *whole)
{
    return blocks_across(whole) * ((whole->rows + MAP_BLOCK_ROWS - 1) / MAP_BLOCK_ROWS);
}

static Window block_window(const Window *whole, int index)
{
    const int column = index % blocks_across(whole) * MAP_BLOCK_COLUMNS;
    const int row = index / blocks_across(whole) * MAP_BLOCK_ROWS;
    Window part = *whole;
    part.first_column += column;
    part.first_row += row;
    part.columns = clamp_int(whole->columns - column, 1, MAP_BLOCK_COLUMNS);
    part.rows = clamp_int(whole->rows - row, 1, MAP_BLOCK_ROWS);
    return part;
}

static Window with_margin(Window window, int margin, bool wraps)
{
    if (wraps) {
        return (Window){{window.resolution[0], window.resolution[1]},
                        window.first_column - margin,
                        window.first_row - margin,
                        window.columns + 2 * margin,
                        window.rows + 2 * margin};
    }
    const int left = clamp_int(window.first_column, 0, margin);
    const int top = clamp_int(window.first_row, 0, margin);
    window.first_column -= left;
    window.first_row -= top;
    window.columns =
        clamp_int(window.columns + left + margin, 1, window.resolution[0] - window.first_column);
    window.rows = clamp_int(window.rows + top + margin, 1, window.resolution[1] - window.first_row);
    return window;
}

static PointSampler point_sampler_for(const MapPixels *pixels, const MapWorker *worker, int graph)
{
    return (PointSampler){pixels->def.terrain, pixels->samplers[graph], worker->scratch[graph]};
}

static Status find_heights(const MapPixels *pixels, MapWorker *worker, int margin, MapBlock *block,
                           Error *error)
{
    const Window *window = &block->window;
    const Window wide = with_margin(*window, margin, pixels->def.terrain->tileable);
    float *corner = worker->values[HEIGHT_GRAPH];
    block->stride = (size_t)wide.columns;
    if (pixels->kept != NULL) {
        block->stride = (size_t)wide.resolution[0];
        corner = pixels->kept + (size_t)wide.first_row * block->stride + wide.first_column;
    }
    block->heights = corner + (size_t)(window->first_row - wide.first_row) * block->stride
        + (window->first_column - wide.first_column);
    if (pixels->kept != NULL && pixels->range_is_known) {
        return TARSUS_OK;
    }
    const PointSampler sampler = point_sampler_for(pixels, worker, HEIGHT_GRAPH);
    return projection_fill(&pixels->projection, &sampler, &wide, corner, block->stride, error);
}

/*
 * A planet's slopes are sampled at each point instead of between pixels, so that they match across
 * the edges of faces.
 */
static Status find_slopes(const MapPixels *pixels, MapWorker *worker, MapBlock *block, Error *error)
{
    const Window *window = &block->window;
    const Projection *projection = &pixels->projection;
    const PointSampler sampler = point_sampler_for(pixels, worker, HEIGHT_GRAPH);
    const double pixel = projection->size[0] / projection->radius / (window->resolution[0] - 1);
    Vec3 points[MAP_BLOCK_COLUMNS];
    GroundSample ground[MAP_BLOCK_COLUMNS];
    for (int row = 0, first = 0; row < window->rows; row++, first += window->columns) {
        for (int i = 0; i < window->columns; i++) {
            points[i] = projection_vertex(projection, window->resolution, window->first_column + i,
                                          window->first_row + row);
        }
        TRY(point_sampler_ground(&sampler, points, window->columns, pixel, ground, error));
        for (int i = 0; i < window->columns; i++) {
            worker->rises[first + i] = ground[i].rise;
            worker->polarities[first + i] = surface_polarity(points[i]);
        }
    }
    block->rises = worker->rises;
    block->polarities = worker->polarities;
    return TARSUS_OK;
}

static Status find_layers(const MapPixels *pixels, MapWorker *worker, MapBlock *block, Error *error)
{
    for (int graph = FIRST_MASK_GRAPH; graph < GRAPH_COUNT; graph++) {
        if (pixels->samplers[graph] != NULL) {
            const PointSampler sampler = point_sampler_for(pixels, worker, graph);
            TRY(projection_fill(&pixels->projection, &sampler, &block->window,
                                worker->values[graph], (size_t)block->window.columns, error));
        }
    }
    for (int i = 0; i < MAX_LAYERS; i++) {
        block->masks[i] = worker->values[FIRST_MASK_GRAPH + i];
        block->nodes[i] = worker->values[FIRST_NODE_GRAPH + i];
    }
    return TARSUS_OK;
}

static void find_water(const MapPixels *pixels, MapWorker *worker, MapBlock *block)
{
    const Window *window = &block->window;
    const double *size = pixels->projection.size;
    const double steps[] = {size[0] / (window->resolution[0] - 1),
                            size[1] / (window->resolution[1] - 1)};
    for (int row = 0; row < window->rows; row++) {
        for (int column = 0; column < window->columns; column++) {
            const int x = window->first_column + column;
            const int z = window->first_row + row;
            const Vec3 position = is_planet(pixels->def.terrain)
                ? projection_vertex(&pixels->projection, window->resolution, x, z)
                : vec(x * steps[0] - size[0] / 2, 0, z * steps[1] - size[1] / 2);
            worker->water[row * window->columns + column] =
                water_at(pixels->water, position,
                         (double)block->heights[(size_t)row * block->stride + (size_t)column],
                         greater(steps[0], steps[1]));
        }
    }
    block->water_map = pixels->water;
    block->water = worker->water;
}

static void widen(HeightRange *range, double lowest, double highest)
{
    *range = (HeightRange){lesser(range->lowest, lowest), greater(range->highest, highest)};
}

/* Each column's extremes come first, since compilers vectorise that and not one running minimum. */
static void add_range(const MapBlock *block, HeightStats *stats)
{
    const int columns = block->window.columns;
    float lowest[MAP_BLOCK_COLUMNS];
    float highest[MAP_BLOCK_COLUMNS];
    memcpy(lowest, block->heights, (size_t)columns * sizeof(float));
    memcpy(highest, block->heights, (size_t)columns * sizeof(float));
    for (int row = 1; row < block->window.rows; row++) {
        const float *heights = block->heights + (size_t)row * block->stride;
        for (int i = 0; i < columns; i++) {
            const float low = heights[i] < lowest[i] ? heights[i] : lowest[i];
            const float high = heights[i] > highest[i] ? heights[i] : highest[i];
            lowest[i] = low;
            highest[i] = high;
        }
    }
    for (int i = 0; i < columns; i++) {
        widen(&stats->range, (double)lowest[i], (double)highest[i]);
    }
}

/* The ends are rounded as heights are, so that a plain at exactly 0.1 is not outside 0:0.1. */
static void count_clipped(const MapBlock *block, const int owned[2], HeightRange range,
                          HeightStats *stats)
{
    const Window *window = &block->window;
    const float lowest = (float)range.lowest;
    const float highest = (float)range.highest;
    unsigned below = 0;
    unsigned above = 0;
    for (int row = window->first_row < owned[1]; row < window->rows; row++) {
        const float *heights = block->heights + (size_t)row * block->stride;
        for (int i = window->first_column < owned[0]; i < window->columns; i++) {
            below += heights[i] < lowest;
            above += heights[i] > highest;
        }
    }
    stats->below += below;
    stats->above += above;
}

Status map_pixels_scan_range(MapPixels *pixels, const Window *window, int worker, Error *error)
{
    for (int i = 0; i < block_count(window); i++) {
        MapBlock block = {.window = block_window(window, i)};
        TRY(find_heights(pixels, &pixels->workers[worker], 0, &block, error));
        add_range(&block, &pixels->workers[worker].stats);
    }
    return TARSUS_OK;
}

void map_pixels_end_range_scan(MapPixels *pixels)
{
    pixels->def.look.range = map_pixels_stats(pixels).range;
    pixels->range_is_known = true;
}

static void convert(const MapPixelsDef *def, const MapBlock *block, uint8_t *out, size_t stride)
{
    if (def->look.style != MAP_HEIGHT) {
        style_paint(&def->look, block, out, stride);
        return;
    }
    const size_t count = (size_t)block->window.columns;
    for (size_t row = 0; row < (size_t)block->window.rows; row++) {
        const float *heights = block->heights + row * block->stride;
        void *samples = out + row * stride;
        if (def->floats) {
            memcpy(samples, heights, count * sizeof *heights);
        } else {
            heightmap_quantise(heights, count, def->look.range, samples);
        }
    }
}

Status map_pixels_fill(MapPixels *pixels, const Window *window, const int owned[2], int worker,
                       void *samples, Error *error)
{
    const MapPixelsDef *def = &pixels->def;
    MapWorker *mine = &pixels->workers[worker];
    const StyleTraits *traits = &style_traits[def->look.style];
    const bool on_planet = is_planet(def->terrain);
    const size_t pixel_size = (size_t)traits->channels * (size_t)map_sample_size(def);
    const size_t stride = (size_t)window->columns * pixel_size;
    for (int i = 0; i < block_count(window); i++) {
        MapBlock block = {.window = block_window(window, i)};
        TRY(find_heights(pixels, mine, on_planet ? 0 : traits->margin, &block, error));
        TRY(on_planet && traits->margin > 0 ? find_slopes(pixels, mine, &block, error) : TARSUS_OK);
        TRY(find_layers(pixels, mine, &block, error));
        if (pixels->water != NULL) {
            find_water(pixels, mine, &block);
        }
        if (!pixels->range_is_known) {
            add_range(&block, &mine->stats);
        }
        if (def->count_clip) {
            count_clipped(&block, owned, def->look.range, &mine->stats);
        }
        const size_t offset = (size_t)(block.window.first_row - window->first_row) * stride
            + (size_t)(block.window.first_column - window->first_column) * pixel_size;
        convert(def, &block, (uint8_t *)samples + offset, stride);
    }
    return TARSUS_OK;
}

HeightStats map_pixels_stats(const MapPixels *pixels)
{
    HeightStats sum = empty_stats;
    for (int i = 0; i < pixels->def.workers; i++) {
        const HeightStats *stats = &pixels->workers[i].stats;
        widen(&sum.range, stats->range.lowest, stats->range.highest);
        sum.below += stats->below;
        sum.above += stats->above;
    }
    return sum;
}
