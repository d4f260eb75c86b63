/*
 * Iterates over the cells of a planet that lie near a direction, an arc or a ball, one cached tile
 * at a time. It is the broad phase of the queries on a planet. Nearly all of them stay on one face
 * of the cube, and that case is inline.
 */
#ifndef PLANET_TILE_CURSOR_H
#define PLANET_TILE_CURSOR_H

#include "planet/tile_cache.h"

/*
 * A bound on how fast a coordinate on the cube changes, per radian on the sphere. The true maximum
 * is √3.
 */
#define CUBE_PER_RADIAN 1.75

/* On a face, a short arc strays from its chord by less than this × (half its angle)². */
#define ARC_BULGE 4.0

#define CUBE_ROUNDING 1e-13

/* Cells of one face, with both ends included. */
typedef struct {
    int left, right, bottom, top;
} CellRange;

/* A box on the cube: a rectangle of one face, grown by `margin` in all three dimensions. */
typedef struct {
    FacePoint middle;
    double half_u, half_v, margin;
} CubeZone;

typedef struct {
    CacheShard *shard;
    int cells;
    CubeZone zone;
    int face;
    int next_face;   /* The first that has yet to be considered. */
    CellRange whole; /* The cells to visit on the current face. */
    const Tile *tile;
    CellRange part; /* Those of them in the current tile. */
} TileCursor;

/* A direction, and where it meets the cube. */
typedef struct {
    Vec3 up; /* A unit vector. */
    FacePoint on_cube;
} CubeDirection;

/* The planet's centre counts as +Y. */
CubeDirection cube_direction_of(Vec3 direction);

/* The square of the tangent of half the angle between them. */
static inline double cube_directions_apart2(const CubeDirection *a, const CubeDirection *b)
{
    return vec_distance2(a->up, b->up) / vec_length2(vec_add(a->up, b->up));
}

/* All within `angle` radians of a direction. */
static inline CubeZone zone_around(const CubeDirection *direction, double angle)
{
    return (CubeZone){direction->on_cube, 0, 0, CUBE_PER_RADIAN * angle};
}

/* All within `angle` radians of the arc between two directions. */
static inline CubeZone zone_along(const CubeDirection *from, const CubeDirection *to, double angle)
{
    const FacePoint *a = &from->on_cube;
    const FacePoint *b = &to->on_cube;
    const double apart2 = cube_directions_apart2(from, to);
    if (a->face != b->face || square(ARC_BULGE) * apart2 > square(CUBE_PER_RADIAN / 2)) {
        const CubeDirection middle = cube_direction_of(vec_add(from->up, to->up));
        return zone_around(&middle, sqrt(apart2) + angle);
    }
    return (CubeZone){{a->face, (a->u + b->u) / 2, (a->v + b->v) / 2},
                      fabs(b->u - a->u) / 2,
                      fabs(b->v - a->v) / 2,
                      ARC_BULGE * apart2 + CUBE_PER_RADIAN * angle};
}

/* All that lies over, under or within a ball. */
CubeZone zone_of_ball(Vec3 center, double radius);

/* The same for all that is within `radius` of a segment. */
CubeZone zone_of_capsule(Vec3 from, Vec3 to, double radius);

static inline int cell_of_coordinate(double coordinate, int cells)
{
    return (int)clamp((coordinate + 1) * (0.5 * cells), 0, cells - 1);
}

static inline void tile_cursor_enter_face(TileCursor *cursor, FacePoint middle, double half_u,
                                          double half_v)
{
    cursor->face = middle.face;
    cursor->whole.left = cell_of_coordinate(middle.u - half_u, cursor->cells);
    cursor->whole.right = cell_of_coordinate(middle.u + half_u, cursor->cells);
    cursor->whole.bottom = cell_of_coordinate(middle.v - half_v, cursor->cells);
    cursor->whole.top = cell_of_coordinate(middle.v + half_v, cursor->cells);
    cursor->part.right = cursor->whole.left - 1;
    cursor->part.bottom = cursor->part.top = cursor->whole.bottom;
}

/* Moves on to the next face that the zone touches. False if there is none. */
bool tile_cursor_next_face(TileCursor *cursor);

/* Starts to visit every triangle in a zone, and some more, at the level that is `cells` wide. */
static inline void tile_cursor_start(TileCursor *cursor, CacheShard *shard, int cells,
                                     CubeZone zone)
{
    /* A triangle's edges are straight, and so stray from the lattice's curves. */
    zone.margin += 2 / square(cells) + CUBE_ROUNDING;
    const double half_u = zone.half_u + zone.margin;
    const double half_v = zone.half_v + zone.margin;
    cursor->shard = shard;
    cursor->cells = cells;
    if (greater(fabs(zone.middle.u) + half_u, fabs(zone.middle.v) + half_v) < 1) {
        cursor->next_face = CUBE_FACES;
        tile_cursor_enter_face(cursor, zone.middle, half_u, half_v);
    } else {
        cursor->zone = zone;
        cursor->next_face = 0;
        tile_cursor_next_face(cursor);
    }
}

/* The last cell of the tile that holds `cell`, or `limit` if that comes first. */
static inline int tile_end(int cell, int limit)
{
    const int end = (int)((unsigned)cell | (TILE_CELLS - 1U));
    return end < limit ? end : limit;
}

/* Moves on to the first or the next `tile` and `part`. False after the last. */
static inline bool tile_cursor_next(TileCursor *cursor)
{
    const CellRange *whole = &cursor->whole;
    CellRange *part = &cursor->part;
    if (part->right >= whole->right) {
        if (part->top < whole->top) {
            part->right = whole->left - 1;
            part->bottom = part->top + 1;
        } else if (cursor->next_face == CUBE_FACES || !tile_cursor_next_face(cursor)) {
            return false;
        }
    }
    part->left = part->right + 1;
    part->right = tile_end(part->left, whole->right);
    part->top = tile_end(part->bottom, whole->top);
    ASSERT(part->left <= part->right && part->bottom <= part->top);
    cursor->tile = cache_shard_tile(
        cursor->shard, (FaceVertex){cursor->face, cursor->cells, part->left, part->bottom});
    return true;
}

#endif
