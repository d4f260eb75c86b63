#include "planet/icosphere.h"

#include "planet/lat_lon.h"

/* Rhombi 0 to 4 touch the north pole, from west to east, and 5 to 9 the south pole. */
enum { RING = ICOSPHERE_RHOMBI / 2 };

/* The poles are numbered first. Then each rhombus has all but its last row and column. */
enum { NORTH_POLE, SOUTH_POLE, POLES };

/* Of the icosahedron's other vertices, in degrees: the arctangent of a half. */
#define RING_LATITUDE 26.565051177077989

size_t icosphere_vertex_count(int cells)
{
    return POLES + ICOSPHERE_RHOMBI * (size_t)cells * (size_t)cells;
}

static size_t own_vertex(int cells, int rhombus, int column, int row)
{
    return POLES + ((size_t)rhombus * (size_t)cells + (size_t)row) * (size_t)cells + (size_t)column;
}

size_t icosphere_vertex(int cells, int rhombus, int column, int row)
{
    const int east = (rhombus + 1) % RING;
    if (column < cells && row < cells) {
        return own_vertex(cells, rhombus, column, row);
    }
    if (rhombus < RING) {
        if (column < cells) {
            return own_vertex(cells, RING + rhombus, column, 0);
        }
        return row == 0 ? NORTH_POLE : own_vertex(cells, east, cells - row, 0);
    }
    if (row < cells) {
        return own_vertex(cells, east, 0, row);
    }
    return column == 0 ? SOUTH_POLE : own_vertex(cells, RING + east, 0, cells - column);
}

/* Adds the midpoints of the edges that are 2 · `step` cells long. */
static void split_edges(int cells, int rhombus, int step, Vec3 directions[])
{
    for (int row = 0; row < cells; row += step) {
        for (int column = 0; column < cells; column += step) {
            const int across = column & step;
            const int down = row & step;
            if (across + down > 0) {
                const Vec3 sum = vec_add(
                    directions[icosphere_vertex(cells, rhombus, column - across, row - down)],
                    directions[icosphere_vertex(cells, rhombus, column + across, row + down)]);
                directions[own_vertex(cells, rhombus, column, row)] = vec_unit_or(sum, sum);
            }
        }
    }
}

void icosphere_directions(int cells, Vec3 directions[])
{
    directions[NORTH_POLE] = vec(0, 1, 0);
    directions[SOUTH_POLE] = vec(0, -1, 0);
    for (int i = 0; i < RING; i++) {
        directions[own_vertex(cells, i, 0, 0)] =
            lat_lon_to_direction((LatLon){RING_LATITUDE, 360.0 / (double)RING * i});
        directions[own_vertex(cells, RING + i, 0, 0)] =
            lat_lon_to_direction((LatLon){-RING_LATITUDE, 360.0 / (double)RING * (i + 0.5)});
    }
    for (int step = cells / 2; step > 0; step /= 2) {
        for (int rhombus = 0; rhombus < ICOSPHERE_RHOMBI; rhombus++) {
            split_edges(cells, rhombus, step, directions);
        }
    }
}
