#include "terrain/water/drainage.h"

#include "base/huge_pages.h"
#include "base/parallel.h"
#include "base/random.h"

#include <stdlib.h>

/* A slope counts as between this share of itself and all of it. */
#define LEAST_SLOPE_WEIGHT 0.45F

/* The flood sorts heights only into this many classes, which makes it linear in the cells. */
enum { FLOOD_BUCKETS = 1 << 16 };

Status drainage_create(Drainage *drainage, const CellGrid *grid, int threads, Error *error)
{
    const size_t count = (size_t)grid->count;
    *drainage = (Drainage){.threads = threads,
                           .sea_level = -INFINITY,
                           .receivers = huge_pages_alloc(count * sizeof(int32_t)),
                           .ways = huge_pages_alloc(count),
                           .donors = huge_pages_alloc(count),
                           .is_inner = huge_pages_alloc(count),
                           .next = huge_pages_alloc(count * sizeof(int32_t)),
                           .previous = huge_pages_alloc(count * sizeof(int32_t)),
                           .buckets = malloc(FLOOD_BUCKETS * sizeof(int32_t))};
    if (drainage->receivers == NULL || drainage->ways == NULL || drainage->donors == NULL
        || drainage->is_inner == NULL || drainage->next == NULL || drainage->previous == NULL
        || drainage->buckets == NULL) {
        return FAIL_MEMORY(error);
    }
    drainage_set_grid(drainage, grid);
    return TARSUS_OK;
}

void drainage_free(Drainage *drainage)
{
    free(drainage->receivers);
    free(drainage->ways);
    free(drainage->donors);
    free(drainage->is_inner);
    free(drainage->next);
    free(drainage->previous);
    free(drainage->buckets);
    *drainage = (Drainage){0};
}

void drainage_set_grid(Drainage *drainage, const CellGrid *grid)
{
    drainage->grid = *grid;
    uint8_t *is_inner = drainage->is_inner;
    for (int line = 0; line < cell_grid_lines(grid); line++) {
        for (int column = 0; column < grid->columns; column++) {
            *is_inner++ = cell_grid_is_inner(grid, column, line % grid->rows);
        }
    }
}

/* A bucket queue. Each bucket is a stack, linked by the drainage's `next`. */
typedef struct {
    Drainage *drainage;
    const float *heights;
    float *levels;
    float lowest, buckets_per_unit;
    int first; /* No bucket before this holds a cell. */
} Flood;

static inline void flood_reach(Flood *flood, int32_t cell, int32_t from, int way)
{
    Drainage *drainage = flood->drainage;
    const float height = flood->heights[cell];
    const float place = (height - flood->lowest) * flood->buckets_per_unit; /* It may overflow. */
    const int bucket = place < (float)FLOOD_BUCKETS ? (int)place : FLOOD_BUCKETS - 1;
    drainage->receivers[cell] = from;
    drainage->ways[cell] = (uint8_t)way;
    drainage->next[cell] = drainage->buckets[bucket];
    drainage->buckets[bucket] = cell;
    flood->first = bucket < flood->first ? bucket : flood->first;
    if (flood->levels != NULL) {
        flood->levels[cell] =
            cell != from && flood->levels[from] > height ? flood->levels[from] : height;
    }
}

static void flood_begin(Flood *flood)
{
    Drainage *drainage = flood->drainage;
    const CellGrid *grid = &drainage->grid;
    const float *heights = flood->heights;
    int32_t lowest = 0;
    float highest = heights[0];
    for (int32_t cell = 0; cell < grid->count; cell++) {
        lowest = heights[cell] < heights[lowest] ? cell : lowest;
        highest = heights[cell] > highest ? heights[cell] : highest;
        drainage->receivers[cell] = NO_CELL;
    }
    for (int i = 0; i < FLOOD_BUCKETS; i++) {
        drainage->buckets[i] = NO_CELL;
    }
    flood->lowest = heights[lowest];
    flood->buckets_per_unit = (float)lesser(
        (FLOOD_BUCKETS - 2) / ((double)highest - (double)flood->lowest + 1e-30), 1e30);
    flood->first = FLOOD_BUCKETS;
    for (int32_t cell = 0; cell < grid->count; cell++) {
        if (heights[cell] < drainage->sea_level
            || (grid->topology == GRID_BOUNDED && !drainage->is_inner[cell])) {
            flood_reach(flood, cell, cell, 0);
        }
    }
    if (flood->first == FLOOD_BUCKETS) {
        flood_reach(flood, lowest, lowest, 0);
    }
}

