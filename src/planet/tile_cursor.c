#include "planet/tile_cursor.h"

/* No coordinate on the cube changes faster, for each radian on the sphere. The most is √3. */
#define CUBE_PER_RADIAN 1.75

/* On a face, a short arc strays from its chord by less than this × (half its angle)². */
#define BEND 4.0

#define ROUNDING 1e-13

Bearing bearing_of(Vec3 direction)
{
    const int face = cube_face_of(direction);
    const Basis *axes = cube_axes(face);
    const Vec3 up = vec_unit_or(direction, axes->z);
    const FacePoint at = sphere_to_cube(face, up);
    return (Bearing){up, basis_to_world(axes, vec(at.u, at.v, 1)), face};
}

static Zone zone_of_box(Shelf *shelf, int cells, Vec3 middle, Vec3 half, double margin)
{
    /* A triangle's edges are straight, and so stray from the lattice's curves. */
    const double reach = margin + (2 / square(cells) + ROUNDING);
    return (Zone){shelf, cells, middle, vec_add(half, vec(reach, reach, reach)), .face = -1};
}

Zone zone_around(Shelf *shelf, int cells, Vec3 direction, double angle)
{
    return zone_of_box(shelf, cells, bearing_of(direction).on_cube, vec(0, 0, 0),
                       CUBE_PER_RADIAN * angle);
}

Zone zone_along(Shelf *shelf, int cells, const Bearing *from, const Bearing *to, double angle)
{
    const double apart = bearings_apart(from, to);
    if (from->face != to->face || BEND * apart > CUBE_PER_RADIAN / 2) {
        return zone_around(shelf, cells, vec_add(from->up, to->up), apart + angle);
    }
    const Vec3 half = vec_scale(vec_sub(to->on_cube, from->on_cube), 0.5);
    return zone_of_box(shelf, cells, vec_add(from->on_cube, half), vec_abs(half),
                       BEND * square(apart) + CUBE_PER_RADIAN * angle);
}

Zone zone_of_ball(Shelf *shelf, int cells, Vec3 center, double radius)
{
    const double tangent2 = vec_length2(center) - square(radius);
    return zone_around(shelf, cells, center, tangent2 > 0 ? radius / sqrt(tangent2) : PI);
}

static int cell_at(double coordinate, int cells)
{
    return (int)clamp((coordinate + 1) / 2 * cells, 0, cells - 1);
}

static bool next_face(Zone *zone)
{
    const int cells = zone->cells;
    const Vec3 high = vec_add(zone->middle, zone->reach);
    const Vec3 low = vec_sub(zone->middle, zone->reach);
    const double furthest[CUBE_FACES] = {high.x, -low.x, high.y, -low.y, high.z, -low.z};
    while (++zone->face < CUBE_FACES) {
        if (furthest[zone->face] >= 1) {
            const Basis *axes = cube_axes(zone->face);
            const Vec3 at = basis_to_local(axes, zone->middle);
            const Vec3 reach = vec_abs(basis_to_local(axes, zone->reach));
            zone->whole =
                (CellRange){cell_at(at.x - reach.x, cells), cell_at(at.x + reach.x, cells),
                            cell_at(at.y - reach.y, cells), cell_at(at.y + reach.y, cells)};
            return true;
        }
    }
    return false;
}

bool zone_next(Zone *zone)
{
    const CellRange *whole = &zone->whole;
    CellRange *part = &zone->part;
    if (part->right < whole->right) {
        part->left = part->right + 1;
    } else if (part->top < whole->top) {
        *part = (CellRange){.left = whole->left, .bottom = part->top + 1};
    } else if (next_face(zone)) {
        *part = *whole;
    } else {
        return false;
    }
    zone->tile =
        shelf_tile(zone->shelf, (FaceVertex){zone->face, zone->cells, part->left, part->bottom});
    const FaceVertex first = zone->tile->first;
    part->right = clamp_int(first.column + TILE_CELLS - 1, 0, whole->right);
    part->top = clamp_int(first.row + TILE_CELLS - 1, 0, whole->top);
    return true;
}
