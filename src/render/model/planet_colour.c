#include "render/model/planet_colour.h"

#include "base/parallel.h"
#include "planet/lat_lon.h"
#include "planet/planet.h"
#include "terrain/build/point_sampler.h"
#include "terrain/graph/graph.h"

#include <stdlib.h>

/* The graphs: the heights, then each layer's mask, then each layer's node. */
enum {
    HEIGHT_GRAPH,
    FIRST_MASK_GRAPH,
    FIRST_NODE_GRAPH = FIRST_MASK_GRAPH + MAX_LAYERS,
    COLOUR_GRAPH_COUNT = FIRST_NODE_GRAPH + MAX_LAYERS
};

typedef struct {
    PointSampler point_samplers[COLOUR_GRAPH_COUNT];
    Status status;
    Error error;
} ColourWorker;

struct PlanetColours {
    const Planet *planet;
    const Surface *surface;
    const WaterMap *water;
    Sampler *samplers[COLOUR_GRAPH_COUNT]; /* NULL for the heights, and for a graph that is only a
                                              constant. */
    float constants[COLOUR_GRAPH_COUNT];
    int worker_count;
    ColourWorker workers[];
};

static Status add_point_samplers(PlanetColours *colours, int index, const Sampler *sampler,
                                 Error *error)
{
    for (ColourWorker *worker = colours->workers; worker < colours->workers + colours->worker_count;
         worker++) {
        worker->point_samplers[index] =
            (PointSampler){colours->planet->terrain, sampler, sampler_scratch(sampler)};
        if (worker->point_samplers[index].scratch == NULL) {
            return FAIL_MEMORY(error);
        }
    }
    return TARSUS_OK;
}

static Status add_graph(PlanetColours *colours, int index, const Graph *graph, Error *error)
{
    if (graph == NULL || graph_is_constant(graph)) {
        colours->constants[index] = graph != NULL ? (float)graph->nodes[0].value : 0;
        return TARSUS_OK;
    }
    TRY(sampler_of_graph(colours->planet->terrain, graph, colours->worker_count,
                         &colours->samplers[index], error));
    return add_point_samplers(colours, index, colours->samplers[index], error);
}

Status planet_colours_create(const Planet *planet, const Surface *surface, const WaterMap *water,
                             int threads, PlanetColours **colours, Error *error)
{
    const int workers = parallel_threads(threads);
    PlanetColours *made = *colours =
        calloc(1, sizeof *made + (size_t)workers * sizeof(ColourWorker));
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->planet = planet;
    made->surface = surface;
    made->water = water;
    made->worker_count = workers;
    for (int i = 0; i < surface->colours.count; i++) {
        TRY(add_graph(made, FIRST_MASK_GRAPH + i, surface->colours.at[i].mask, error));
        TRY(add_graph(made, FIRST_NODE_GRAPH + i, surface->colours.at[i].node, error));
    }
    return add_point_samplers(made, HEIGHT_GRAPH, planet->sampler, error);
}

void planet_colours_free(PlanetColours *colours)
{
    for (int graph = 0; colours != NULL && graph < COLOUR_GRAPH_COUNT; graph++) {
        for (int i = 0; i < colours->worker_count; i++) {
            sampler_scratch_free(colours->workers[i].point_samplers[graph].scratch);
        }
        sampler_free(colours->samplers[graph]);
    }
    free(colours);
}

/* A graph's values at the points that are wanted, and 0 at the rest. */
static void find_values(const PlanetColours *colours, ColourWorker *worker, int graph,
                        const Vec3 ups[], const bool wanted[], int count, float values[])
{
    Vec3 chosen[MAX_COLOUR_QUERIES];
    float found[MAX_COLOUR_QUERIES];
    int taken = 0;
    for (int i = 0; i < count; i++) {
        chosen[taken] = ups[i];
        found[taken] = colours->constants[graph];
        taken += wanted[i];
    }
    if (taken > 0 && colours->samplers[graph] != NULL && worker->status == TARSUS_OK) {
        worker->status = point_sampler_values(&worker->point_samplers[graph], chosen, taken, found,
                                              &worker->error);
    }
    for (int i = 0, next = 0; i < count; i++) {
        values[i] = wanted[i] ? found[next++] : 0;
    }
}

static void find_layer(const PlanetColours *colours, ColourWorker *worker, int layer,
                       const Vec3 ups[], int count, SurfaceSample spots[])
{
    bool wanted[MAX_COLOUR_QUERIES] = {0};
    float values[MAX_COLOUR_QUERIES];
    for (int i = 0; i < count; i++) {
        wanted[i] =
            bands_cover(colours->surface->colours.at[layer].bands, spots[i].measures, 1) > 0;
    }
    find_values(colours, worker, FIRST_MASK_GRAPH + layer, ups, wanted, count, values);
    for (int i = 0; i < count; i++) {
        spots[i].masks[layer] = values[i];
        wanted[i] = values[i] > 0;
    }
    find_values(colours, worker, FIRST_NODE_GRAPH + layer, ups, wanted, count, values);
    for (int i = 0; i < count; i++) {
        spots[i].nodes[layer] = values[i];
    }
}

void planet_colours_at(PlanetColours *colours, int worker, const ColourQuery queries[], int count)
{
    ColourWorker *mine = &colours->workers[worker];
    const Surface *surface = colours->surface;
    const PlanetDef *def = &colours->planet->def;
    Vec3 ups[MAX_COLOUR_QUERIES];
    double steps[MAX_COLOUR_QUERIES];
    GroundSample ground[MAX_COLOUR_QUERIES];
    SurfaceSample spots[MAX_COLOUR_QUERIES];
    for (int i = 0; i < count; i++) {
        ups[i] = vec_unit_or(queries[i].point, vec(0, 1, 0));
        steps[i] =
            greater(queries[i].footprint, planet_cell_size(def, def->levels - 1)) / def->radius;
        ground[i] = (GroundSample){0};
    }
    if (count > 0 && mine->status == TARSUS_OK) {
        mine->status = point_sampler_ground_by_steps(&mine->point_samplers[HEIGHT_GRAPH], ups,
                                                     steps, count, ground, &mine->error);
    }
    for (int i = 0; i < count; i++) {
        spots[i] =
            (SurfaceSample){.measures = {[MEASURE_ELEVATION] = surface_elevation(
                                             surface, colours->planet->range, ground[i].height),
                                         [MEASURE_HEIGHT] = ground[i].height,
                                         [MEASURE_SLOPE] = surface_slope(ground[i].rise),
                                         [MEASURE_POLARITY] = surface_polarity(ups[i])}};
    }
    for (int layer = 0; layer < surface->colours.count && count > 0; layer++) {
        find_layer(colours, mine, layer, ups, count, spots);
    }
    for (int i = 0; i < count; i++) {
        const Vec3 east = east_at(ups[i]);
        const Vec3 lean =
            vec_along(vec_scale(east, ground[i].rise.x), vec_cross(east, ups[i]), ground[i].rise.z);
        const WaterSample water =
            water_at(colours->water, ups[i], ground[i].height, queries[i].footprint);
        *queries[i].answer =
            (GroundColour){vec_unit_or(vec_sub(ups[i], lean), ups[i]),
                           water_paint(colours->water, water, surface_colour(surface, &spots[i])),
                           ground[i].height, water};
    }
}

Status planet_colours_check(const PlanetColours *colours, Error *error)
{
    for (const ColourWorker *at = colours->workers; at < colours->workers + colours->worker_count;
         at++) {
        if (at->status != TARSUS_OK) {
            return FAIL(error, at->status, "%s", at->error.message);
        }
    }
    return TARSUS_OK;
}
