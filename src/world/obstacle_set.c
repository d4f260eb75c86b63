#include "world/obstacle_set.h"

#include "base/invariant.h"
#include "world/moving_obstacle.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static Obstacle obstacle_from_def(const ObstacleDef *def, int index)
{
    return (Obstacle){index, -1, solid_from_def(def), obstacle_range(def), *def};
}

static Vec3 center_at(const Obstacle *mover, double time)
{
    return vec_add(mover->def.center, moving_obstacle_shift(&mover->def, time));
}

static void place_movers(ObstacleSet *set, double time)
{
    const SharedObstacles *shared = set->shared;
    for (int i = 0; i < shared->placed_count; i++) {
        set->mover_centers[i] = center_at(&shared->obstacles[shared->placed_movers[i]], time);
    }
    set->time = time;
}

static void start_set(ObstacleSet *set, SharedObstacles *shared, int mover_count)
{
    atomic_fetch_add(&shared->users, 1);
    *set = (ObstacleSet){
        .shared = shared, .next_index = shared->count, .mover_count = mover_count, .epoch = 1};
    place_movers(set, 0);
}

Status obstacle_set_create(const ObstacleDef defs[], int count, ObstacleSet *set, Error *error)
{
    ASSERT(count >= 0);
    SharedObstacles *shared = calloc(1, sizeof *shared + (size_t)count * sizeof(Obstacle));
    Bounds *ranges = calloc((size_t)count + 1, sizeof *ranges);
    if (shared == NULL || ranges == NULL) {
        free(shared);
        free(ranges);
        return FAIL_MEMORY(error);
    }
    shared->count = count;
    int mover_count = 0;
    for (int i = 0; i < count; i++) {
        Obstacle *obstacle = &shared->obstacles[i];
        *obstacle = obstacle_from_def(&defs[i], i);
        ranges[i] = obstacle->range;
        if (obstacle_moves(obstacle) && mover_count++ < PLACED_MOVERS) {
            obstacle->mover = shared->placed_count++;
            shared->placed_movers[obstacle->mover] = i;
        }
    }
    const Status status = bvh_build(ranges, count, &shared->tree, error);
    free(ranges);
    if (status != TARSUS_OK) {
        free(shared);
        return status;
    }
    start_set(set, shared, mover_count);
    return TARSUS_OK;
}

void obstacle_set_share(const ObstacleSet *source, ObstacleSet *set)
{
    ASSERT(source->hidden == NULL && source->own_count == 0);
    start_set(set, source->shared, source->mover_count);
}

void obstacle_set_free(ObstacleSet *set)
{
    for (int i = 0; i < set->own_count; i++) {
        free(set->own[i]);
    }
    free((void *)set->own);
    free(set->hidden);
    if (atomic_fetch_sub(&set->shared->users, 1) == 1) {
        bvh_free(&set->shared->tree);
        free(set->shared);
    }
}

void obstacle_set_set_time(ObstacleSet *set, double time)
{
    if (time != set->time) {
        place_movers(set, time);
    }
}

Vec3 obstacle_set_mover_center(const ObstacleSet *set, const Obstacle *mover)
{
    return mover->mover >= 0 ? set->mover_centers[mover->mover] : center_at(mover, set->time);
}

