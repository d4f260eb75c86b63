#include "planet/patch.h"

#include "planet/patch_kernels.h"

#include <stdlib.h>
#include <string.h>

/* A graph's values at each point of the swatch. */
typedef struct {
    const Sampler *sampler; /* NULL if the values never change. */
    SamplerScratch *scratch;
    float *values;
} Reading;

struct PatchBuilder {
    const ColourGraphs *palette;
    VertexGrid swatch; /* The patch and a rim of one vertex, for the normals. */
    VertexArrays vertex_arrays;
    uint8_t *bytes;
    bool needs[GROUND_MEASURES];
    Reading masks[MAX_LAYERS], nodes[MAX_LAYERS];
    void *memory; /* Holds all the arrays but the swatch's. */
};

size_t patch_bytes(const PlanetDef *def)
{
    const PatchData *any = NULL;
    return patch_vertices(def)
        * (sizeof *any->positions + sizeof *any->normals + sizeof *any->colours);
}

PatchData patch_in(const PlanetDef *def, void *memory)
{
    PatchData patch = {.positions = memory};
    patch.normals = (void *)(patch.positions + patch_vertices(def));
    patch.colours = (void *)(patch.normals + patch_vertices(def));
    return patch;
}

Status colour_graphs_create(const Planet *planet, const Surface *surface, int threads,
                            ColourGraphs *palette, Error *error)
{
    *palette = (ColourGraphs){.planet = planet, .surface = surface};
    for (int i = 0; i < surface->colours.count; i++) {
        const Layer *layer = &surface->colours.at[i];
        TRY(sampler_of_graph(planet->terrain, layer->mask, threads, &palette->masks[i], error));
        TRY(sampler_of_graph(planet->terrain, layer->node, threads, &palette->nodes[i], error));
    }
    return TARSUS_OK;
}

void colour_graphs_free(ColourGraphs *palette)
{
    for (int i = 0; i < MAX_LAYERS; i++) {
        sampler_free(palette->masks[i]);
        sampler_free(palette->nodes[i]);
    }
    *palette = (ColourGraphs){0};
}

/* Deals out `count` arrays of floats. */
static void deal(float **next, size_t length, float *arrays[], size_t count)
{
    for (size_t i = 0; i < count; i++, *next += length) {
        arrays[i] = *next;
    }
}

static bool allocate(PatchBuilder *builder)
{
    VertexArrays *vertex_arrays = &builder->vertex_arrays;
    const size_t layers = (size_t)builder->palette->surface->colours.count;
    const size_t length = vertex_grid_groups(&builder->swatch) * BLOCK_LANES;
    /* A double for each of the sheaf's arrays leaves room for the bytes too. */
    const size_t size =
        (sizeof *vertex_arrays / sizeof(float *) + layers) * length * sizeof(double);
    builder->memory = lanes_calloc(size);
    if (builder->memory == NULL) {
        return false;
    }
    double *doubles = builder->memory;
    for (size_t axis = 0; axis < 3; axis++, doubles += length) {
        vertex_arrays->positions[axis] = doubles;
    }
    float *next = (void *)doubles;
    deal(&next, length, vertex_arrays->normals, COUNT_OF(vertex_arrays->normals));
    deal(&next, length, vertex_arrays->measures, COUNT_OF(vertex_arrays->measures));
    deal(&next, length, &vertex_arrays->cover, 1);
    deal(&next, length, vertex_arrays->paint, COUNT_OF(vertex_arrays->paint));
    deal(&next, length, vertex_arrays->colours, COUNT_OF(vertex_arrays->colours));
    for (size_t i = 0; i < layers; i++) {
        deal(&next, length, &builder->masks[i].values, 1);
        deal(&next, length, &builder->nodes[i].values, 1);
    }
    builder->bytes = (uint8_t *)next;
    return true;
}

static Status prepare_reading(const Graph *graph, const Sampler *sampler, const VertexGrid *swatch,
                              Reading *reading, Error *error)
{
    const Node *result = graph != NULL ? &graph->nodes[graph->count - 1] : NULL;
    if (result == NULL || result->type == NODE_CONST) {
        for (int i = 0; result != NULL && i < swatch->side * swatch->side; i++) {
            reading->values[i] = (float)result->value;
        }
        return TARSUS_OK;
    }
    reading->sampler = sampler;
    reading->scratch = sampler_scratch(sampler);
    return reading->scratch != NULL ? TARSUS_OK : FAIL_MEMORY(error);
}

