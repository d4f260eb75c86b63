#include "render/model/planet_colour.h"

#include "base/parallel.h"
#include "planet/lat_lon.h"
#include "planet/planet.h"
#include "terrain/build/point_sampler.h"
#include "terrain/graph/graph.h"

#include <stdlib.h>

/* The graphs: the heights, then each layer's mask, then each layer's node. */
enum {
    HEIGHTS,
    FIRST_MASK,
    FIRST_NODE = FIRST_MASK + MAX_LAYERS,
    GRAPHS = FIRST_NODE + MAX_LAYERS
};

typedef struct {
    PointSampler probes[GRAPHS];
    Status status;
    Error error;
} Worker;

struct PlanetColours {
    const Planet *planet;
    const Surface *surface;
    Sampler *samplers[GRAPHS]; /* NULL for the heights, and for a graph that is only a constant. */
    float constants[GRAPHS];
    int worker_count;
    Worker workers[];
};

static Status add_probes(PlanetColours *soil, int index, const Sampler *sampler, Error *error)
{
    for (Worker *worker = soil->workers; worker < soil->workers + soil->worker_count; worker++) {
        worker->probes[index] =
            (PointSampler){soil->planet->terrain, sampler, sampler_scratch(sampler)};
        if (worker->probes[index].scratch == NULL) {
            return FAIL_MEMORY(error);
        }
    }
    return TARSUS_OK;
}

static Status add_graph(PlanetColours *soil, int index, const Graph *graph, Error *error)
{
    if (graph == NULL || graph_is_constant(graph)) {
        soil->constants[index] = graph != NULL ? (float)graph->nodes[0].value : 0;
        return TARSUS_OK;
    }
    TRY(sampler_of_graph(soil->planet->terrain, graph, soil->worker_count, &soil->samplers[index],
                         error));
    return add_probes(soil, index, soil->samplers[index], error);
}

Status planet_colours_create(const Planet *planet, const Surface *surface, int threads,
                             PlanetColours **soil, Error *error)
{
    const int workers = parallel_threads(threads);
    PlanetColours *made = *soil = calloc(1, sizeof *made + (size_t)workers * sizeof(Worker));
    if (made == NULL) {
        return FAIL_MEMORY(error);
    }
    made->planet = planet;
    made->surface = surface;
    made->worker_count = workers;
    for (int i = 0; i < surface->colours.count; i++) {
        TRY(add_graph(made, FIRST_MASK + i, surface->colours.at[i].mask, error));
        TRY(add_graph(made, FIRST_NODE + i, surface->colours.at[i].node, error));
    }
    return add_probes(made, HEIGHTS, planet->sampler, error);
}

void planet_colours_free(PlanetColours *soil)
{
    for (int graph = 0; soil != NULL && graph < GRAPHS; graph++) {
        for (int i = 0; i < soil->worker_count; i++) {
            sampler_scratch_free(soil->workers[i].probes[graph].scratch);
        }
        sampler_free(soil->samplers[graph]);
    }
    free(soil);
}

/* A graph's values at the points that are wanted, and 0 at the rest. */
static void find_values(const PlanetColours *soil, Worker *worker, int graph, const Vec3 ups[],
                        const bool wanted[], int count, float values[])
{
    Vec3 chosen[MAX_COLOUR_QUERIES];
    float found[MAX_COLOUR_QUERIES];
    int taken = 0;
    for (int i = 0; i < count; i++) {
        chosen[taken] = ups[i];
        found[taken] = soil->constants[graph];
        taken += wanted[i];
    }
    if (taken > 0 && soil->samplers[graph] != NULL && worker->status == TARSUS_OK) {
        worker->status =
            point_sampler_values(&worker->probes[graph], chosen, taken, found, &worker->error);
    }
    for (int i = 0, next = 0; i < count; i++) {
        values[i] = wanted[i] ? found[next++] : 0;
    }
}

static void find_layer(const PlanetColours *soil, Worker *worker, int layer, const Vec3 ups[],
                       int count, Spot spots[])
{
    bool wanted[MAX_COLOUR_QUERIES] = {0};
    float values[MAX_COLOUR_QUERIES];
    for (int i = 0; i < count; i++) {
        wanted[i] = bands_cover(soil->surface->colours.at[layer].bands, spots[i].measures, 1) > 0;
    }
    find_values(soil, worker, FIRST_MASK + layer, ups, wanted, count, values);
    for (int i = 0; i < count; i++) {
        spots[i].masks[layer] = values[i];
        wanted[i] = values[i] > 0;
    }
    find_values(soil, worker, FIRST_NODE + layer, ups, wanted, count, values);
    for (int i = 0; i < count; i++) {
        spots[i].nodes[layer] = values[i];
    }
}

void planet_colours_at(PlanetColours *soil, int worker, const ColourQuery queries[], int count)
{
    Worker *mine = &soil->workers[worker];
    const Surface *surface = soil->surface;
    const PlanetDef *def = &soil->planet->def;
    Vec3 ups[MAX_COLOUR_QUERIES];
    double steps[MAX_COLOUR_QUERIES];
    GroundSample ground[MAX_COLOUR_QUERIES];
    Spot spots[MAX_COLOUR_QUERIES];
    for (int i = 0; i < count; i++) {
        ups[i] = vec_unit_or(queries[i].point, vec(0, 1, 0));
        steps[i] = greater(queries[i].grain, planet_cell_size(def, def->levels - 1)) / def->radius;
        ground[i] = (GroundSample){0};
    }
    if (count > 0 && mine->status == TARSUS_OK) {
        mine->status = point_sampler_ground_by_steps(&mine->probes[HEIGHTS], ups, steps, count,
                                                     ground, &mine->error);
    }
    for (int i = 0; i < count; i++) {
        spots[i] = (Spot){.measures = {[MEASURE_ELEVATION] = surface_elevation(
                                           surface, soil->planet->range, ground[i].height),
                                       [MEASURE_HEIGHT] = ground[i].height,
                                       [MEASURE_SLOPE] = surface_slope(ground[i].rise),
                                       [MEASURE_POLARITY] = surface_polarity(ups[i])}};
    }
    for (int layer = 0; layer < surface->colours.count && count > 0; layer++) {
        find_layer(soil, mine, layer, ups, count, spots);
    }
    for (int i = 0; i < count; i++) {
        const Vec3 east = east_at(ups[i]);
        const Vec3 lean =
            vec_along(vec_scale(east, ground[i].rise.x), vec_cross(east, ups[i]), ground[i].rise.z);
        *queries[i].answer = (GroundColour){vec_unit_or(vec_sub(ups[i], lean), ups[i]),
                                            surface_colour(surface, &spots[i]), ground[i].height};
    }
}

Status planet_colours_check(const PlanetColours *soil, Error *error)
{
    for (const Worker *at = soil->workers; at < soil->workers + soil->worker_count; at++) {
        if (at->status != TARSUS_OK) {
            return FAIL(error, at->status, "%s", at->error.message);
        }
    }
    return TARSUS_OK;
}
