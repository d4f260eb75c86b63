#include "render/model/water_mesh.h"

#include "terrain/fresh_water/river_lines.h"

#include <string.h>

/* The least height of a ribbon over the ground, in widths of its river or else in cells. */
#define RIBBON_CLEARANCE 0.1

/* Adds two vertices. If they `continue_strip`, a quad joins them to the last two. */
static void add_pair(WaterMesh *mesh, Vec3 left, Vec3 right, bool continue_strip)
{
    if (continue_strip) {
        const uint32_t first = (uint32_t)(mesh->positions.length / sizeof(Vec3)) - 2;
        buffer_bytes(&mesh->quads, (const char *)&first, sizeof first);
    }
    const Vec3 pair[] = {left, right};
    buffer_bytes(&mesh->positions, (const char *)pair, sizeof pair);
}

static Status finish(const WaterMesh *mesh, Error *error)
{
    return mesh->positions.failed || mesh->quads.failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

/* The lake whose basin holds the cell or borders it. */
static int32_t lake_near(const WaterMap *map, int32_t cell)
{
    const GridPoint at = water_cell_middle(map, cell);
    int32_t neighbours[GRID_DIRECTIONS];
    cell_grid_neighbours(&map->grid, cell,
                         cell_grid_is_inner(&map->grid, (int)at.column, (int)at.row), neighbours);
    int32_t lake = map->lakes[cell];
    for (int way = 0; way < GRID_DIRECTIONS && lake == NO_LAKE; way++) {
        lake = map->lakes[neighbours[way]];
    }
    return lake;
}

static Vec3 lake_corner(const WaterMap *map, GridPoint corner, int32_t lake)
{
    Vec3 place = water_place_on_grid(map, corner);
    if (map->radius == 0) {
        const Vec3 half = vec(map->size[0] / 2, 0, map->size[1] / 2);
        place = vec_min(vec_max(place, vec_scale(half, -1)), half);
    }
    return water_position(map, place, map->lake_levels[lake]);
}

/* Adds the western side of a cell. */
static void add_cell_side(WaterMesh *mesh, GridPoint cell, int32_t lake, bool continue_strip)
{
    const WaterMap *map = mesh->map;
    const Vec3 one =
        lake_corner(map, (GridPoint){cell.face, cell.column - 0.5, cell.row - 0.5}, lake);
    const Vec3 other =
        lake_corner(map, (GridPoint){cell.face, cell.column - 0.5, cell.row + 0.5}, lake);
    /* Seen from outside, a cube's even faces are mirror images of a flat map. */
    const bool is_mirrored = map->radius > 0 && cell.face % 2 == 0;
    add_pair(mesh, is_mirrored ? other : one, is_mirrored ? one : other, continue_strip);
}

/* A run of cells is one quad on a flat map, and a quad for each cell on a planet. */
static void add_lake_row(WaterMesh *mesh, int face, int row, int columns)
{
    const WaterMap *map = mesh->map;
    int32_t open = NO_LAKE;
    for (int column = 0; column <= columns; column++) {
        const GridPoint cell = {face, column, row};
        const int32_t lake = column < columns
            ? lake_near(map, cell_grid_at(&map->grid, face, column, row))
            : NO_LAKE;
        if (open != NO_LAKE && (lake != open || map->radius > 0)) {
            add_cell_side(mesh, cell, open, true);
        }
        if (lake != NO_LAKE && lake != open) {
            add_cell_side(mesh, cell, lake, false);
        }
        open = lake;
    }
}

Status water_mesh_of_lakes(const WaterMap *map, WaterMesh *mesh, Error *error)
{
    const CellGrid *grid = &map->grid;
    const int repeated = grid->topology == GRID_WRAPPED;
    mesh->map = map;
    for (int face = 0; face < grid->faces; face++) {
        for (int row = 0; row < grid->rows + repeated; row++) {
            add_lake_row(mesh, face, row, grid->columns + repeated);
        }
    }
    return finish(mesh, error);
}

/* At a confluence it is that of the next line, so that the two ribbons leave no gap. */
static Vec3 direction_at(const RiverLines *lines, const RiverLine *line, int index)
{
    if (index == line->count - 1 && line->flows_into != NO_LINE) {
        line = &lines->lines[line->flows_into];
        index = 0;
    }
    return vec_sub(line->points[index + 1 < line->count ? index + 1 : index].place,
                   line->points[index > 0 ? index - 1 : index].place);
}

static void add_ribbon(WaterMesh *mesh, const RiverLines *lines, const RiverLine *line,
                       const Heightfield *ground)
{
    const WaterMap *map = mesh->map;
    for (int i = 0; i < line->count; i++) {
        const LinePoint *point = &line->points[i];
        const Vec3 up = water_up(map, point->place);
        const Vec3 along = direction_at(lines, line, i);
        const Vec3 left = vec_unit_or(vec_cross(up, along), vec_perpendicular(up));
        double level = point->level;
        double bed = 0;
        if (ground != NULL && heightfield_height(ground, point->place.x, point->place.z, &bed)) {
            level = greater(level, bed + RIBBON_CLEARANCE * greater(point->width, map->cell_side));
        }
        const Vec3 middle = water_position(map, point->place, level);
        add_pair(mesh, vec_along(middle, left, point->width / 2),
                 vec_along(middle, left, -point->width / 2), i > 0);
    }
}

Status water_mesh_of_rivers(const WaterMap *map, const Heightfield *ground, WaterMesh *mesh,
                            Error *error)
{
    RiverLines lines;
    const Status status = river_lines_create(map, &lines, error);
    mesh->map = map;
    for (int i = 0; i < lines.count; i++) {
        add_ribbon(mesh, &lines, &lines.lines[i], ground);
    }
    river_lines_free(&lines);
    return status == TARSUS_OK ? finish(mesh, error) : status;
}

static Vec3 vertex_of(const void *context, size_t index, Attribute attribute)
{
    const WaterMesh *mesh = context;
    Vec3 position;
    memcpy(&position, mesh->positions.text + index * sizeof position, sizeof position);
    return attribute == ATTRIBUTE_NORMAL ? water_up(mesh->map, position) : position;
}

static void triangle_of(const void *context, size_t index, uint32_t corners[3])
{
    const WaterMesh *mesh = context;
    uint32_t first = 0;
    memcpy(&first, mesh->quads.text + index / 2 * sizeof first, sizeof first);
    corners[0] = first;
    corners[1] = first + (index % 2 == 0 ? 1 : 3);
    corners[2] = first + (index % 2 == 0 ? 3 : 2);
}

IndexedMesh water_mesh_model(const WaterMesh *mesh)
{
    return (IndexedMesh){.vertex_count = mesh->positions.length / sizeof(Vec3),
                         .triangle_count = 2 * (mesh->quads.length / sizeof(uint32_t)),
                         .has = {[ATTRIBUTE_POSITION] = true, [ATTRIBUTE_NORMAL] = true},
                         .vertex = vertex_of,
                         .triangle = triangle_of,
                         .context = mesh};
}

void water_mesh_free(WaterMesh *mesh)
{
    buffer_free(&mesh->positions);
    buffer_free(&mesh->quads);
}
