#include "walker/planners/elastic_band.h"

/* A wall pushes from this share of the body's height away, which leaves the floor out of it. */
#define WALL_RANGE 0.95

/* The first push of a wall, as a share of a leg's length. Later ones fade, so that the band
 * settles. */
#define FIRST_PUSH 0.03

/* The share of the way to the middle of its neighbours that a point is pulled in each round. */
#define TENSION 0.25

enum { BAND_ROUNDS = 24 };

/* The level direction away from the nearest surface. It is short if that is a floor or a roof. */
static Vec3 away_from_wall(const World *world, const Rig *rig, Vec3 point)
{
    const Vec3 up = world_up(world, point);
    Vec3 nearest;
    rig_spend(rig, WORK_SEARCH_CELL);
    if (!world_nearest_surface(world, point, WALL_RANGE * rig->def.body_default_height, &nearest)) {
        return vec(0, 0, 0);
    }
    const Vec3 away = vec_unit_or(vec_sub(point, nearest), up);
    return fabs(vec_dot(away, up)) < rig->min_ground_cosine ? vec_flatten(away, up) : vec(0, 0, 0);
}

void elastic_band_relax(const World *world, const Rig *rig, Track *track)
{
    for (int round = 0; round < BAND_ROUNDS; round++) {
        const double left = 1 - round / (double)BAND_ROUNDS;
        for (TrackPoint *at = track->points + 1; at < track->points + track->count - 1; at++) {
            const Vec3 along = vec_unit_or(vec_sub(at[1].point, at[-1].point), vec(0, 0, 0));
            const Vec3 slack = vec_sub(vec_lerp(at[-1].point, at[1].point, 0.5), at->point);
            const Vec3 push = vec_flatten(away_from_wall(world, rig, at->point), along);
            at->point = vec_along(vec_along(at->point, slack, TENSION), push,
                                  FIRST_PUSH * rig->reach * left);
        }
    }
    track_measure(track);
}
