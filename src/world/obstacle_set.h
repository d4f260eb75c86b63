/*
 * The obstacles of one world, and the broad phase over them. Those that the world was created with
 * never change, and are shared with other worlds. To remove one, a world hides it. To move one, it
 * hides it and keeps a copy of its own, beside the obstacles that it has added.
 */
#ifndef WORLD_OBSTACLE_SET_H
#define WORLD_OBSTACLE_SET_H

#include "world/bvh.h"
#include "world/dynamic_bvh.h"
#include "world/solid.h"

#include <stdatomic.h>
#include <stdint.h>

/* A set keeps the places of this many moving obstacles. Each query works out those of the rest. */
enum { PLACED_MOVERS = 32 };

/* A set remembers this many changed regions. Further changes enlarge them. */
enum { CHANGED_REGIONS = 16 };

typedef struct {
    int index;
    int mover;    /* Its place in `mover_centers`, or −1. */
    Solid solid;  /* Where it is at time 0. */
    Bounds range; /* Encloses it wherever its motion takes it. */
    ObstacleDef def;
} Obstacle;

typedef struct {
    atomic_int users;
    Bvh tree;
    int placed_movers[PLACED_MOVERS], placed_count; /* The indices of the first movers. */
    int count;
    Obstacle obstacles[];
} SharedObstacles;

/* One that was added or moved. */
typedef struct {
    DynamicItem item; /* It comes first, so that the tree's item leads here. */
    Obstacle obstacle;
    /* Its place before the moves that are remembered. It holds only in the set's present `epoch`.
     */
    Vec3 former_center;
    Basis former_basis;
    uint64_t epoch;
} OwnObstacle;

typedef struct {
    SharedObstacles *shared;
    uint8_t *hidden;   /* A bit for each shared obstacle. NULL until one is hidden. */
    OwnObstacle **own; /* In order of index. */
    int own_count, own_capacity;
    DynamicBvh own_tree;
    int next_index;
    int mover_count; /* How many of the present obstacles have a motion. */
    double time;
    Vec3 mover_centers[PLACED_MOVERS];
    Bounds changes[CHANGED_REGIONS];
    int change_count;
    uint64_t epoch; /* It starts at 1, and rises whenever the changes are forgotten. */
} ObstacleSet;

/* world/world.h says what most of these mean. */
Status obstacle_set_create(const ObstacleDef defs[], int count, ObstacleSet *set, Error *error);
void obstacle_set_share(const ObstacleSet *source, ObstacleSet *set);
void obstacle_set_free(ObstacleSet *set);

Status obstacle_set_add(ObstacleSet *set, const ObstacleDef *def, int *index, Error *error);
Status obstacle_set_move(ObstacleSet *set, int index, Vec3 center, Vec3 rotation, Error *error);
Status obstacle_set_remove(ObstacleSet *set, int index, Error *error);
void obstacle_set_set_time(ObstacleSet *set, double time);

bool obstacle_set_changed_within(const ObstacleSet *set, const Bounds *bounds);
bool obstacle_set_follow_changes(const ObstacleSet *set, int index, Vec3 *point, Vec3 *normal);
void obstacle_set_forget_changes(ObstacleSet *set);

/* NULL if there is no such obstacle. */
const Obstacle *obstacle_set_find(const ObstacleSet *set, int index);

/* They enclose hidden obstacles too, and are empty if there are no obstacles at all. */
Bounds obstacle_set_bounds(const ObstacleSet *set);

/* Where the centre of an obstacle with a motion is at the set's time. */
Vec3 obstacle_set_mover_center(const ObstacleSet *set, const Obstacle *mover);

static inline bool obstacle_moves(const Obstacle *obstacle)
{
    return obstacle->def.motion.period > 0;
}

static inline bool obstacle_set_hides(const ObstacleSet *set, int index)
{
    return set->hidden != NULL && (set->hidden[index / 8] & (1U << ((unsigned)index % 8))) != 0;
}

/* Visits the obstacles that a query may touch: the shared ones, and then the set's own. */
typedef struct {
    const ObstacleSet *set;
    const Bounds *bounds; /* Those of the query. They may shrink as it goes on. */
    BvhCursor shared;
    const DynamicNode *own_node;
    const Obstacle *obstacle;
} ObstacleCursor;

static inline ObstacleCursor obstacles_in(const ObstacleSet *set, const Bounds *bounds)
{
    return (ObstacleCursor){set, bounds, bvh_search(&set->shared->tree, bounds), set->own_tree.root,
                            NULL};
}

/* False if the cursor is sure to give no more obstacles. */
static inline bool obstacle_may_follow(const ObstacleCursor *cursor)
{
    return !bvh_search_is_over(&cursor->shared) || cursor->own_node != NULL;
}

/*
 * Moves on to the first or the next `obstacle` that lies along `ray`, or that is anywhere in the
 * bounds if that is NULL. False after the last.
 */
static inline bool obstacle_next_along(ObstacleCursor *cursor, const Ray *ray)
{
    while (!bvh_search_is_over(&cursor->shared)) {
        const int i = ray != NULL ? bvh_next_along(&cursor->shared, ray, cursor->bounds)
                                  : bvh_next_in(&cursor->shared, cursor->bounds);
        if (i >= 0 && !obstacle_set_hides(cursor->set, i)) {
            cursor->obstacle = &cursor->set->shared->obstacles[i];
            return true;
        }
    }
    if (cursor->own_node == NULL) {
        return false;
    }
    const DynamicItem *item = ray != NULL ? dynamic_bvh_next_along(&cursor->own_node, ray)
                                          : dynamic_bvh_next_in(&cursor->own_node, cursor->bounds);
    cursor->obstacle = item != NULL ? &((const OwnObstacle *)item)->obstacle : NULL;
    return item != NULL;
}

static inline bool obstacle_next(ObstacleCursor *cursor)
{
    return obstacle_next_along(cursor, NULL);
}

/* The cursor's obstacle, where it is at the set's time. `moved` is room for one that moves. */
static inline const Solid *obstacle_solid(const ObstacleCursor *cursor, Solid *moved)
{
    if (!obstacle_moves(cursor->obstacle)) {
        return &cursor->obstacle->solid;
    }
    *moved = cursor->obstacle->solid;
    moved->center = obstacle_set_mover_center(cursor->set, cursor->obstacle);
    return moved;
}

#endif
