/*
 * Lays a grid of cells over a terrain, and samples a field on it at the graph's positions. The grid
 * is bounded on a flat map, wraps on a tileable one, and is a cube on a planet.
 */
#ifndef TERRAIN_BAKED_GRID_FIELD_H
#define TERRAIN_BAKED_GRID_FIELD_H

#include "terrain/terrain.h"
#include "terrain/water/cell_grid.h"

/* A wrapped grid and a cube have one cell fewer a side than their node's `resolution`. */
enum { MIN_GRID_RESOLUTION = MIN_GRID_SIDE + 1 };

/* The grid of a node with this `resolution`. Its width and depth are in world units. */
CellGrid grid_of_terrain(const TerrainDef *terrain, const int resolution[2]);

/*
 * Where a position of the graph falls: one in widths of a flat map, or a direction on a planet.
 * Past a bounded grid's edge it gives the nearest place on that edge.
 */
GridPoint grid_place_of(const CellGrid *grid, Vec3 p);

/* Brings any place in the plane of a flat grid onto the grid, by clamping or by wrapping. */
GridPoint grid_place_within(const CellGrid *grid, double column, double row);

/*
 * The value at a cell that may lie a little outside its face. A bounded grid continues in a
 * straight line. Only three cells meet at a corner of the cube, and their mean stands for a fourth.
 */
double grid_field_near(const CellGrid *grid, const float *field, int face, int column, int row);

/*
 * Both are exact at the cells, and continuous across every edge and corner of a cube. The bilinear
 * one stays within the range of the field. The cubic one (Catmull–Rom) has no creases.
 */
float grid_field_bilinear(const CellGrid *grid, const float *field, GridPoint place);
float grid_field_cubic(const CellGrid *grid, const float *field, GridPoint place);

#endif
