/*
 * A mesh that is made of one or more grids of cells, each cell being two triangles: a flat map, the
 * six faces of a cube sphere or the ten rhombi of an icosphere. Seen from outside, a grid's columns
 * run to the right and its rows downwards, as in a picture.
 */
#ifndef RENDER_MODEL_GRID_MESH_H
#define RENDER_MODEL_GRID_MESH_H

#include "formats/mesh/indexed_mesh.h"

/* A vertex, or the cell that has it at its top left. */
typedef struct {
    int grid, column, row;
} GridPlace;

typedef struct GridMesh {
    IndexedMesh source; /* It has the vertices. Its triangles are not used. */
    int grid_count;
    int cells[2]; /* Across and down each grid. */
    /* The number of a vertex in `source`. With NULL, they go by grid and row, and none is shared.
     */
    size_t (*number)(const struct GridMesh *mesh, GridPlace vertex);
    /* Whether a cell is split from bottom left to top right. With NULL, none is. */
    bool (*rises)(const struct GridMesh *mesh, GridPlace cell);
} GridMesh;

/* These count each grid's border for itself, as though no vertex were shared. */
size_t grid_mesh_place_count(const GridMesh *mesh);
size_t grid_mesh_place_number(const GridMesh *mesh, GridPlace vertex);
GridPlace grid_mesh_place(const GridMesh *mesh, size_t number);

Vec3 grid_mesh_vertex(const GridMesh *mesh, GridPlace vertex, Attribute attribute);

size_t grid_mesh_triangle_count(const GridMesh *mesh);

/* The corners are anticlockwise. */
void grid_mesh_triangle(const GridMesh *mesh, size_t triangle, GridPlace corners[3]);

/* The triangle that holds a point of a grid, given in cells, and the point's barycentric weights.
 */
void grid_mesh_locate(const GridMesh *mesh, int grid, const double point[2], GridPlace corners[3],
                      double weights[3]);

#endif
