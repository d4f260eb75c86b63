#include "planet/lat_lon.h"

#include "base/rotation.h"
#include "base/trig.h"

#define OFF_THE_POLE 1e-18

Vec3 lat_lon_to_direction(LatLon place)
{
    const SinCos latitude = sincos_degrees(place.latitude);
    const SinCos longitude = sincos_degrees(place.longitude);
    const double across = greater(latitude.cos, OFF_THE_POLE);
    return vec(across * longitude.sin, latitude.sin, across * longitude.cos);
}

static double distance_from_axis(Vec3 point)
{
    return sqrt(square(point.x) + square(point.z));
}

LatLon lat_lon_of_direction(Vec3 direction)
{
    return (LatLon){to_degrees(arctan2(direction.y, distance_from_axis(direction))),
                    to_degrees(arctan2(direction.x, direction.z))};
}

Vec3 east_at(Vec3 point)
{
    const double across = distance_from_axis(point);
    return across > 0 ? vec(point.z / across, 0, -point.x / across) : vec(1, 0, 0);
}

Vec3 compass_direction(Vec3 point, double bearing)
{
    const Vec3 east = east_at(point);
    const Vec3 north = vec_cross(vec_unit_or(point, vec(0, 0, 1)), east);
    const SinCos turn = sincos_degrees(bearing);
    return vec_along(vec_scale(north, turn.cos), east, turn.sin);
}

/* The great circle from one point to another. */
typedef struct {
    Vec3 up, tangent; /* At its start. */
    double radians;
} GreatArc;

static GreatArc arc_between(Vec3 from, Vec3 forward, Vec3 to)
{
    const Vec3 up = vec_unit_or(from, vec(0, 1, 0));
    const Vec3 end = vec_unit_or(to, up);
    const Vec3 across = vec_flatten(end, up);
    return (GreatArc){up, vec_unit_or(across, basis_facing(up, forward).z),
                      arctan2(vec_length(across), vec_dot(end, up))};
}

Vec3 great_circle_unroll(Vec3 from, Vec3 forward, Vec3 point)
{
    const GreatArc arc = arc_between(from, forward, point);
    return vec_along(vec_scale(arc.up, vec_length(point)), arc.tangent,
                     arc.radians * vec_length(from));
}

Vec3 great_circle_lerp(Vec3 from, Vec3 to, double fraction)
{
    const GreatArc arc = arc_between(from, compass_direction(from, 0), to);
    const SinCos turn = sincos_radians(fraction * arc.radians);
    return vec_scale(vec_along(vec_scale(arc.up, turn.cos), arc.tangent, turn.sin),
                     lerp(vec_length(from), vec_length(to), fraction));
}
