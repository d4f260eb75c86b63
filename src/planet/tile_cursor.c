#include "planet/tile_cursor.h"

CubeDirection cube_direction_of(Vec3 direction)
{
    if (!(vec_length2(direction) > 1e-24)) {
        direction = vec(0, 1, 0);
    }
    return (CubeDirection){vec_scale(direction, 1 / vec_length(direction)),
                           sphere_to_cube(cube_face_of(direction), direction)};
}

CubeZone zone_of_ball(Vec3 center, double radius)
{
    const double tangent2 = vec_length2(center) - square(radius);
    const CubeDirection direction = cube_direction_of(center);
    return zone_around(&direction, tangent2 > 0 ? radius / sqrt(tangent2) : PI);
}

CubeZone zone_of_capsule(Vec3 from, Vec3 to, double radius)
{
    const Vec3 middle = vec_lerp(from, to, 0.5);
    const double half = vec_distance(from, to) / 2;
    /* Nothing in the capsule is nearer to the planet's centre. */
    const double nearest = vec_length(middle) - half - radius;
    if (nearest <= half + radius) {
        return zone_of_ball(middle, half + radius);
    }
    const CubeDirection ends[] = {cube_direction_of(from), cube_direction_of(to)};
    return zone_along(&ends[0], &ends[1], radius / nearest);
}

bool tile_cursor_next_face(TileCursor *cursor)
{
    const CubeZone *zone = &cursor->zone;
    const Basis *own = cube_axes(zone->middle.face);
    const Vec3 middle = basis_to_world(own, vec(zone->middle.u, zone->middle.v, 1));
    const Vec3 reach = vec_abs(basis_to_world(
        own, vec(zone->half_u + zone->margin, zone->half_v + zone->margin, zone->margin)));
    while (cursor->next_face < CUBE_FACES) {
        const int face = cursor->next_face++;
        const Basis *axes = cube_axes(face);
        if (vec_dot(middle, axes->z) + fabs(vec_dot(reach, axes->z)) >= 1) {
            const FacePoint at = {face, vec_dot(middle, axes->x), vec_dot(middle, axes->y)};
            tile_cursor_enter_face(cursor, at, fabs(vec_dot(reach, axes->x)),
                                   fabs(vec_dot(reach, axes->y)));
            return true;
        }
    }
    return false;
}
