/*
 * Proves the links of a chain of balls clear of a planet. Most pass above the caps of the tiles
 * under them. The last, which ends on the ground, needs a cone that no slope there can enter.
 */
#include "world/ground/planet_ray.h"
#include "world/ground/tile_filter.h"

/* A proof by a cone holds only while up turns by much less than the cone is wide. */
#define MAX_CONE_SLOPE 4.0

/* A link that is longer than this share of its distance from the planet's centre is not proven. */
#define MAX_LINK_SHARE 0.2

typedef enum {
    LINK_ABOVE, /* It is clear. */
    LINK_APART, /* It meets no triangle, and so is clear if one of its ends is in the open. */
    LINK_IN_DOUBT
} LinkVerdict;

/* A link as a capsule, and what lies under it. */
typedef struct {
    const ChainBall *ends;
    double radius;
    CubeZone zone;
} Link;

static LinkVerdict judge_by_caps(CacheShard *shard, int cells, const Link *link)
{
    const Vec3 from = link->ends[0].center;
    const Vec3 to = link->ends[1].center;
    LinkVerdict verdict = LINK_ABOVE;
    TileCursor cursor;
    for (tile_cursor_start(&cursor, shard, cells, link->zone); tile_cursor_next(&cursor);) {
        if (!clears_cap(cursor.tile, from, to, link->radius)) {
            CellRange part = cursor.part;
            if (narrow_cells(cursor.tile, from, to, tile_reach_of_radius(cursor.tile, link->radius),
                             &part)) {
                return LINK_IN_DOUBT;
            }
            verdict = LINK_APART;
        }
    }
    return verdict;
}

/* Whether the link is inside the upward cone over the ground under its second ball. */
static bool is_in_cone(const Planet *planet, CacheShard *shard, const Link *link,
                       const CubeDirection *over)
{
    const int level = planet->def.levels - 1;
    SlopeBound cone = {over->up, 0};
    TileCursor cursor;
    tile_cursor_start(&cursor, shard, planet_cells(&planet->def, level), link->zone);
    while (tile_cursor_next(&cursor)) {
        cone.slope = greater(cone.slope, tile_slope_against(cursor.tile, cone.up));
    }
    if (cone.slope > MAX_CONE_SLOPE) {
        return false;
    }
    const double secant = sqrt(1 + square(cone.slope));
    const Vec3 apex = planet_surface_under(planet, shard, level, over).point;
    for (const ChainBall *ball = link->ends; ball < link->ends + 2; ball++) {
        if (!slope_bound_proves_clear(&cone, apex,
                                      vec_along(ball->center, cone.up, -secant * ball->radius))) {
            return false;
        }
    }
    return true;
}

/* False if the link is too long to be proven. */
static bool find_link(const ChainBall ends[2], const CubeDirection directions[2], double slack,
                      Link *link)
{
    const double radius = greater(ends[0].radius, ends[1].radius) + slack;
    const double height = vec_dot(ends[0].center, directions[0].up);
    const double longest = MAX_LINK_SHARE * height - radius;
    link->ends = ends;
    link->radius = radius;
    link->zone =
        zone_along(&directions[0], &directions[1], radius / ((1 - MAX_LINK_SHARE) * height));
    return longest > 0 && vec_distance2(ends[0].center, ends[1].center) < square(longest);
}

LinkSet planet_ground_doubtful_links(const PlanetGround *ground, const BallChain *chain)
{
    const Planet *planet = ground->planet;
    const int cells = planet_cells(&planet->def, planet->def.levels - 1);
    CubeDirection directions[MAX_CHAIN_BALLS];
    for (int i = 0; i < chain->count; i++) {
        directions[i] = cube_direction_of(chain->balls[i].center);
    }
    CacheShard *shard = cache_shard_borrow(ground->tiles);
    LinkSet doubts = 0;
    bool is_clear = false;
    for (int i = 0; i + 1 < chain->count; i++) {
        Link link;
        if (find_link(&chain->balls[i], &directions[i], planet_slack(planet), &link)) {
            const LinkVerdict verdict = judge_by_caps(shard, cells, &link);
            is_clear = verdict == LINK_ABOVE || (verdict == LINK_APART && is_clear)
                || is_in_cone(planet, shard, &link, &directions[i + 1]);
        } else {
            is_clear = false;
        }
        doubts |= is_clear ? 0 : link_bit(i);
    }
    cache_shard_release(shard);
    return doubts;
}
