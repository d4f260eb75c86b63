#include "export/heightmap/map_pixels.h"

#include "base/huge_pages.h"
#include "export/heightmap/heightmap.h"
#include "planet/planet.h"

#include <stdlib.h>
#include <string.h>

enum {
    PATCH_COLUMNS = 512,
    PATCH_ROWS = SAMPLER_ROWS,
    PATCH_FLOATS = (PATCH_COLUMNS + 2) * (PATCH_ROWS + 2), /* With the margin. */
    /* The graphs: the heights, then each layer's mask, then each layer's node. */
    HEIGHTS = 0,
    FIRST_MASK,
    FIRST_NODE = FIRST_MASK + MAX_LAYERS,
    GRAPHS = FIRST_NODE + MAX_LAYERS
};

typedef struct {
    SamplerScratch *scratch[GRAPHS];
    float *values[GRAPHS];
    Rise *rises; /* This and the next are for a planet. */
    double *polarities;
    HeightStats tally;
} Worker;

struct MapPixels {
    MapPixelsDef def;
    Projection projection;
    Planet *planet;            /* If there is one, it owns the sampler of the heights. */
    Sampler *samplers[GRAPHS]; /* NULL where there is no graph. */
    float *kept;               /* Every height, or NULL. */
    bool surveyed;
    Worker workers[];
};

static const HeightStats nothing_met = {.range = {HUGE_VAL, -HUGE_VAL}};

static Status prepare_graphs(MapPixels *pixels, Error *error)
{
    const MapPixelsDef *def = &pixels->def;
    if (is_planet(def->terrain)) {
        TRY(planet_create(def->terrain, def->threads, &pixels->planet, error));
        pixels->samplers[HEIGHTS] = pixels->planet->sampler;
    } else {
        TRY(sampler_of_heights(def->terrain, def->threads, &pixels->samplers[HEIGHTS], error));
    }
    const Layers *layers = map_look_layers(&def->look);
    for (int i = 0; i < layers->count; i++) {
        TRY(sampler_of_graph(def->terrain, layers->at[i].mask, def->threads,
                             &pixels->samplers[FIRST_MASK + i], error));
        if (layers->at[i].node != NULL) {
            TRY(sampler_of_graph(def->terrain, layers->at[i].node, def->threads,
                                 &pixels->samplers[FIRST_NODE + i], error));
        }
    }
    return TARSUS_OK;
}

static Status prepare_worker(const MapPixels *pixels, Worker *worker, Error *error)
{
    worker->tally = nothing_met;
    if (is_planet(pixels->def.terrain)) {
        worker->rises = malloc(PATCH_FLOATS * sizeof *worker->rises);
        worker->polarities = malloc(PATCH_FLOATS * sizeof *worker->polarities);
        if (worker->rises == NULL || worker->polarities == NULL) {
            return FAIL_MEMORY(error);
        }
    }
    for (int i = 0; i < GRAPHS; i++) {
        if (pixels->samplers[i] != NULL) {
            worker->scratch[i] = sampler_scratch(pixels->samplers[i]);
            worker->values[i] = malloc(PATCH_FLOATS * sizeof(float));
            if (worker->scratch[i] == NULL || worker->values[i] == NULL) {
                return FAIL_MEMORY(error);
            }
        }
    }
    return TARSUS_OK;
}

Status map_pixels_create(const MapPixelsDef *def, MapPixels **pixels, Error *error)
{
    MapPixels *made = *pixels = calloc(1, sizeof *made + (size_t)def->workers * sizeof(Worker));
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->def = *def;
    TRY(prepare_graphs(made, error));
    for (int i = 0; i < def->workers; i++) {
        TRY(prepare_worker(made, &made->workers[i], error));
    }
    /* Without the memory the heights are evaluated twice, which gives the same. */
    made->kept = def->keep
        ? huge_pages_alloc((size_t)def->resolution[0] * (size_t)def->resolution[1] * sizeof(float))
        : NULL;
    return TARSUS_OK;
}

void map_pixels_destroy(MapPixels *pixels)
{
    if (pixels == NULL) {
        return;
    }
    for (int graph = 0; graph < GRAPHS; graph++) {
        for (int i = 0; i < pixels->def.workers; i++) {
            sampler_scratch_free(pixels->workers[i].scratch[graph]);
            free(pixels->workers[i].values[graph]);
        }
        sampler_free(graph == HEIGHTS && pixels->planet != NULL ? NULL : pixels->samplers[graph]);
    }
    planet_free(pixels->planet);
    for (int i = 0; i < pixels->def.workers; i++) {
        free(pixels->workers[i].rises);
        free(pixels->workers[i].polarities);
    }
    free(pixels->kept);
    free(pixels);
}

