#include "terrain/fresh_water/river_network.h"

#include <stdlib.h>

/* Each pass moves a point halfway to the middle of its two neighbours. */
enum { SMOOTHING_PASSES = 4 };

/* This share of the least discharge adds no width, so that a river tapers to its source. */
#define SOURCE_TAPER 0.75

#define DEPTH_PER_WIDTH 0.1

typedef struct {
    WaterMap *map;
    const RiverMaps *rivers;
    const float *heights;
} Tracer;

static bool is_in_lake(const WaterMap *map, const float *heights, int32_t cell)
{
    return map->lakes[cell] != NO_LAKE
        && (double)heights[cell] < map->lake_levels[map->lakes[cell]];
}

/* Whether a river runs from the cell to its receiver. */
static bool has_river(const Tracer *tracer, int32_t cell)
{
    const WaterMap *map = tracer->map;
    const int32_t receiver = tracer->rivers->receivers[cell];
    return (double)tracer->rivers->discharge[cell] >= map->style.min_discharge && receiver != cell
        && (is_in_lake(map, tracer->heights, cell)
                ? !is_in_lake(map, tracer->heights, receiver)
                : (double)tracer->heights[cell] >= map->sea_level);
}

static RiverEnd end_at(const Tracer *tracer, int32_t cell)
{
    const WaterMap *map = tracer->map;
    const GridPoint at = water_cell_middle(map, cell);
    if (is_in_lake(map, tracer->heights, cell)) {
        return END_LAKE;
    }
    if ((double)tracer->heights[cell] < map->sea_level) {
        return END_SEA;
    }
    return map->grid.topology == GRID_BOUNDED
            && !cell_grid_is_inner(&map->grid, (int)at.column, (int)at.row)
        ? END_EDGE
        : END_SINK;
}

static void add_point(const Tracer *tracer, int32_t cell, int32_t next)
{
    WaterMap *map = tracer->map;
    map->points[map->point_count++] =
        (RiverPoint){water_place_on_grid(map, water_cell_middle(map, cell)),
                     .discharge = (double)tracer->rivers->discharge[cell],
                     .cell = cell,
                     .next = next,
                     .previous = NO_POINT,
                     .end = end_at(tracer, cell)};
}

static void add_inflows(const Tracer *tracer, int32_t index)
{
    WaterMap *map = tracer->map;
    RiverPoint *point = &map->points[index];
    int32_t neighbours[GRID_DIRECTIONS];
    double greatest = 0;
    cell_grid_find_neighbours(&map->grid, point->cell, neighbours);
    for (int way = 0; way < GRID_DIRECTIONS; way++) {
        const int32_t cell = neighbours[way];
        if (tracer->rivers->receivers[cell] == point->cell && has_river(tracer, cell)) {
            if ((double)tracer->rivers->discharge[cell] > greatest) {
                greatest = (double)tracer->rivers->discharge[cell];
                point->previous = map->point_count;
            }
            point->inflows++;
            add_point(tracer, cell, index);
        }
    }
    /* A mouth's own cell may also gather the water of a whole lake. */
    point->discharge = point->next == NO_POINT ? greatest : point->discharge;
}

/* Adds each mouth, and then works upstream from all of them. */
static void add_points(const Tracer *tracer, bool *is_mouth)
{
    WaterMap *map = tracer->map;
    for (int32_t cell = 0; cell < map->grid.count; cell++) {
        const int32_t receiver = tracer->rivers->receivers[cell];
        if (has_river(tracer, cell) && !has_river(tracer, receiver) && !is_mouth[receiver]) {
            is_mouth[receiver] = true;
            add_point(tracer, receiver, NO_POINT);
        }
    }
    for (int32_t i = 0; i < map->point_count; i++) {
        add_inflows(tracer, i);
    }
}

/* A river is smoothed through its confluences, and its tributaries follow it. */
static void smooth(WaterMap *map, Vec3 *moves)
{
    RiverPoint *points = map->points;
    for (int32_t i = 0; i < map->point_count; i++) {
        const RiverPoint *at = &points[i];
        moves[i] = at->next == NO_POINT || at->previous == NO_POINT
            ? vec(0, 0, 0)
            : vec_add(water_offset(map, at->place, points[at->next].place),
                      water_offset(map, at->place, points[at->previous].place));
    }
    for (int32_t i = 0; i < map->point_count; i++) {
        points[i].place = water_place_under(map, vec_along(points[i].place, moves[i], 0.25));
    }
}

static void set_widths(WaterMap *map)
{
    /* The side of a square as large as the map, or as a face of the planet's cube. */
    const double side =
        map->radius > 0 ? map->radius * sqrt(4 * PI / 6) : sqrt(map->size[0] * map->size[1]);
    for (RiverPoint *at = map->points; at < map->points + map->point_count; at++) {
        const double flow = at->discharge - SOURCE_TAPER * map->style.min_discharge;
        at->width = map->style.river_width * side * sqrt(lesser(flow, 1));
    }
}

/*
 * Going upstream, the water rises enough to cover its bed, so it ponds behind a bump. Going
 * downstream, it is then kept from rising above the lake that it leaves.
 */
static void set_levels(WaterMap *map, const float *heights)
{
    RiverPoint *points = map->points;
    for (int32_t i = 0; i < map->point_count; i++) {
        RiverPoint *at = &points[i];
        const double below = at->next != NO_POINT ? points[at->next].level : map->sea_level;
        at->level = is_in_lake(map, heights, at->cell) ? map->lake_levels[map->lakes[at->cell]]
            : at->end == END_SEA
            ? map->sea_level
            : greater((double)heights[at->cell] + DEPTH_PER_WIDTH * at->width, below);
    }
    for (int32_t i = map->point_count - 1; i >= 0; i--) {
        if (points[i].next != NO_POINT) {
            points[points[i].next].level = lesser(points[points[i].next].level, points[i].level);
        }
    }
}

Status river_network_trace(WaterMap *map, const RiverMaps *rivers, const float *heights,
                           Error *error)
{
    const Tracer tracer = {map, rivers, heights};
    size_t most = 1;
    for (int32_t cell = 0; cell < map->grid.count; cell++) {
        if (has_river(&tracer, cell)) {
            most += has_river(&tracer, rivers->receivers[cell]) ? 1 : 2;
        }
    }
    map->points = calloc(most, sizeof *map->points);
    Vec3 *moves = calloc(most, sizeof *moves);
    bool *is_mouth = calloc((size_t)map->grid.count, sizeof *is_mouth);
    const bool has_memory = map->points != NULL && moves != NULL && is_mouth != NULL;
    if (has_memory) {
        add_points(&tracer, is_mouth);
        for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
            smooth(map, moves);
        }
        set_widths(map);
        set_levels(map, heights);
    }
    free(moves);
    free(is_mouth);
    return has_memory ? TARSUS_OK : FAIL_MEMORY(error);
}