void drainage_flood(Drainage *drainage, const float *heights, float *levels)
{
    Flood flood = {drainage, heights, levels, .first = 0};
    flood_begin(&flood);
    while (flood.first < FLOOD_BUCKETS) {
        const int32_t cell = drainage->buckets[flood.first];
        if (cell == NO_CELL) {
            flood.first++;
            continue;
        }
        drainage->buckets[flood.first] = drainage->next[cell];
        int32_t neighbours[GRID_DIRECTIONS];
        cell_grid_neighbours(&drainage->grid, cell, drainage->is_inner[cell], neighbours);
        for (int way = 0; way < GRID_DIRECTIONS; way++) {
            if (drainage->receivers[neighbours[way]] == NO_CELL) {
                flood_reach(&flood, neighbours[way], cell, way ^ 1);
            }
        }
    }
}

typedef struct {
    Drainage *drainage;
    const float *heights;
    uint64_t seed;
} SlopeRouting;

/* The ground is taken to go on past an edge as it comes up to it. */
static float outward_slope(const CellGrid *grid, const float *heights, int32_t cell,
                           const int32_t neighbours[GRID_DIRECTIONS])
{
    float steepest = 0;
    for (int way = 0; way < GRID_DIRECTIONS / 2; way++) {
        const float slope = (heights[neighbours[way ^ 1]] - heights[cell]) / grid->distances[way];
        steepest = neighbours[way] == cell && slope > steepest ? slope : steepest;
    }
    return steepest;
}

static void route_line(void *context, int line)
{
    const SlopeRouting *routing = context;
    const Drainage drainage = *routing->drainage;
    const CellGrid *grid = &drainage.grid;
    const float *heights = routing->heights;
    for (int32_t cell = line * grid->columns; cell < (line + 1) * grid->columns; cell++) {
        const bool is_on_edge = !drainage.is_inner[cell] && grid->topology == GRID_BOUNDED;
        if (heights[cell] < drainage.sea_level
            || (drainage.receivers[cell] == cell && !is_on_edge)) {
            continue;
        }
        int32_t neighbours[GRID_DIRECTIONS];
        cell_grid_neighbours(grid, cell, drainage.is_inner[cell], neighbours);
        const uint64_t bits = random_mix(routing->seed + (uint64_t)cell);
        float steepest = 0;
        int best = 0;
        for (int way = 0; way < GRID_DIRECTIONS; way++) {
            const float weight = LEAST_SLOPE_WEIGHT
                + (1 - LEAST_SLOPE_WEIGHT) / UINT8_MAX * (float)(bits >> 8 * way & UINT8_MAX);
            const float slope =
                (heights[cell] - heights[neighbours[way]]) * weight / grid->distances[way];
            best = slope > steepest ? way : best;
            steepest = slope > steepest ? slope : steepest;
        }
        if (is_on_edge && steepest <= outward_slope(grid, heights, cell, neighbours)) {
            drainage.receivers[cell] = cell;
        } else if (steepest > 0) {
            drainage.receivers[cell] = neighbours[best];
            drainage.ways[cell] = (uint8_t)best;
        }
    }
}

void drainage_follow_slopes(Drainage *drainage, const float *heights, uint64_t seed)
{
    cell_grid_for_lines(&drainage->grid, drainage->threads, route_line,
                        &(SlopeRouting){drainage, heights, random_mix(seed)});
}

