#include "planet/patch.h"

#include "base/invariant.h"
#include "planet/patch_kernels.h"
#include "terrain/fresh_water/water_build.h"

#include <stdlib.h>
#include <string.h>

/* A graph's values at each vertex of the grid. */
typedef struct {
    const Sampler *sampler; /* NULL if the values never change. */
    SamplerScratch *scratch;
    float *values;
} GraphValues;

struct PatchBuilder {
    const ColourGraphs *graphs;
    VertexGrid grid; /* The patch and a rim of one vertex, for the normals. */
    VertexArrays arrays;
    uint8_t *bytes;
    bool needs[GROUND_MEASURES];
    GraphValues masks[MAX_LAYERS], nodes[MAX_LAYERS];
    void *memory; /* Holds all the arrays except those of `grid`. */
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
                            ColourGraphs *graphs, Error *error)
{
    *graphs = (ColourGraphs){.planet = planet, .surface = surface};
    for (int i = 0; i < surface->colours.count; i++) {
        const Layer *layer = &surface->colours.at[i];
        TRY(sampler_of_graph(planet->terrain, layer->mask, threads, &graphs->masks[i], error));
        TRY(sampler_of_graph(planet->terrain, layer->node, threads, &graphs->nodes[i], error));
    }
    return water_map_of_surface(planet->terrain, surface, threads, &graphs->water, error);
}

void colour_graphs_free(ColourGraphs *graphs)
{
    for (int i = 0; i < MAX_LAYERS; i++) {
        sampler_free(graphs->masks[i]);
        sampler_free(graphs->nodes[i]);
    }
    water_map_free(graphs->water);
    *graphs = (ColourGraphs){0};
}

/* Points `count` arrays at consecutive runs of `length` floats, and advances `next` past them. */
static void carve_arrays(float **next, size_t length, float *arrays[], size_t count)
{
    for (size_t i = 0; i < count; i++, *next += length) {
        arrays[i] = *next;
    }
}

static bool allocate(PatchBuilder *builder)
{
    VertexArrays *arrays = &builder->arrays;
    const size_t layers = (size_t)builder->graphs->surface->colours.count;
    const size_t length = vertex_grid_groups(&builder->grid) * BLOCK_LANES;
    /* Allowing a double for each element of each vertex array leaves room for `bytes` too. */
    const size_t size = (sizeof *arrays / sizeof(float *) + layers) * length * sizeof(double);
    builder->memory = lanes_calloc(size);
    if (builder->memory == NULL) {
        return false;
    }
    double *doubles = builder->memory;
    for (size_t axis = 0; axis < 3; axis++, doubles += length) {
        arrays->positions[axis] = doubles;
    }
    float *next = (void *)doubles;
    carve_arrays(&next, length, arrays->normals, COUNT_OF(arrays->normals));
    carve_arrays(&next, length, arrays->measures, COUNT_OF(arrays->measures));
    carve_arrays(&next, length, &arrays->cover, 1);
    carve_arrays(&next, length, arrays->paint, COUNT_OF(arrays->paint));
    carve_arrays(&next, length, arrays->colours, COUNT_OF(arrays->colours));
    for (size_t i = 0; i < layers; i++) {
        carve_arrays(&next, length, &builder->masks[i].values, 1);
        carve_arrays(&next, length, &builder->nodes[i].values, 1);
    }
    builder->bytes = (uint8_t *)next;
    return true;
}

static Status prepare_graph_values(const Graph *graph, const Sampler *sampler,
                                   const VertexGrid *grid, GraphValues *graph_values, Error *error)
{
    const Node *result = graph != NULL ? &graph->nodes[graph->count - 1] : NULL;
    if (result == NULL || result->type == NODE_CONST) {
        for (int i = 0; result != NULL && i < grid->side * grid->side; i++) {
            graph_values->values[i] = (float)result->value;
        }
        return TARSUS_OK;
    }
    graph_values->sampler = sampler;
    graph_values->scratch = sampler_scratch(sampler);
    return graph_values->scratch != NULL ? TARSUS_OK : FAIL_MEMORY(error);
}

Status patch_builder_create(const ColourGraphs *graphs, PatchBuilder **builder, Error *error)
{
    PatchBuilder *made = *builder = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->graphs = graphs;
    VertexGrid *grid = &made->grid;
    TRY(vertex_grid_create(graphs->planet, graphs->planet->def.patch_resolution + 2, grid, error));
    if (!allocate(made)) {
        return FAIL_MEMORY(error);
    }
    made->needs[MEASURE_ELEVATION] = true; /* For the sea. */
    for (int i = 0; i < graphs->surface->colours.count; i++) {
        const Layer *layer = &graphs->surface->colours.at[i];
        TRY(prepare_graph_values(layer->mask, graphs->masks[i], grid, &made->masks[i], error));
        TRY(prepare_graph_values(layer->node, graphs->nodes[i], grid, &made->nodes[i], error));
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
        vertex_grid_free(&builder->grid);
        free(builder->memory);
        free(builder);
    }
}

