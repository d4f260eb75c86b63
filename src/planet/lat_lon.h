/* Latitudes, longitudes and great circles. North is +Y, longitude 0 is +Z and 90 is +X. */
#ifndef PLANET_LAT_LON_H
#define PLANET_LAT_LON_H

#include "base/vec.h"

typedef struct {
    double latitude, longitude; /* Degrees. */
} LatLon;

/* A unit vector. At a pole it is very slightly off the axis, so that the longitude is not lost. */
Vec3 lat_lon_to_direction(LatLon place);

/* For a direction of any length. The longitude is from −180 to 180. */
LatLon lat_lon_of_direction(Vec3 direction);

/* The unit vector that points east. On the polar axis it is that of longitude 0. */
Vec3 east_at(Vec3 point);

/* The level unit vector at `point` with a compass bearing in degrees: 0 is north and 90 east. */
Vec3 compass_direction(Vec3 point, double bearing);

/*
 * Where `point` would be if the globe were unrolled flat around `from` (the azimuthal equidistant
 * projection). It keeps its distance along the great circle and its difference in height. The
 * antipode is put in the direction of `forward`.
 */
Vec3 great_circle_unroll(Vec3 from, Vec3 forward, Vec3 point);

/* Interpolates along the great circle, and in height. Between antipodes it sets off north. */
Vec3 great_circle_lerp(Vec3 from, Vec3 to, double fraction);

#endif
