#include "terrain/fresh_water/lakes.h"

#include <stdlib.h>

/* A lake of fewer cells would show the grid. */
enum { MIN_LAKE_CELLS = 12, UNSEEN = -2 };

typedef struct {
    int32_t *cells;
    int32_t count;
    double rim; /* The height of the lowest ground beside it. */
} Basin;

static void gather_basin(WaterMap *map, const float *depths, const float *heights, int32_t first,
                         Basin *basin)
{
    *basin = (Basin){basin->cells, 1, HUGE_VAL};
    basin->cells[0] = first;
    map->lakes[first] = NO_LAKE;
    for (int32_t i = 0; i < basin->count; i++) {
        int32_t neighbours[GRID_DIRECTIONS];
        cell_grid_find_neighbours(&map->grid, basin->cells[i], neighbours);
        for (int way = 0; way < GRID_DIRECTIONS; way++) {
            const int32_t cell = neighbours[way];
            if (depths[cell] <= 0) {
                basin->rim = lesser(basin->rim, (double)heights[cell]);
            } else if (map->lakes[cell] == UNSEEN) {
                map->lakes[cell] = NO_LAKE;
                basin->cells[basin->count++] = cell;
            }
        }
    }
}

static void fill_basin(WaterMap *map, const float *heights, const Basin *basin)
{
    int32_t wet = 0;
    double deepest = 0;
    for (int32_t i = 0; i < basin->count; i++) {
        const double depth = basin->rim - (double)heights[basin->cells[i]];
        wet += depth > 0;
        deepest = greater(deepest, depth);
    }
    if (wet < MIN_LAKE_CELLS || basin->rim <= map->sea_level) {
        return;
    }
    for (int32_t i = 0; i < basin->count; i++) {
        map->lakes[basin->cells[i]] = map->lake_count;
    }
    map->lake_levels[map->lake_count++] = basin->rim;
    map->deepest = greater(map->deepest, deepest);
}

Status lakes_find(WaterMap *map, const float *depths, const float *heights, Error *error)
{
    const size_t count = (size_t)map->grid.count;
    Basin basin = {.cells = malloc(count * sizeof *basin.cells)};
    map->lakes = malloc(count * sizeof *map->lakes);
    map->lake_levels = malloc((count / MIN_LAKE_CELLS + 1) * sizeof *map->lake_levels);
    if (basin.cells == NULL || map->lakes == NULL || map->lake_levels == NULL) {
        free(basin.cells);
        return FAIL_MEMORY(error);
    }
    for (size_t cell = 0; cell < count; cell++) {
        map->lakes[cell] = depths[cell] > 0 ? UNSEEN : NO_LAKE;
    }
    for (size_t cell = 0; cell < count; cell++) {
        if (map->lakes[cell] == UNSEEN) {
            gather_basin(map, depths, heights, (int32_t)cell, &basin);
            fill_basin(map, heights, &basin);
        }
    }
    free(basin.cells);
    return TARSUS_OK;
}