void map_pixels_project(MapPixels *pixels, Projection projection)
{
    pixels->projection = projection;
}

static int patches_across(const Window *whole)
{
    return (whole->columns + PATCH_COLUMNS - 1) / PATCH_COLUMNS;
}

static int patch_count(const Window *whole)
{
    return patches_across(whole) * ((whole->rows + PATCH_ROWS - 1) / PATCH_ROWS);
}

static Window patch_window(const Window *whole, int index)
{
    const int column = index % patches_across(whole) * PATCH_COLUMNS;
    const int row = index / patches_across(whole) * PATCH_ROWS;
    Window part = *whole;
    part.first_column += column;
    part.first_row += row;
    part.columns = clamp_int(whole->columns - column, 1, PATCH_COLUMNS);
    part.rows = clamp_int(whole->rows - row, 1, PATCH_ROWS);
    return part;
}

static Window with_margin(Window window, int margin)
{
    const int left = clamp_int(window.first_column, 0, margin);
    const int top = clamp_int(window.first_row, 0, margin);
    window.first_column -= left;
    window.first_row -= top;
    window.columns =
        clamp_int(window.columns + left + margin, 1, window.resolution[0] - window.first_column);
    window.rows = clamp_int(window.rows + top + margin, 1, window.resolution[1] - window.first_row);
    return window;
}

static PointSampler probe_of(const MapPixels *pixels, const Worker *worker, int graph)
{
    return (PointSampler){pixels->def.terrain, pixels->samplers[graph], worker->scratch[graph]};
}

static Status find_heights(const MapPixels *pixels, Worker *worker, int margin, MapBlock *patch,
                           Error *error)
{
    const Window *window = &patch->window;
    const Window wide = with_margin(*window, margin);
    float *corner = worker->values[HEIGHTS];
    patch->stride = (size_t)wide.columns;
    if (pixels->kept != NULL) {
        patch->stride = (size_t)wide.resolution[0];
        corner = pixels->kept + (size_t)wide.first_row * patch->stride + wide.first_column;
    }
    patch->heights = corner + (size_t)(window->first_row - wide.first_row) * patch->stride
        + (window->first_column - wide.first_column);
    if (pixels->kept != NULL && pixels->surveyed) {
        return TARSUS_OK;
    }
    const PointSampler probe = probe_of(pixels, worker, HEIGHTS);
    return projection_fill(&pixels->projection, &probe, &wide, corner, patch->stride, error);
}

/* A planet's slopes are not taken between pixels, so that a place has the same on every edge. */
static Status find_slopes(const MapPixels *pixels, Worker *worker, MapBlock *patch, Error *error)
{
    const Window *window = &patch->window;
    const Projection *projection = &pixels->projection;
    const PointSampler probe = probe_of(pixels, worker, HEIGHTS);
    const double pixel = projection->size[0] / projection->radius / (window->resolution[0] - 1);
    Vec3 points[PATCH_COLUMNS];
    GroundSample ground[PATCH_COLUMNS];
    for (int row = 0, first = 0; row < window->rows; row++, first += window->columns) {
        for (int i = 0; i < window->columns; i++) {
            points[i] = projection_vertex(projection, window->resolution, window->first_column + i,
                                          window->first_row + row);
        }
        TRY(point_sampler_ground(&probe, points, window->columns, pixel, ground, error));
        for (int i = 0; i < window->columns; i++) {
            worker->rises[first + i] = ground[i].rise;
            worker->polarities[first + i] = surface_polarity(points[i]);
        }
    }
    patch->rises = worker->rises;
    patch->polarities = worker->polarities;
    return TARSUS_OK;
}

static Status find_layers(const MapPixels *pixels, Worker *worker, MapBlock *patch, Error *error)
{
    for (int graph = FIRST_MASK; graph < GRAPHS; graph++) {
        if (pixels->samplers[graph] != NULL) {
            const PointSampler probe = probe_of(pixels, worker, graph);
            TRY(projection_fill(&pixels->projection, &probe, &patch->window, worker->values[graph],
                                (size_t)patch->window.columns, error));
        }
    }
    for (int i = 0; i < MAX_LAYERS; i++) {
        patch->masks[i] = worker->values[FIRST_MASK + i];
        patch->nodes[i] = worker->values[FIRST_NODE + i];
    }
    return TARSUS_OK;
}