static void find_donors(void *context, int line)
{
    const Drainage drainage = *(const Drainage *)context;
    for (int32_t cell = line * drainage.grid.columns; cell < (line + 1) * drainage.grid.columns;
         cell++) {
        int32_t neighbours[GRID_DIRECTIONS];
        cell_grid_neighbours(&drainage.grid, cell, drainage.is_inner[cell], neighbours);
        unsigned donors = 0;
        for (int way = 0; way < GRID_DIRECTIONS; way++) {
            donors |= (unsigned)((drainage.receivers[neighbours[way]] == cell)
                                 & (neighbours[way] != cell))
                << way;
        }
        drainage.donors[cell] = (uint8_t)donors;
    }
}

/* Depth first, which keeps neighbours close in the list. Returns the last cell. */
static int32_t list_basin(const Drainage *drainage, int32_t outlet)
{
    int32_t *next = drainage->next;
    int32_t last = NO_CELL;
    next[outlet] = NO_CELL;
    for (int32_t cell = outlet; cell != NO_CELL;) {
        int32_t outer[GRID_DIRECTIONS];
        const bool is_inner = drainage->is_inner[cell];
        int32_t following = next[cell];
        if (!is_inner) {
            cell_grid_find_neighbours(&drainage->grid, cell, outer);
        }
        for (unsigned donors = drainage->donors[cell]; donors != 0; donors &= donors - 1) {
            const int way = __builtin_ctz(donors);
            const int32_t donor = is_inner ? cell + drainage->grid.offsets[way] : outer[way];
            next[donor] = following;
            following = donor;
        }
        next[cell] = following;
        drainage->previous[cell] = last;
        last = cell;
        cell = following;
    }
    return last;
}

typedef struct {
    const Drainage *drainage;
    BasinJob job;
    void *context;
} BasinJobs;

/* The outlets among this many cells make one job. A whole row could hold most of the map. */
enum { OUTLET_RUN = 64 };

static void run_basins(void *context, size_t run, int worker)
{
    (void)worker;
    const BasinJobs *jobs = context;
    const Drainage *drainage = jobs->drainage;
    for (int32_t cell = (int32_t)run * OUTLET_RUN;
         cell < ((int32_t)run + 1) * OUTLET_RUN && cell < drainage->grid.count; cell++) {
        if (drainage->receivers[cell] == cell) {
            jobs->job(jobs->context, cell, list_basin(drainage, cell));
        }
    }
}

void drainage_for_basins(Drainage *drainage, BasinJob job, void *context)
{
    const CellGrid *grid = &drainage->grid;
    cell_grid_for_lines(grid, drainage->threads, find_donors, drainage);
    parallel_for((size_t)(grid->count + OUTLET_RUN - 1) / OUTLET_RUN,
                 cell_grid_threads(grid, drainage->threads), run_basins,
                 &(BasinJobs){drainage, job, context});
}

typedef struct {
    const Drainage *drainage;
    const float *rain;
    float *discharge;
} Runoff;

static void gather_runoff(void *context, int32_t outlet, int32_t last)
{
    const Runoff *runoff = context;
    const Drainage *drainage = runoff->drainage;
    for (int32_t cell = outlet; cell != NO_CELL; cell = drainage->next[cell]) {
        runoff->discharge[cell] =
            drainage->grid.cell_area * (runoff->rain != NULL ? runoff->rain[cell] : 1);
    }
    for (int32_t cell = last; cell != outlet; cell = drainage->previous[cell]) {
        runoff->discharge[drainage->receivers[cell]] += runoff->discharge[cell];
    }
}

void drainage_find_discharge(Drainage *drainage, const float *heights, const float *rain,
                             float *levels, float *discharge)
{
    drainage_flood(drainage, heights, levels);
    drainage_follow_slopes(drainage, levels, 0);
    drainage_for_basins(drainage, gather_runoff, &(Runoff){drainage, rain, discharge});
}
