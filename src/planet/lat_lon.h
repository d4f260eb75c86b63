/* Latitudes, longitudes and great circles. North is +Y, longitude 0 is +Z and 90 is +X. */
#ifndef PLANET_LAT_LON_H
#define PLANET_LAT_LON_H

#include "base/vec.h"

typedef struct {
    double latitude, longitude; /* Degrees. */
} LatLon;

/* A unit vector. That of a pole is a rounding error off it, and so remembers its longitude. */
Vec3 lat_lon_to_direction(LatLon place);

/* For a direction of any length. The longitude is from −180 to 180. */
LatLon lat_lon_of_direction(Vec3 direction);

/* A unit vector. On the axis it is that of longitude 0. */
Vec3 east_at(Vec3 point);

/* The level unit vector at `point` with a compass bearing in degrees: 0 is north and 90 east. */
Vec3 compass_direction(Vec3 point, double bearing);

/*
 * Where `point` would be if the globe were rolled out flat from `from`: as far along the great
 * circle, and as much higher. The antipode lies the way of `forward`.
 */
Vec3 great_circle_unroll(Vec3 from, Vec3 forward, Vec3 point);

/* A share of the way along the great circle. Between antipodes, that goes north. */
Vec3 great_circle_lerp(Vec3 from, Vec3 to, double fraction);

#endif
