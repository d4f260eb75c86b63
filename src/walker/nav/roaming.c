#include "walker/nav/roaming.h"

#include "base/trig.h"

/* Room for the body's sway at the edge of the disc, and for its turns, as shares of a leg's length.
 */
#define SWAY_ROOM 0.06
#define TURN_ROOM 0.3

/* One target is at most this many leg lengths from the one before. */
#define LONGEST_STRETCH 5.0

/* The pause after a path, in seconds. */
#define MIN_PAUSE 0.3
#define MAX_PAUSE 1.5

void roaming_begin(Goal *goal, const Rig *rig, Wander wander, Vec3 center)
{
    goal->roaming = (Roaming){.center = center,
                              .radius = greater(wander.radius - SWAY_ROOM * rig->reach, 0),
                              .random.seed = wander.seed};
    goal->path = (Path){goal->roaming.targets, 0};
}

/* Evenly spread over a level disc round the origin. */
static Vec3 random_offset(Random *random, Vec3 up, double radius)
{
    const Basis axes = basis_facing(up, vec_perpendicular(up));
    const double distance = radius * sqrt(random_unit(random));
    const SinCos turn = sincos_degrees(random_between(random, 0, 360));
    return basis_to_world(&axes, vec(distance * turn.sin, 0, distance * turn.cos));
}

void roaming_choose_path(Goal *goal, const Rig *rig, const PathState *from)
{
    Roaming *roaming = &goal->roaming;
    const Vec3 up = world_up(goal->world, roaming->center);
    const double radius = greater(roaming->radius - TURN_ROOM * rig->reach, roaming->radius / 2);
    goal->path.count = random_int(&roaming->random, 1, MAX_ROAMING_TARGETS);
    Vec3 at =
        vec_flatten(world_offset(goal->world, roaming->center, from->forward, from->origin), up);
    for (int i = 0; i < goal->path.count; i++) {
        const Vec3 stretch = vec_limit(vec_sub(random_offset(&roaming->random, up, radius), at),
                                       LONGEST_STRETCH * rig->reach);
        at = vec_add(at, stretch);
        /* The spider turns or stops short of a target, so that lies beyond the place. */
        const double beyond =
            i + 1 < goal->path.count ? rig->def.waypoint_radius : rig->def.stop_distance;
        const Vec3 offset = vec_along(at, vec_unit_or(stretch, from->forward), beyond);
        roaming->targets[i] = (Place){vec_add(roaming->center, offset), false};
    }
    roaming->rest = random_between(&roaming->random, MIN_PAUSE, MAX_PAUSE);
}