static void widen(HeightRange *range, double lowest, double highest)
{
    *range = (HeightRange){lesser(range->lowest, lowest), greater(range->highest, highest)};
}

/* Each column's extremes come first, since compilers vectorise that and not one running minimum. */
static void tally_range(const MapBlock *patch, HeightStats *tally)
{
    const int columns = patch->window.columns;
    float lowest[PATCH_COLUMNS];
    float highest[PATCH_COLUMNS];
    memcpy(lowest, patch->heights, (size_t)columns * sizeof(float));
    memcpy(highest, patch->heights, (size_t)columns * sizeof(float));
    for (int row = 1; row < patch->window.rows; row++) {
        const float *heights = patch->heights + (size_t)row * patch->stride;
        for (int i = 0; i < columns; i++) {
            const float low = heights[i] < lowest[i] ? heights[i] : lowest[i];
            const float high = heights[i] > highest[i] ? heights[i] : highest[i];
            lowest[i] = low;
            highest[i] = high;
        }
    }
    for (int i = 0; i < columns; i++) {
        widen(&tally->range, (double)lowest[i], (double)highest[i]);
    }
}

/* The ends are rounded as heights are, so that a plain at exactly 0.1 is not outside 0:0.1. */
static void tally_clipping(const MapBlock *patch, const int owned[2], HeightRange range,
                           HeightStats *tally)
{
    const Window *window = &patch->window;
    const float lowest = (float)range.lowest;
    const float highest = (float)range.highest;
    unsigned below = 0;
    unsigned above = 0;
    for (int row = window->first_row < owned[1]; row < window->rows; row++) {
        const float *heights = patch->heights + (size_t)row * patch->stride;
        for (int i = window->first_column < owned[0]; i < window->columns; i++) {
            below += heights[i] < lowest;
            above += heights[i] > highest;
        }
    }
    tally->below += below;
    tally->above += above;
}

Status map_pixels_survey(MapPixels *pixels, const Window *window, int worker, Error *error)
{
    for (int i = 0; i < patch_count(window); i++) {
        MapBlock patch = {.window = patch_window(window, i)};
        TRY(find_heights(pixels, &pixels->workers[worker], 0, &patch, error));
        tally_range(&patch, &pixels->workers[worker].tally);
    }
    return TARSUS_OK;
}

void map_pixels_end_survey(MapPixels *pixels)
{
    pixels->def.look.range = map_pixels_tally(pixels).range;
    pixels->surveyed = true;
}

static void convert(const MapPixelsDef *def, const MapBlock *patch, uint8_t *out, size_t stride)
{
    if (def->look.style != MAP_HEIGHT) {
        style_paint(&def->look, patch, out, stride);
        return;
    }
    const size_t count = (size_t)patch->window.columns;
    for (size_t row = 0; row < (size_t)patch->window.rows; row++) {
        const float *heights = patch->heights + row * patch->stride;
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
    Worker *mine = &pixels->workers[worker];
    const StyleTraits *traits = &style_traits[def->look.style];
    const bool is_round = is_planet(def->terrain);
    const size_t pixel_size = (size_t)traits->channels * (size_t)map_sample_size(def);
    const size_t stride = (size_t)window->columns * pixel_size;
    for (int i = 0; i < patch_count(window); i++) {
        MapBlock patch = {.window = patch_window(window, i)};
        TRY(find_heights(pixels, mine, is_round ? 0 : traits->margin, &patch, error));
        TRY(is_round && traits->margin > 0 ? find_slopes(pixels, mine, &patch, error) : TARSUS_OK);
        TRY(find_layers(pixels, mine, &patch, error));
        if (!pixels->surveyed) {
            tally_range(&patch, &mine->tally);
        }
        if (def->count_clip) {
            tally_clipping(&patch, owned, def->look.range, &mine->tally);
        }
        const size_t offset = (size_t)(patch.window.first_row - window->first_row) * stride
            + (size_t)(patch.window.first_column - window->first_column) * pixel_size;
        convert(def, &patch, (uint8_t *)samples + offset, stride);
    }
    return TARSUS_OK;
}

HeightStats map_pixels_tally(const MapPixels *pixels)
{
    HeightStats sum = nothing_met;
    for (int i = 0; i < pixels->def.workers; i++) {
        const HeightStats *tally = &pixels->workers[i].tally;
        widen(&sum.range, tally->range.lowest, tally->range.highest);
        sum.below += tally->below;
        sum.above += tally->above;
    }
    return sum;
}
