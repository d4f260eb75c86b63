#include "terrain/fresh_water/water_build.h"

#include "terrain/baked/bake.h"
#include "terrain/build/point_sampler.h"
#include "terrain/fresh_water/lakes.h"
#include "terrain/fresh_water/river_network.h"

#include <stdlib.h>

enum { PLACES_IN_BATCH = 512 };

int water_source_node(const TerrainDef *terrain)
{
    const Graph *graph = terrain->height;
    if (graph == NULL || !has_ground(terrain)) {
        return -1;
    }
    bool is_in_place[MAX_GRAPH_NODES] = {false};
    is_in_place[graph->count - 1] = true;
    for (int i = graph->count - 1; i >= 0; i--) {
        const Node *node = &graph->nodes[i];
        const NodeRole role = node_types[node->type].role;
        if (is_in_place[i] && node->type == NODE_RIVERS) {
            return i;
        }
        for (int input = 0; input < node->input_count; input++) {
            is_in_place[node->inputs[input]] |=
                is_in_place[i] && role != ROLE_AFFINE && role != ROLE_BEND;
        }
    }
    return -1;
}

static Status find_beds(const PointSampler *ground, const WaterMap *map, float *beds, Error *error)
{
    const double unit = map->radius > 0 ? map->radius : map->size[0];
    Vec3 points[PLACES_IN_BATCH];
    for (int32_t first = 0; first < map->point_count; first += PLACES_IN_BATCH) {
        const int batch = clamp_int(map->point_count - first, 0, PLACES_IN_BATCH);
        for (int i = 0; i < batch; i++) {
            points[i] = vec_scale(map->points[first + i].place, 1 / unit);
        }
        TRY(point_sampler_values(ground, points, batch, beds + first, error));
    }
    return TARSUS_OK;
}

/* The node says where the water is, and the terrain's final heights say how high. */
static Status fill_map(const PointSampler *ground, const RiverMaps *rivers, int threads,
                       WaterMap *map, float *heights, float *beds, Error *error)
{
    TRY(sampler_fill_cells(ground->sampler, &map->grid, threads, heights, error));
    TRY(lakes_find(map, rivers->lake_depth, heights, error));
    TRY(river_network_trace(map, rivers, heights, error));
    TRY(find_beds(ground, map, beds, error));
    river_network_set_levels(map, heights, beds);
    return water_map_index(map, error);
}

static Status build(const TerrainDef *terrain, const Sampler *sampler, const Baked *rivers,
                    int threads, WaterMap *map, Error *error)
{
    const CellGrid *grid = &rivers->grid;
    map->grid = *grid;
    map->cell_side = is_planet(terrain)
        ? map->radius * (PI / 2) / grid->columns
        : greater(map->size[0] / grid->columns, map->size[1] / grid->rows);
    const PointSampler ground = {terrain, sampler, sampler_scratch(sampler)};
    float *heights = malloc((size_t)grid->count * sizeof *heights);
    float *beds = malloc((size_t)grid->count * sizeof *beds);
    const Status status = ground.scratch != NULL && heights != NULL && beds != NULL
        ? fill_map(&ground, &rivers->maps, threads, map, heights, beds, error)
        : FAIL_MEMORY(error);
    sampler_scratch_free(ground.scratch);
    free(heights);
    free(beds);
    return status;
}

Status water_map_create(const TerrainDef *terrain, WaterStyle style, double sea_level, int threads,
                        WaterMap **map, Error *error)
{
    *map = NULL;
    const int node = style.visible ? water_source_node(terrain) : -1;
    if (node < 0) {
        return TARSUS_OK;
    }
    *map = malloc(sizeof **map);
    if (*map == NULL) {
        return FAIL_MEMORY(error);
    }
    **map = (WaterMap){style, sea_level, .size = {terrain->size[0], terrain->size[1]},
                       .radius = is_planet(terrain) ? terrain->planet.radius : 0};
    Sampler *sampler = NULL;
    TRY(sampler_of_heights(terrain, threads, &sampler, error));
    const Status status =
        build(terrain, sampler, sampler_baked(sampler, node), threads, *map, error);
    sampler_free(sampler);
    return status;
}
