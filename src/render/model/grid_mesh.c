#include "render/model/grid_mesh.h"

size_t grid_mesh_place_count(const GridMesh *mesh)
{
    return grid_mesh_place_number(mesh, (GridPlace){mesh->grid_count, 0, 0});
}

size_t grid_mesh_place_number(const GridMesh *mesh, GridPlace vertex)
{
    const size_t row = (size_t)vertex.grid * ((size_t)mesh->cells[1] + 1) + (size_t)vertex.row;
    return row * ((size_t)mesh->cells[0] + 1) + (size_t)vertex.column;
}

static GridPlace place_in(size_t columns, size_t rows, size_t number)
{
    return (GridPlace){(int)(number / columns / rows), (int)(number % columns),
                       (int)(number / columns % rows)};
}

GridPlace grid_mesh_place(const GridMesh *mesh, size_t number)
{
    return place_in((size_t)mesh->cells[0] + 1, (size_t)mesh->cells[1] + 1, number);
}

Vec3 grid_mesh_vertex(const GridMesh *mesh, GridPlace vertex, Attribute attribute)
{
    const size_t number =
        mesh->number != NULL ? mesh->number(mesh, vertex) : grid_mesh_place_number(mesh, vertex);
    return mesh->source.vertex(mesh->source.context, number, attribute);
}

size_t grid_mesh_triangle_count(const GridMesh *mesh)
{
    return 2 * (size_t)mesh->grid_count * (size_t)mesh->cells[0] * (size_t)mesh->cells[1];
}

static bool cell_rises(const GridMesh *mesh, GridPlace cell)
{
    return mesh->rises != NULL && mesh->rises(mesh, cell);
}

static void half_of_cell(GridPlace cell, bool rises, bool is_lower, GridPlace corners[3])
{
    static const int offsets[2][2][3][2] = {{{{0, 0}, {1, 1}, {1, 0}}, {{0, 0}, {0, 1}, {1, 1}}},
                                            {{{0, 0}, {0, 1}, {1, 0}}, {{1, 1}, {1, 0}, {0, 1}}}};
    for (int i = 0; i < 3; i++) {
        const int *offset = offsets[rises][is_lower][i];
        corners[i] = (GridPlace){cell.grid, cell.column + offset[0], cell.row + offset[1]};
    }
}

void grid_mesh_triangle(const GridMesh *mesh, size_t triangle, GridPlace corners[3])
{
    const GridPlace cell = place_in((size_t)mesh->cells[0], (size_t)mesh->cells[1], triangle / 2);
    half_of_cell(cell, cell_rises(mesh, cell), triangle % 2 == 1, corners);
}

void grid_mesh_locate(const GridMesh *mesh, int grid, const double point[2], GridPlace corners[3],
                      double weights[3])
{
    const GridPlace cell = {grid, clamp_int((int)point[0], 0, mesh->cells[0] - 1),
                            clamp_int((int)point[1], 0, mesh->cells[1] - 1)};
    const double right = point[0] - cell.column;
    const double down = point[1] - cell.row;
    const bool rises = cell_rises(mesh, cell);
    half_of_cell(cell, rises, down > (rises ? 1 - right : right), corners);
    for (int i = 0; i < 3; i++) {
        /* Twice the area that the point makes with the opposite side. The triangle's is a half. */
        const GridPlace from = corners[(i + 1) % 3];
        const GridPlace to = corners[(i + 2) % 3];
        weights[i] = (from.row - point[1]) * (to.column - point[0])
            - (from.column - point[0]) * (to.row - point[1]);
    }
}
