#include "terrain/fresh_water/water_map.h"

#include <stdlib.h>

/* Cells know of a river up to this many cells beyond its banks. It bounds the useful footprint. */
enum { BANK_REACH = 3 };

/* The middle of a river has the colour of a lake at this share of the greatest depth. */
#define RIVER_SHADE 0.25

/*
 * Ground that rises over a river's level by BANK_HEIGHT of its width is dry, so that water does not
 * climb a gorge's walls. But RIVER_CORE of its width is always wet, so that a bump cannot break it.
 */
#define BANK_HEIGHT 0.1
#define RIVER_CORE 0.3

void water_map_free(WaterMap *map)
{
    if (map != NULL) {
        free(map->lakes);
        free(map->lake_levels);
        free(map->points);
        free(map->nearest);
        free(map);
    }
}

static int spans(const CellGrid *grid, int cells)
{
    return grid->topology == GRID_BOUNDED ? cells - 1 : cells;
}

Vec3 water_place_on_grid(const WaterMap *map, GridPoint point)
{
    const CellGrid *grid = &map->grid;
    return map->radius > 0 ? vec_scale(cell_grid_direction(grid, point), map->radius)
                           : vec((point.column / spans(grid, grid->columns) - 0.5) * map->size[0],
                                 0, (point.row / spans(grid, grid->rows) - 0.5) * map->size[1]);
}

static GridPoint locate(const WaterMap *map, Vec3 place)
{
    const CellGrid *grid = &map->grid;
    if (map->radius > 0) {
        return cell_grid_locate(grid, place);
    }
    return (GridPoint){0, clamp(place.x / map->size[0] + 0.5, 0, 1) * spans(grid, grid->columns),
                       clamp(place.z / map->size[1] + 0.5, 0, 1) * spans(grid, grid->rows)};
}

GridPoint water_cell_middle(const WaterMap *map, int32_t cell)
{
    const int line = cell / map->grid.columns;
    return (GridPoint){line / map->grid.rows, cell % map->grid.columns, line % map->grid.rows};
}

Vec3 water_up(const WaterMap *map, Vec3 place)
{
    return map->radius > 0 ? vec_unit_or(place, vec(0, 1, 0)) : vec(0, 1, 0);
}

Vec3 water_place_under(const WaterMap *map, Vec3 position)
{
    return map->radius > 0 ? vec_scale(water_up(map, position), map->radius)
                           : vec(position.x, 0, position.z);
}

Vec3 water_position(const WaterMap *map, Vec3 place, double height)
{
    return vec_along(place, water_up(map, place), height);
}

static double wrap(double length, double period)
{
    return fabs(length) > period / 2 ? length - copysign(period, length) : length;
}

Vec3 water_offset(const WaterMap *map, Vec3 from, Vec3 to)
{
    const Vec3 offset = vec_sub(to, from);
    return map->grid.topology == GRID_WRAPPED
        ? vec(wrap(offset.x, map->size[0]), 0, wrap(offset.z, map->size[1]))
        : offset;
}

/* Where a place lies across a river. */
typedef struct {
    double distance; /* From its middle. */
    double half_width, level;
} Crossing;

/* For the stretch from a point to the next. A tributary keeps its own width up to the confluence.
 */
static Crossing cross_stretch(const WaterMap *map, int32_t index, Vec3 place)
{
    const RiverPoint *from = &map->points[index];
    const RiverPoint *to = from->next != NO_POINT ? &map->points[from->next] : from;
    const Vec3 along = water_offset(map, from->place, to->place);
    const Vec3 offset = water_offset(map, from->place, place);
    const double length2 = vec_length2(along);
    const double share = length2 > 0 ? clamp(vec_dot(offset, along) / length2, 0, 1) : 0;
    return (Crossing){vec_length(vec_along(offset, along, -share)),
                      lerp(from->width, to->previous == index ? to->width : from->width, share) / 2,
                      lerp(from->level, to->level, share)};
}

