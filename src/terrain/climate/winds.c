#include "terrain/climate/winds.h"

#include "base/trig.h"

enum { BELT_DEGREES = 10, BELTS = 10, FROM_THE_WEST = 270 };

/* From the equator to a pole. */
static const double eastward[BELTS] = {-0.9, -1, -0.8, 0, 0.8, 1, 0.5, -0.5, -0.6, 0};
static const double poleward[BELTS] = {0, -0.35, -0.4, 0, 0.3, 0.3, 0.1, -0.25, -0.25, 0};
static const double rain[BELTS] = {1.2, 1.05, 0.5, 0.42, 0.85, 1.05, 1, 0.85, 0.7, 0.65};

static double at_latitude(const double table[BELTS], double latitude)
{
    const double place = fabs(latitude) / (double)BELT_DEGREES;
    const int belt = clamp_int((int)place, 0, BELTS - 2);
    return lerp(table[belt], table[belt + 1], place - belt);
}

Drift wind_at(const Climate *climate, GridTopology topology, double latitude)
{
    if (isnan(climate->wind) && topology == GRID_CUBE) {
        return (Drift){at_latitude(eastward, latitude),
                       copysign(1, latitude) * at_latitude(poleward, latitude)};
    }
    const SinCos from =
        sincos_degrees(isnan(climate->wind) ? (double)FROM_THE_WEST : climate->wind);
    return (Drift){-from.sin, -from.cos};
}

double rain_belt_at(double latitude)
{
    return at_latitude(rain, latitude);
}

GridPoint drift_from(const CellGrid *grid, GridPoint point, Drift drift)
{
    if (grid->topology != GRID_CUBE) {
        return (GridPoint){0, point.column + drift.east, point.row - drift.north};
    }
    const double cell = PI / 2 / grid->columns;
    const Vec3 up = cell_grid_direction(grid, point);
    const Vec3 east = vec_unit_or(vec(up.z, 0, -up.x), vec(1, 0, 0));
    const Vec3 along = vec_along(up, east, drift.east * cell);
    return cell_grid_locate(grid, vec_along(along, vec_cross(up, east), drift.north * cell));
}
