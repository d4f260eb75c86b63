#include "scene/calls/call_checks.h"

#include "scene/load/cross_checks.h"
#include "scene/load/planet_keys.h"
#include "scene/schema/key_limits.h"

static Status check_range(const char *what, double value, double low, double high, Error *error)
{
    return value >= low && value <= high
        ? TARSUS_OK
        : FAIL(error, TARSUS_ERROR_ARGUMENT, "%s must be a number from %.15g to %.15g, not %g",
               what, low, high, value);
}

/* It also turns −0 into 0, which is all that a scene can hold. */
static Status check_size(const char *what, double *value, double limit, Error *error)
{
    *value += 0;
    return check_range(what, *value, -limit, limit, error);
}

static Status check_vector(const char *what, Vec3 *vector, double limit, Error *error)
{
    TRY(check_size(what, &vector->x, limit, error));
    TRY(check_size(what, &vector->y, limit, error));
    return check_size(what, &vector->z, limit, error);
}

static Status prepare_drive(Drive *drive, Error *error)
{
    TRY(check_size("the speed to the left", &drive->left, MAX_KEY_VALUE, error));
    TRY(check_size("the speed forwards", &drive->forward, MAX_KEY_VALUE, error));
    return check_size("the turn", &drive->turn, MAX_KEY_ANGLE, error);
}

static Status prepare_go_to(const TerrainDef *terrain, Call *call, Arena *arena, Error *error)
{
    const int count = call->go_to.path.count;
    const size_t size = (size_t)count * sizeof(Place);
    Place *given = arena_copy(arena, call->go_to.given, size);
    Place *targets = is_planet(terrain) ? arena_zeroed(arena, size) : given;
    if (given == NULL || targets == NULL) {
        return FAIL_MEMORY(error);
    }
    for (int i = 0; i < count; i++) {
        Error fault;
        TRY(check_vector("each coordinate of a target", &given[i].point, MAX_KEY_POSITION, error));
        if (check_place_on(terrain, given[i], &fault) != TARSUS_OK) {
            return FAIL(error, TARSUS_ERROR_INPUT, "target %d: %s", i, fault.message);
        }
        targets[i] = place_in_world(terrain, given[i]);
    }
    call->go_to.given = given;
    call->go_to.path.targets = targets;
    return TARSUS_OK;
}

static Status prepare_move(Call *call, Arena *arena, Error *error)
{
    Vec3 placement[] = {call->obstacle.placement[0], call->obstacle.placement[1]};
    TRY(check_vector("each coordinate of the centre", &placement[0], MAX_KEY_POSITION, error));
    TRY(check_vector("each angle of the rotation", &placement[1], MAX_KEY_ANGLE, error));
    call->obstacle.placement = arena_copy(arena, placement, sizeof placement);
    return call->obstacle.placement != NULL ? TARSUS_OK : FAIL_MEMORY(error);
}

Status call_prepare(const TerrainDef *terrain, Call *call, Arena *arena, Error *error)
{
    switch (call->kind) {
    case CALL_DRIVE:
        return prepare_drive(&call->drive, error);
    case CALL_GO_TO:
        return prepare_go_to(terrain, call, arena, error);
    case CALL_JUMP:
        return check_range("the distance", call->jump, MIN_KEY_LENGTH, MAX_KEY_VALUE, error);
    case CALL_MOVE:
        return prepare_move(call, arena, error);
    case CALL_REMOVE:
    case CALL_WAIT:
    case CALL_SET:
        break;
    }
    return TARSUS_OK;
}
