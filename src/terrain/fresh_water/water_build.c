#include "terrain/fresh_water/water_build.h"

#include "terrain/baked/bake.h"
#include "terrain/fresh_water/lakes.h"
#include "terrain/fresh_water/river_network.h"

#include <stdlib.h>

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

/* The node says where the water is, and the terrain's final heights say how high. */
static Status fill_map(const Sampler *sampler, const RiverMaps *rivers, int threads, WaterMap *map,
                       float *heights, Error *error)
{
    TRY(sampler_fill_cells(sampler, &map->grid, threads, heights, error));
    TRY(lakes_find(map, rivers->lake_depth, heights, error));
    TRY(river_network_trace(map, rivers, heights, error));
    return water_map_index(map, error);
}

static Status build(const Sampler *sampler, const Baked *rivers, int threads, WaterMap *map,
                    Error *error)
{
    const CellGrid *grid = &rivers->grid;
    map->grid = *grid;
    map->cell_side = map->radius > 0
        ? map->radius * (PI / 2) / grid->columns
        : greater(map->size[0] / grid->columns, map->size[1] / grid->rows);
    float *heights = malloc((size_t)grid->count * sizeof *heights);
    const Status status = heights != NULL
        ? fill_map(sampler, &rivers->maps, threads, map, heights, error)
        : FAIL_MEMORY(error);
    free(heights);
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
    const Status status = build(sampler, sampler_baked(sampler, node), threads, *map, error);
    sampler_free(sampler);
    return status;
}