/* The place in `own` that an obstacle has, or would be inserted at. */
static int own_place(const ObstacleSet *set, int index)
{
    int low = 0;
    for (int high = set->own_count; low < high;) {
        const int middle = low + (high - low) / 2;
        if (set->own[middle]->obstacle.index < index) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static OwnObstacle *find_own(const ObstacleSet *set, int index)
{
    const int place = own_place(set, index);
    return place < set->own_count && set->own[place]->obstacle.index == index ? set->own[place]
                                                                              : NULL;
}

const Obstacle *obstacle_set_find(const ObstacleSet *set, int index)
{
    if (index >= 0 && index < set->shared->count && !obstacle_set_hides(set, index)) {
        return &set->shared->obstacles[index];
    }
    const OwnObstacle *own = find_own(set, index);
    return own != NULL ? &own->obstacle : NULL;
}

Bounds obstacle_set_bounds(const ObstacleSet *set)
{
    const Bounds shared = set->shared->tree.bounds;
    return set->own_tree.root != NULL ? bounds_union(shared, set->own_tree.root->bounds) : shared;
}

static double growth_of(Bounds region, Bounds added)
{
    const Bounds joined = bounds_union(region, added);
    return vec_distance(joined.low, joined.high) - vec_distance(region.low, region.high);
}

static void remember_change(ObstacleSet *set, Bounds range)
{
    if (set->change_count < CHANGED_REGIONS) {
        set->changes[set->change_count++] = range;
        return;
    }
    Bounds *best = set->changes;
    for (Bounds *region = best + 1; region < set->changes + CHANGED_REGIONS; region++) {
        best = growth_of(*region, range) < growth_of(*best, range) ? region : best;
    }
    *best = bounds_union(*best, range);
}

bool obstacle_set_changed_within(const ObstacleSet *set, const Bounds *bounds)
{
    for (int i = 0; i < set->change_count; i++) {
        if (bounds_overlap(&set->changes[i], bounds)) {
            return true;
        }
    }
    return false;
}

bool obstacle_set_follow_changes(const ObstacleSet *set, int index, Vec3 *point, Vec3 *normal)
{
    const OwnObstacle *own = find_own(set, index);
    if (own == NULL || own->epoch != set->epoch) {
        return false;
    }
    const Obstacle *now = &own->obstacle;
    const Vec3 shift =
        obstacle_moves(now) ? moving_obstacle_shift(&now->def, set->time) : vec(0, 0, 0);
    const Vec3 local =
        basis_to_local(&own->former_basis, vec_sub(*point, vec_add(own->former_center, shift)));
    *point = vec_add(vec_add(now->def.center, shift), basis_to_world(&now->solid.basis, local));
    *normal = basis_to_world(&now->solid.basis, basis_to_local(&own->former_basis, *normal));
    return true;
}

void obstacle_set_forget_changes(ObstacleSet *set)
{
    set->change_count = 0;
    set->epoch++;
}

static void enter_tree(ObstacleSet *set, OwnObstacle *own)
{
    dynamic_bvh_insert(&set->own_tree, &own->item, bounds_padded(own->obstacle.range, BVH_PADDING));
}

/* NULL, with nothing changed, for want of memory. */
static OwnObstacle *add_own(ObstacleSet *set, const Obstacle *obstacle)
{
    if (set->own_count == set->own_capacity) {
        const int capacity = 2 * set->own_capacity + 4;
        OwnObstacle **grown =
            (OwnObstacle **)realloc((void *)set->own, (size_t)capacity * sizeof(OwnObstacle *));
        if (grown == NULL) {
            return NULL;
        }
        set->own = grown;
        set->own_capacity = capacity;
    }
    OwnObstacle *own = calloc(1, sizeof *own);
    if (own != NULL) {
        own->obstacle = *obstacle;
        const int place = own_place(set, obstacle->index);
        memmove((void *)(set->own + place + 1), (void *)(set->own + place),
                (size_t)(set->own_count++ - place) * sizeof(OwnObstacle *));
        set->own[place] = own;
        enter_tree(set, own);
    }
    return own;
}

static void remove_own(ObstacleSet *set, OwnObstacle *own)
{
    const int place = own_place(set, own->obstacle.index);
    memmove((void *)(set->own + place), (void *)(set->own + place + 1),
            (size_t)(--set->own_count - place) * sizeof(OwnObstacle *));
    dynamic_bvh_remove(&set->own_tree, &own->item);
    free(own);
}

/* False for want of memory. */
static bool prepare_to_hide(ObstacleSet *set)
{
    if (set->hidden == NULL) {
        set->hidden = calloc((size_t)set->shared->count / 8 + 1, 1);
    }
    return set->hidden != NULL;
}

static void hide(ObstacleSet *set, int index)
{
    set->hidden[index / 8] |= (uint8_t)(1U << ((unsigned)index % 8));
}

Status obstacle_set_add(ObstacleSet *set, const ObstacleDef *def, int *index, Error *error)
{
    if (set->next_index == INT_MAX) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "a simulation can have at most %d obstacles in its life; move them instead of "
                    "adding new ones",
                    INT_MAX);
    }
    const Obstacle obstacle = obstacle_from_def(def, set->next_index);
    if (add_own(set, &obstacle) == NULL) {
        return FAIL_MEMORY(error);
    }
    remember_change(set, obstacle.range);
    set->mover_count += obstacle_moves(&obstacle);
    *index = set->next_index++;
    return TARSUS_OK;
}

static Status check_present(const ObstacleSet *set, int index, Error *error)
{
    return obstacle_set_find(set, index) != NULL
        ? TARSUS_OK
        : FAIL(error, TARSUS_ERROR_INPUT, "obstacle %d %s", index,
               index >= 0 && index < set->next_index ? "has been removed" : "does not exist");
}

/* The set's own copy of a present obstacle, which is made if need be. NULL for want of memory. */
static OwnObstacle *make_own(ObstacleSet *set, int index)
{
    OwnObstacle *own = find_own(set, index);
    if (own == NULL && prepare_to_hide(set)) {
        own = add_own(set, &set->shared->obstacles[index]);
        if (own != NULL) {
            hide(set, index);
        }
    }
    return own;
}

Status obstacle_set_move(ObstacleSet *set, int index, Vec3 center, Vec3 rotation, Error *error)
{
    TRY(check_present(set, index, error));
    OwnObstacle *own = make_own(set, index);
    if (own == NULL) {
        return FAIL_MEMORY(error);
    }
    ObstacleDef def = own->obstacle.def;
    if (own->epoch != set->epoch) {
        own->former_center = def.center;
        own->former_basis = own->obstacle.solid.basis;
        own->epoch = set->epoch;
    }
    if (obstacle_moves(&own->obstacle)) {
        def.motion.to = vec_add(def.motion.to, vec_sub(center, def.center));
    }
    def.center = center;
    def.rotation = rotation;
    remember_change(set, own->obstacle.range);
    dynamic_bvh_remove(&set->own_tree, &own->item);
    own->obstacle = obstacle_from_def(&def, index);
    enter_tree(set, own);
    remember_change(set, own->obstacle.range);
    return TARSUS_OK;
}

Status obstacle_set_remove(ObstacleSet *set, int index, Error *error)
{
    TRY(check_present(set, index, error));
    OwnObstacle *own = find_own(set, index);
    if (own == NULL && !prepare_to_hide(set)) {
        return FAIL_MEMORY(error);
    }
    const Obstacle *obstacle = obstacle_set_find(set, index);
    remember_change(set, obstacle->range);
    set->mover_count -= obstacle_moves(obstacle);
    if (own != NULL) {
        remove_own(set, own);
    } else {
        hide(set, index);
    }
    return TARSUS_OK;
}