Status patch_builder_create(const ColourGraphs *palette, PatchBuilder **builder, Error *error)
{
    PatchBuilder *made = *builder = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->palette = palette;
    VertexGrid *swatch = &made->swatch;
    TRY(vertex_grid_create(palette->planet, palette->planet->def.patch_resolution + 2, swatch,
                           error));
    if (!allocate(made)) {
        return FAIL_MEMORY(error);
    }
    made->needs[MEASURE_ELEVATION] = true; /* For the sea. */
    for (int i = 0; i < palette->surface->colours.count; i++) {
        const Layer *layer = &palette->surface->colours.at[i];
        TRY(prepare_reading(layer->mask, palette->masks[i], swatch, &made->masks[i], error));
        TRY(prepare_reading(layer->node, palette->nodes[i], swatch, &made->nodes[i], error));
        for (int measure = 0; measure < GROUND_MEASURES; measure++) {
            const Band *band = &layer->bands[measure];
            made->needs[measure] |= band->min.given || band->max.given || (int)layer->by == measure;
        }
    }
    return TARSUS_OK;
}

void patch_builder_free(PatchBuilder *builder)
{
    if (builder != NULL) {
        for (int i = 0; i < MAX_LAYERS; i++) {
            sampler_scratch_free(builder->masks[i].scratch);
            sampler_scratch_free(builder->nodes[i].scratch);
        }
        vertex_grid_free(&builder->swatch);
        free(builder->memory);
        free(builder);
    }
}

static Status read_graph(const Reading *reading, const VertexGrid *swatch, Error *error)
{
    const float *const points[] = {swatch->points[0], swatch->points[1], swatch->points[2]};
    return reading->sampler == NULL
        ? TARSUS_OK
        : sampler_fill_points(reading->sampler, reading->scratch, points,
                              (size_t)swatch->side * (size_t)swatch->side, reading->values, error);
}

static void paint_layer(const PatchBuilder *builder, int index, Band elevations)
{
    const Layer *layer = &builder->palette->surface->colours.at[index];
    const VertexArrays *vertex_arrays = &builder->vertex_arrays;
    const float *at = layer->by == MEASURE_NODE ? builder->nodes[index].values
                                                : vertex_arrays->measures[layer->by];
    builder->palette->planet->loops->paint(layer, elevations, builder->masks[index].values, at,
                                           vertex_grid_groups(&builder->swatch), vertex_arrays);
}

static Status colour(const PatchBuilder *builder, Error *error)
{
    const Planet *planet = builder->palette->planet;
    const Surface *surface = builder->palette->surface;
    const VertexArrays *vertex_arrays = &builder->vertex_arrays;
    const size_t groups = vertex_grid_groups(&builder->swatch);
    for (int measure = 0; measure < GROUND_MEASURES; measure++) {
        if (builder->needs[measure]) {
            planet->loops->measure(&builder->swatch, surface, planet->range, (Measure)measure,
                                   vertex_arrays);
        }
    }
    for (int channel = 0; channel < 3; channel++) {
        planet->loops->fill(BARE_LEVEL, groups, vertex_arrays->colours[channel]);
    }
    for (int i = 0; i < surface->colours.count; i++) {
        TRY(read_graph(&builder->masks[i], &builder->swatch, error));
        TRY(read_graph(&builder->nodes[i], &builder->swatch, error));
        paint_layer(builder, i, (Band){.min.given = surface->colours.at[i].over_sea});
    }
    planet->loops->flood(surface, groups, vertex_arrays);
    for (int i = 0; i < surface->colours.count; i++) {
        if (surface->colours.at[i].over_sea) {
            paint_layer(builder, i, (Band){.max.given = true});
        }
    }
    planet->loops->pack(vertex_arrays->colours[0], vertex_arrays->colours[1],
                        vertex_arrays->colours[2], groups, builder->bytes);
    return TARSUS_OK;
}

Status patch_build(PatchBuilder *builder, PatchKey key, const PatchData *patch, Error *error)
{
    const Planet *planet = builder->palette->planet;
    const VertexArrays *vertex_arrays = &builder->vertex_arrays;
    TRY(vertex_grid_fill(planet, patch_vertex(&planet->def, key, -1, -1), &builder->swatch, error));
    planet->loops->shape(&builder->swatch, planet->def.radius,
                         planet_cell_size(&planet->def, key.level), vertex_arrays);
    TRY(colour(builder, error));
    const size_t side = (size_t)planet->def.patch_resolution;
    for (size_t row = 0; row < side; row++) {
        const size_t from = (row + 1) * (side + 2) + 1;
        planet->loops->interleave(vertex_arrays, from, side, patch->positions + row * side,
                                  patch->normals[row * side]);
        memcpy(patch->colours + row * side, builder->bytes + from * sizeof *patch->colours,
               side * sizeof *patch->colours);
    }
    return TARSUS_OK;
}
