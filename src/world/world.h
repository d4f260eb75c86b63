/*
 * The collision world: the terrain and the obstacles behind one set of ray, overlap and distance
 * queries. The walker knows its surroundings only through these. Positions are in world space, and
 * times in seconds.
 */
#ifndef WORLD_WORLD_H
#define WORLD_WORLD_H

#include "base/error.h"
#include "terrain/lattice.h"
#include "world/ball_chain.h"
#include "world/geometry.h"
#include "world/obstacle.h"

typedef struct World World;

/*
 * The lattice's heights and planet, and the obstacles' meshes and names, are not copied. They must
 * last as long as any world uses them. The obstacles get the indices from 0.
 */
Status world_create(const Lattice *lattice, const ObstacleDef obstacles[], int obstacle_count,
                    World **world, Error *error);

/*
 * Makes a world of under 2 kB that shares the terrain and the obstacles of `source`, whose
 * obstacles must be as they were created. Each world has its own time, and a change to one is not
 * seen by the others. They may be made, used and destroyed on any threads, in any order.
 */
Status world_share(const World *source, World **world, Error *error);

void world_destroy(World *world);

/* This and the next three leave the world as it was if they fail. */
Status world_set_terrain(World *world, const Lattice *lattice, Error *error);

/* The new obstacle's index is one more than any before. An index is never used again. */
Status world_add_obstacle(World *world, const ObstacleDef *def, int *obstacle, Error *error);

/*
 * Gives an obstacle another `center` and `rotation`. The far end of its motion, if it has one,
 * moves with its centre. This and the next fail with an input error if there is no such obstacle.
 */
Status world_move_obstacle(World *world, int obstacle, Vec3 center, Vec3 rotation, Error *error);
Status world_remove_obstacle(World *world, int obstacle, Error *error);

/*
 * An obstacle's present definition, which is valid until the next change to the obstacles. NULL if
 * it has been removed or never was.
 */
const ObstacleDef *world_obstacle(const World *world, int obstacle);

/* The index that the next obstacle to be added will get. */
int world_next_obstacle(const World *world);

/* The breakable obstacle that meets a box and is nearest to its centre. False if there is none. */
bool world_find_breakable(const World *world, const Box *box, int *obstacle);

/*
 * The world remembers where obstacles were added, moved or removed, until it is told to forget.
 * This is false only if none of those changes came within `bounds`.
 */
bool world_changed_within(const World *world, const Bounds *bounds);

/*
 * Takes a point on an obstacle, and the normal there, to where the remembered changes have moved
 * them. False, with both untouched, if the obstacle has not been moved.
 */
bool world_follow_changes(const World *world, int obstacle, Vec3 *point, Vec3 *normal);

void world_forget_changes(World *world);

/*
 * A planet is built as queries need it, from any number of threads, and its graph may fail there.
 * This says whether it has, in any of the worlds that share it.
 */
Status world_check(const World *world, Error *error);

/* Puts the obstacles that move where they are at `time`. It starts at 0. */
void world_set_time(World *world, double time);
double world_time(const World *world);

/* Whether an obstacle has a motion of its own. The terrain and a removed obstacle have none. */
bool world_moves(const World *world, int obstacle);

/* How far an obstacle, or HIT_TERRAIN, is at `time` from where it is at 0. */
Vec3 world_shift(const World *world, int obstacle, double time);

/* How far it goes from one time to another. */
Vec3 world_move(const World *world, int obstacle, double from, double to);

/* The longest period of the obstacles that ever move within `radius` of `center`, or 0. */
double world_motion_near(const World *world, Vec3 center, double radius);

/* Whether an obstacle that moves ever meets a still box. */
bool world_motion_reaches(const World *world, const Box *box);

/* Whether one does between two times. The obstacle `except`, or HIT_TERRAIN, does not count. */
bool world_motion_meets(const World *world, const Box *box, double from, double to, int except);

/* The unit vector against gravity at `point`. */
Vec3 world_up(const World *world, Vec3 point);

/* The level unit vector at `point` that a scene means by a heading. */
Vec3 world_heading(const World *world, Vec3 point, double degrees);

/*
 * The offset from one point to another, as if the world were unrolled flat around the first. It
 * keeps the direction, the distance over the ground and the difference in height. Between antipodes
 * it takes the direction of `forward`.
 */
Vec3 world_offset(const World *world, Vec3 from, Vec3 forward, Vec3 to);

/* The point that is a fraction `share` along the shortest path over the ground. */
Vec3 world_between(const World *world, Vec3 from, Vec3 to, double share);

/* Bounds that enclose every surface. */
Bounds world_bounds(const World *world);

/* The terrain straight above or below `point`, whatever obstacles there are. False where there is
 * none. */
bool world_terrain_at(const World *world, Vec3 point, Vec3 *surface);

/* The first surface that the ray enters. It does not see a solid that it starts in. */
bool world_ray(const World *world, const Ray *ray, Hit *hit);

/* The same for a long ray, which on a planet may see a coarser level, and only within `span`. */
bool world_long_ray(const World *world, const Ray *ray, RayFootprint footprint, Span span,
                    Hit *hit);

/*
 * The `span` to give world_long_ray() for the rays within a beam. Outside it they cannot meet the
 * terrain.
 */
Span world_beam(const World *world, const Beam *beam, RayFootprint footprint);

/* Whether the ray enters one obstacle, whatever else is in its way. False if there is no such. */
bool world_obstacle_stops_ray(const World *world, int obstacle, const Ray *ray);

/* Whether the segment from `from`, which is in the open, to `to` enters nothing. */
bool world_is_clear(const World *world, Vec3 from, Vec3 to);

/* The nearest ground to a point in the open, if there is any `within` that distance. */
bool world_nearest_ground(const World *world, Vec3 point, double within, Vec3 *nearest);

/* The same for any surface, even one that feet may not stand on. */
bool world_nearest_surface(const World *world, Vec3 point, double within, Vec3 *nearest);

/* False only if no obstacle ever comes within `radius` of `center`. */
bool world_has_obstacle_near(const World *world, Vec3 center, double radius);

/*
 * A bound on the slope within `radius` of `center`, which can save casting rays there. There is
 * none if an obstacle is near.
 */
SlopeBound world_slope_bound(const World *world, Vec3 center, double radius);

/*
 * True if the slope bound proves that a chain of `count` segments (`count` + 1 points), which ends
 * on or over the ground, meets nothing. False proves nothing.
 */
bool world_proves_chain_clear(const World *world, const SlopeBound *slope_bound,
                              const Vec3 points[], int count);

/* The links of the chain that may meet something. All the others are proven to be clear. */
LinkSet world_doubtful_links(const World *world, const BallChain *chain);

bool world_meets_box(const World *world, const Box *box);

/* How much of its sweep a box that starts in the open can make: 0 to 1, never too much. */
double world_free_sweep(const World *world, const Box *box);

/* How far inside the world a point is, or 0. */
double world_point_depth(const World *world, Vec3 point);

/* How much a box would have to shrink on every side to meet nothing, or 0. */
double world_box_depth(const World *world, const Box *box);

#endif
