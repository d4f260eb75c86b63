#include "sim/obstacle_handles.h"

#include <stdlib.h>
#include <string.h>

int handles_index(const ObstacleHandles *handles, const World *world, int handle)
{
    int index = handle >= 0 && handle < handles->original_count ? handle : NO_OBSTACLE;
    for (int i = 0; i < handles->added_count; i++) {
        index = handles->added[i].handle == handle ? handles->added[i].index : index;
    }
    return index != NO_OBSTACLE && world_obstacle(world, index) != NULL ? index : NO_OBSTACLE;
}

int handles_handle(const ObstacleHandles *handles, int index)
{
    int handle = index >= 0 && index < handles->original_count ? index : NO_OBSTACLE;
    for (int i = 0; i < handles->added_count; i++) {
        handle = handles->added[i].index == index ? handles->added[i].handle : handle;
    }
    return handle;
}

static bool same_shape(const ObstacleDef *a, const ObstacleDef *b)
{
    return a->shape == b->shape
        && (a->shape == SHAPE_BOX ? vec_equals(a->size, b->size)
                : a->shape == SHAPE_MESH
                ? a->mesh == b->mesh && vec_equals(a->scale, b->scale)
                : a->radius == b->radius && (a->shape == SHAPE_SPHERE || a->height == b->height));
}

/* Whether a move would turn one into the other. That would shift the far end of a motion too. */
static bool differs_only_in_place(const ObstacleDef *a, const ObstacleDef *b)
{
    const bool same_motion = a->motion.period == b->motion.period
        && (a->motion.period == 0
            || (vec_equals(a->motion.to, b->motion.to) && vec_equals(a->center, b->center)));
    const bool same_name =
        a->name == b->name || (a->name != NULL && b->name != NULL && strcmp(a->name, b->name) == 0);
    return same_shape(a, b) && same_motion && same_name && a->ground == b->ground
        && a->breakable == b->breakable;
}

/* Makes room for one more, first by dropping those that have gone. */
static Status reserve(ObstacleHandles *handles, const World *world, Error *error)
{
    if (handles->added_count < handles->added_capacity) {
        return TARSUS_OK;
    }
    int kept = 0;
    for (int i = 0; i < handles->added_count; i++) {
        if (world_obstacle(world, handles->added[i].index) != NULL) {
            handles->added[kept++] = handles->added[i];
        }
    }
    handles->added_count = kept;
    const int capacity = 2 * (kept + 1);
    AddedObstacle *grown = realloc(handles->added, (size_t)capacity * sizeof *grown);
    if (grown == NULL) {
        return FAIL_MEMORY(error);
    }
    handles->added = grown;
    handles->added_capacity = capacity;
    return TARSUS_OK;
}

static Status move(World *world, int index, const ObstacleDef *to, bool *changed, Error *error)
{
    const ObstacleDef *from = world_obstacle(world, index);
    if (vec_equals(from->center, to->center) && vec_equals(from->rotation, to->rotation)) {
        return TARSUS_OK;
    }
    *changed = true;
    return world_move_obstacle(world, index, to->center, to->rotation, error);
}

static Status take_out(World *world, int index, bool *changed, Error *error)
{
    *changed |= index != NO_OBSTACLE;
    return index != NO_OBSTACLE ? world_remove_obstacle(world, index, error) : TARSUS_OK;
}

static Status put(ObstacleHandles *handles, World *world, const ObstacleChange *change,
                  bool *changed, Error *error)
{
    int index = handles_index(handles, world, change->handle);
    if (index != NO_OBSTACLE && differs_only_in_place(world_obstacle(world, index), change->def)) {
        return move(world, index, change->def, changed, error);
    }
    TRY(take_out(world, index, changed, error));
    TRY(reserve(handles, world, error));
    TRY(world_add_obstacle(world, change->def, &index, error));
    handles->added[handles->added_count++] = (AddedObstacle){change->handle, index};
    *changed = true;
    return TARSUS_OK;
}

static Status remove_rest(const ObstacleHandles *handles, World *world, int first, bool *changed,
                          Error *error)
{
    for (int index = 0; index < world_next_obstacle(world); index++) {
        if (world_obstacle(world, index) != NULL && handles_handle(handles, index) >= first) {
            TRY(take_out(world, index, changed, error));
        }
    }
    return TARSUS_OK;
}

Status handles_apply(ObstacleHandles *handles, World *world, const ObstacleChange *change,
                     bool *changed, Error *error)
{
    if (change->action == OBSTACLE_PUT) {
        return put(handles, world, change, changed, error);
    }
    if (change->action == OBSTACLE_REMOVE_REST) {
        return remove_rest(handles, world, change->handle, changed, error);
    }
    const int index = handles_index(handles, world, change->handle);
    return change->action == OBSTACLE_MOVE && index != NO_OBSTACLE
        ? move(world, index, change->def, changed, error)
        : take_out(world, index, changed, error);
}

void obstacle_foresee(const ObstacleChange *change, int handle, ObstacleDef *def, bool *exists)
{
    if (change->action == OBSTACLE_REMOVE_REST ? handle < change->handle
                                               : handle != change->handle) {
        return;
    }
    if (change->action != OBSTACLE_MOVE) {
        *exists = change->action == OBSTACLE_PUT;
        *def = *exists ? *change->def : *def;
    } else if (*exists) {
        def->motion.to = vec_add(def->motion.to, vec_sub(change->def->center, def->center));
        def->center = change->def->center;
        def->rotation = change->def->rotation;
    }
}

void handles_free(ObstacleHandles *handles)
{
    free(handles->added);
}
