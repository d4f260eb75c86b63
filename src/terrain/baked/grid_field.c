#include "terrain/baked/grid_field.h"

/* Within this many cells of a corner of the cube, the cubic's stencil would lack cells. */
#define CORNER_REACH 1.5

CellGrid grid_of_terrain(const TerrainDef *terrain, const int resolution[2])
{
    if (is_planet(terrain)) {
        const double quarter = terrain->planet.radius * PI / 2;
        return cell_grid(GRID_CUBE, resolution[0] - 1, resolution[0] - 1, quarter, quarter);
    }
    const int repeated = terrain->tileable ? 1 : 0;
    return cell_grid(terrain->tileable ? GRID_WRAPPED : GRID_BOUNDED, resolution[0] - repeated,
                     resolution[1] - repeated, terrain->size[0], terrain->size[1]);
}

static double within(GridTopology topology, int cells, double at)
{
    if (topology == GRID_BOUNDED) {
        return clamp(at, 0, cells - 1);
    }
    return at >= 0 && at < cells ? at : clamp(at - cells * floor(at / cells), 0, cells);
}

GridPoint grid_place_within(const CellGrid *grid, double column, double row)
{
    return (GridPoint){0, within(grid->topology, grid->columns, column),
                       within(grid->topology, grid->rows, row)};
}

GridPoint grid_place_of(const CellGrid *grid, Vec3 p)
{
    if (grid->topology == GRID_CUBE) {
        return cell_grid_locate(grid, p);
    }
    const int outer = grid->topology == GRID_BOUNDED ? 1 : 0;
    return grid_place_within(grid, (p.x + 0.5) * (grid->columns - outer),
                             (p.z * grid->width / grid->depth + 0.5) * (grid->rows - outer));
}

static bool is_outside(int place, int cells)
{
    return place < 0 || place >= cells;
}

double grid_field_near(const CellGrid *grid, const float *field, int face, int column, int row)
{
    const int edge_column = clamp_int(column, 0, grid->columns - 1);
    const int edge_row = clamp_int(row, 0, grid->rows - 1);
    const bool leaves_column = is_outside(column, grid->columns);
    const bool leaves_row = is_outside(row, grid->rows);
    if (grid->topology == GRID_BOUNDED && (leaves_column || leaves_row)) {
        const int32_t edge = cell_grid_at(grid, face, edge_column, edge_row);
        const int32_t mirrored =
            cell_grid_at(grid, face, 2 * edge_column - column, 2 * edge_row - row);
        return 2 * (double)field[edge] - (double)field[mirrored];
    }
    if (grid->topology == GRID_CUBE && leaves_column && leaves_row) {
        return ((double)field[cell_grid_at(grid, face, edge_column, edge_row)]
                + (double)field[cell_grid_at(grid, face, column, edge_row)]
                + (double)field[cell_grid_at(grid, face, edge_column, row)])
            / 3;
    }
    return (double)field[cell_grid_at(grid, face, column, row)];
}

/* Copies the square of `side` cells that starts at a column and a row. */
static inline void gather(const CellGrid *grid, const float *field, int face, int column, int row,
                          int side, double values[4][4])
{
    const bool is_inside =
        column >= 0 && row >= 0 && column + side <= grid->columns && row + side <= grid->rows;
    const int32_t first = (face * grid->rows + row) * grid->columns + column;
    for (int j = 0; j < side; j++) {
        for (int i = 0; i < side; i++) {
            values[j][i] = is_inside ? (double)field[first + j * grid->columns + i]
                                     : grid_field_near(grid, field, face, column + i, row + j);
        }
    }
}

/* Rounds down a place, which is above −1. */
static int cell_before(double place)
{
    return place < 0 ? -1 : (int)place;
}

float grid_field_bilinear(const CellGrid *grid, const float *field, GridPoint place)
{
    const int column = cell_before(place.column);
    const int row = cell_before(place.row);
    double values[4][4];
    gather(grid, field, place.face, column, row, 2, values);
    const double across = place.column - column;
    return (float)lerp(lerp(values[0][0], values[0][1], across),
                       lerp(values[1][0], values[1][1], across), place.row - row);
}

/* From v[1] at 0 to v[2] at 1. */
static inline double catmull_rom(const double v[4], double t)
{
    const double rise = v[2] - v[1];
    const double first_bend = (v[1] - v[0]) - rise;
    const double second_bend = rise - (v[3] - v[2]);
    return v[1] + t * (rise + (1 - t) / 2 * lerp(first_bend, second_bend, t));
}

/* 0 near a corner of the cube, rising to 1 a cell further off. */
static double cubic_share(const CellGrid *grid, GridPoint place)
{
    if (grid->topology != GRID_CUBE) {
        return 1;
    }
    const double middle = (grid->columns - 1) / 2.0;
    const double from_corner =
        middle + 0.5 - lesser(fabs(place.column - middle), fabs(place.row - middle));
    return clamp(from_corner - CORNER_REACH, 0, 1);
}

float grid_field_cubic(const CellGrid *grid, const float *field, GridPoint place)
{
    const int column = cell_before(place.column);
    const int row = cell_before(place.row);
    if (place.column == column && place.row == row) {
        return field[cell_grid_at(grid, place.face, column, row)];
    }
    double values[4][4];
    gather(grid, field, place.face, column - 1, row - 1, 4, values);
    double along_rows[4];
    for (int j = 0; j < 4; j++) {
        along_rows[j] = catmull_rom(values[j], place.column - column);
    }
    const double cubic = catmull_rom(along_rows, place.row - row);
    const double share = cubic_share(grid, place);
    return (float)(share < 1 ? lerp((double)grid_field_bilinear(grid, field, place), cubic, share)
                             : cubic);
}
