#include "planet/tile_cursor.h"

#include "base/invariant.h"

/*
 * A bound on how fast a coordinate on the cube changes, per radian on the sphere. The true maximum
 * is √3.
 */
#define CUBE_PER_RADIAN 1.75

/* On a face, a short arc strays from its chord by less than this × (half its angle)². */
#define ARC_BULGE 4.0

#define ROUNDING 1e-13

CubeDirection cube_direction_of(Vec3 direction)
{
    const int face = cube_face_of(direction);
    const Basis *axes = cube_axes(face);
    const Vec3 up = vec_unit_or(direction, axes->z);
    const FacePoint at = sphere_to_cube(face, up);
    return (CubeDirection){up, basis_to_world(axes, vec(at.u, at.v, 1)), face};
}

static TileCursor tiles_in_box(CacheShard *shard, int cells, Vec3 middle, Vec3 half, double margin)
{
    /* A triangle's edges are straight, and so stray from the lattice's curves. */
    const double reach = margin + (2 / square(cells) + ROUNDING);
    return (TileCursor){shard, cells, middle, vec_add(half, vec(reach, reach, reach)), .face = -1};
}

TileCursor tiles_around(CacheShard *shard, int cells, Vec3 direction, double angle)
{
    return tiles_in_box(shard, cells, cube_direction_of(direction).on_cube, vec(0, 0, 0),
                        CUBE_PER_RADIAN * angle);
}

TileCursor tiles_along(CacheShard *shard, int cells, const CubeDirection *from,
                       const CubeDirection *to, double angle)
{
    const double apart = cube_directions_apart(from, to);
    if (from->face != to->face || ARC_BULGE * apart > CUBE_PER_RADIAN / 2) {
        return tiles_around(shard, cells, vec_add(from->up, to->up), apart + angle);
    }
    const Vec3 half = vec_scale(vec_sub(to->on_cube, from->on_cube), 0.5);
    return tiles_in_box(shard, cells, vec_add(from->on_cube, half), vec_abs(half),
                        ARC_BULGE * square(apart) + CUBE_PER_RADIAN * angle);
}

TileCursor tiles_of_ball(CacheShard *shard, int cells, Vec3 center, double radius)
{
    const double tangent2 = vec_length2(center) - square(radius);
    return tiles_around(shard, cells, center, tangent2 > 0 ? radius / sqrt(tangent2) : PI);
}

TileCursor tiles_of_capsule(CacheShard *shard, int cells, Vec3 from, Vec3 to, double radius)
{
    const Vec3 middle = vec_lerp(from, to, 0.5);
    const double half = vec_distance(from, to) / 2;
    /* Nothing in the capsule is nearer to the planet's centre. */
    const double nearest = vec_length(middle) - half - radius;
    if (nearest <= half + radius) {
        return tiles_of_ball(shard, cells, middle, half + radius);
    }
    const CubeDirection ends[] = {cube_direction_of(from), cube_direction_of(to)};
    return tiles_along(shard, cells, &ends[0], &ends[1], radius / nearest);
}

static int cell_at(double coordinate, int cells)
{
    return (int)clamp((coordinate + 1) / 2 * cells, 0, cells - 1);
}

static bool next_face(TileCursor *cursor)
{
    const int cells = cursor->cells;
    const Vec3 high = vec_add(cursor->middle, cursor->reach);
    const Vec3 low = vec_sub(cursor->middle, cursor->reach);
    const double furthest[CUBE_FACES] = {high.x, -low.x, high.y, -low.y, high.z, -low.z};
    while (++cursor->face < CUBE_FACES) {
        if (furthest[cursor->face] >= 1) {
            const Basis *axes = cube_axes(cursor->face);
            const Vec3 at = basis_to_local(axes, cursor->middle);
            const Vec3 reach = vec_abs(basis_to_local(axes, cursor->reach));
            cursor->whole =
                (CellRange){cell_at(at.x - reach.x, cells), cell_at(at.x + reach.x, cells),
                            cell_at(at.y - reach.y, cells), cell_at(at.y + reach.y, cells)};
            return true;
        }
    }
    return false;
}

bool tile_cursor_next(TileCursor *cursor)
{
    const CellRange *whole = &cursor->whole;
    CellRange *part = &cursor->part;
    if (part->right < whole->right) {
        part->left = part->right + 1;
    } else if (part->top < whole->top) {
        *part = (CellRange){.left = whole->left, .bottom = part->top + 1};
    } else if (next_face(cursor)) {
        *part = *whole;
    } else {
        return false;
    }
    cursor->tile = cache_shard_tile(
        cursor->shard, (FaceVertex){cursor->face, cursor->cells, part->left, part->bottom});
    const FaceVertex first = cursor->tile->first;
    part->right = clamp_int(first.column + TILE_CELLS - 1, 0, whole->right);
    part->top = clamp_int(first.row + TILE_CELLS - 1, 0, whole->top);
    ASSERT(part->left <= part->right && part->bottom <= part->top);
    return true;
}