static Status read_graph(const GraphValues *graph_values, const VertexGrid *grid, Error *error)
{
    const float *const points[] = {grid->points[0], grid->points[1], grid->points[2]};
    return graph_values->sampler == NULL
        ? TARSUS_OK
        : sampler_fill_points(graph_values->sampler, graph_values->scratch, points,
                              (size_t)grid->side * (size_t)grid->side, graph_values->values, error);
}

static void paint_layer(const PatchBuilder *builder, int index, Band elevations)
{
    const Layer *layer = &builder->graphs->surface->colours.at[index];
    const VertexArrays *arrays = &builder->arrays;
    const float *at =
        layer->by == MEASURE_NODE ? builder->nodes[index].values : arrays->measures[layer->by];
    builder->graphs->planet->kernels->paint(layer, elevations, builder->masks[index].values, at,
                                            vertex_grid_groups(&builder->grid), arrays);
}

static void paint_water(const PatchBuilder *builder, double footprint)
{
    const WaterMap *map = builder->graphs->water;
    const VertexGrid *grid = &builder->grid;
    float *const *channels = builder->arrays.colours;
    for (int i = 0; map != NULL && i < grid->side * grid->side; i++) {
        const Vec3 position = vertex_grid_position(builder->graphs->planet, grid, i);
        const Vec3 painted = water_paint(
            map, water_at(map, position, (double)grid->heights[i], footprint),
            vec((double)channels[0][i], (double)channels[1][i], (double)channels[2][i]));
        for (int channel = 0; channel < 3; channel++) {
            channels[channel][i] = (float)vec_axis(painted, channel);
        }
    }
}

static Status colour(const PatchBuilder *builder, double cell, Error *error)
{
    const Planet *planet = builder->graphs->planet;
    const Surface *surface = builder->graphs->surface;
    const VertexArrays *arrays = &builder->arrays;
    const size_t groups = vertex_grid_groups(&builder->grid);
    for (int measure = 0; measure < GROUND_MEASURES; measure++) {
        if (builder->needs[measure]) {
            planet->kernels->measure(&builder->grid, surface, planet->range, (Measure)measure,
                                     arrays);
        }
    }
    for (int channel = 0; channel < 3; channel++) {
        planet->kernels->fill(BARE_LEVEL, groups, arrays->colours[channel]);
    }
    for (int i = 0; i < surface->colours.count; i++) {
        TRY(read_graph(&builder->masks[i], &builder->grid, error));
        TRY(read_graph(&builder->nodes[i], &builder->grid, error));
        paint_layer(builder, i, (Band){.min.given = surface->colours.at[i].over_sea});
    }
    planet->kernels->paint_sea(surface, groups, arrays);
    for (int i = 0; i < surface->colours.count; i++) {
        if (surface->colours.at[i].over_sea) {
            paint_layer(builder, i, (Band){.max.given = true});
        }
    }
    paint_water(builder, cell);
    planet->kernels->pack(arrays->colours[0], arrays->colours[1], arrays->colours[2], groups,
                          builder->bytes);
    return TARSUS_OK;
}

Status patch_build(PatchBuilder *builder, PatchKey key, const PatchData *patch, Error *error)
{
    ASSERT(key.level >= 0 && key.level < builder->graphs->planet->def.levels);
    ASSERT(key.column >= 0 && key.column < 1 << key.level && key.row >= 0
           && key.row < 1 << key.level);
    const Planet *planet = builder->graphs->planet;
    const VertexArrays *arrays = &builder->arrays;
    TRY(vertex_grid_fill(planet, patch_vertex(&planet->def, key, -1, -1), &builder->grid, error));
    planet->kernels->shape(&builder->grid, planet->def.radius,
                           planet_cell_size(&planet->def, key.level), arrays);
    TRY(colour(builder, planet_cell_size(&planet->def, key.level), error));
    const size_t side = (size_t)planet->def.patch_resolution;
    for (size_t row = 0; row < side; row++) {
        const size_t from = (row + 1) * (side + 2) + 1;
        planet->kernels->interleave(arrays, from, side, patch->positions + row * side,
                                    patch->normals[row * side]);
        memcpy(patch->colours + row * side, builder->bytes + from * sizeof *patch->colours,
               side * sizeof *patch->colours);
    }
    return TARSUS_OK;
}