static void claim_cells(WaterMap *map, int32_t index, float *gaps)
{
    const CellGrid *grid = &map->grid;
    const RiverPoint *point = &map->points[index];
    const GridPoint middle = water_cell_middle(map, point->cell);
    /* A cube's cells narrow towards its corners, and a map's need not be square. */
    const double narrowest = map->radius > 0
        ? map->cell_side / sqrt(2)
        : lesser(map->size[0] / grid->columns, map->size[1] / grid->rows);
    const int reach = (int)lesser(ceil(point->width / 2 / narrowest) + (double)BANK_REACH,
                                  lesser(grid->columns, grid->rows) / 2);
    for (int down = -reach; down <= reach; down++) {
        for (int across = -reach; across <= reach; across++) {
            const int32_t cell = cell_grid_at(grid, middle.face, (int)middle.column + across,
                                              (int)middle.row + down);
            const Crossing crossing =
                cross_stretch(map, index, water_place_on_grid(map, water_cell_middle(map, cell)));
            const float gap = (float)(crossing.distance - crossing.half_width);
            if (map->nearest[cell] == NO_POINT || gap < gaps[cell]) {
                map->nearest[cell] = index;
                gaps[cell] = gap;
            }
        }
    }
}

Status water_map_index(WaterMap *map, Error *error)
{
    const size_t count = (size_t)map->grid.count;
    float *gaps = calloc(count, sizeof *gaps);
    map->nearest = malloc(count * sizeof *map->nearest);
    if (gaps == NULL || map->nearest == NULL) {
        free(gaps);
        return FAIL_MEMORY(error);
    }
    for (size_t cell = 0; cell < count; cell++) {
        map->nearest[cell] = NO_POINT;
    }
    for (int32_t i = 0; i < map->point_count; i++) {
        claim_cells(map, i, gaps);
    }
    free(gaps);
    return TARSUS_OK;
}

/* A river that is narrower than the footprint is drawn wider than it is, or it would fade away. */
static double river_cover(Crossing crossing, double footprint)
{
    if (footprint <= 0) {
        return crossing.distance < crossing.half_width;
    }
    const double blur = footprint / 2;
    const double half = greater(crossing.half_width, sqrt(crossing.half_width * blur));
    const double overlap =
        lesser(crossing.distance + half, blur) - greater(crossing.distance - half, -blur);
    return greater(overlap / footprint, 0);
}

static void add_stretch(const WaterMap *map, int32_t index, Vec3 place, double height,
                        double footprint, WaterSample *water)
{
    Crossing crossing = cross_stretch(map, index, place);
    const double bank = BANK_HEIGHT * 2 * crossing.half_width + footprint;
    crossing.half_width *= lerp(1, RIVER_CORE, smoothstep((height - crossing.level) / bank));
    const double cover = river_cover(crossing, footprint);
    if (cover > 0) {
        const double across = crossing.distance / (crossing.half_width + footprint);
        water->cover = greater(water->cover, cover);
        water->shade = lesser(water->shade, -RIVER_SHADE * (1 - square(across)));
    }
}

static void add_rivers(const WaterMap *map, const GridStencil *stencil, Vec3 place, double height,
                       double footprint, WaterSample *water)
{
    int32_t last = NO_POINT;
    for (size_t i = 0; i < COUNT_OF(stencil->cells); i++) {
        const int32_t index = map->nearest[stencil->cells[i]];
        if (index == NO_POINT || index == last) {
            continue;
        }
        last = index;
        const int32_t stretches[] = {map->points[index].previous, index, map->points[index].next};
        for (size_t j = 0; j < COUNT_OF(stretches); j++) {
            if (stretches[j] != NO_POINT) {
                add_stretch(map, stretches[j], place, height, footprint, water);
            }
        }
    }
}

WaterSample water_at(const WaterMap *map, Vec3 position, double height, double footprint)
{
    WaterSample water = {0};
    if (map == NULL) {
        return water;
    }
    const Vec3 place = water_place_under(map, position);
    const GridStencil stencil = cell_grid_stencil(&map->grid, locate(map, place));
    for (size_t i = 0; i < COUNT_OF(stencil.cells); i++) {
        const int32_t lake = map->lakes[stencil.cells[i]];
        if (lake != NO_LAKE) {
            water.lake_depth = greater(water.lake_depth, map->lake_levels[lake] - height);
        }
    }
    if (water.lake_depth > 0) {
        water.cover = 1;
        water.shade = -sqrt(water.lake_depth / greater(map->deepest, water.lake_depth));
    }
    if (height >= map->sea_level) {
        add_rivers(map, &stencil, place, height, lesser(footprint, 2 * BANK_REACH * map->cell_side),
                   &water);
    }
    return water;
}
