#include "walker/escape.h"

#include "walker/planning.h"

/* A body that makes no progress for this many seconds, plus two slow steps, is stuck. */
#define STUCK_TIME 1.0

/* How far a stuck spider backs away, as a share of a leg's length. */
#define ESCAPE_RETREAT 0.6

/* After backing out this many times on the way to one target, a stuck spider is blocked. */
enum { MAX_ESCAPES = 12 };

/* Only among this many first escapes does it try the same way again. */
enum { MAX_SECOND_TRIES = 3 };

bool walker_is_stuck(const Walker *walker)
{
    return (double)walker->still_ticks * TICK
        > STUCK_TIME + 2 * walker->rig.reach / walker->rig.def.leg_speed;
}

bool escape_is_due(const Walker *walker)
{
    return walker_is_stuck(walker) && walker->state != WALK_BLOCKED
        && walker->navigator.goal.kind == GOAL_PATH && walker->rig.def.when_blocked.count > 0
        && walker->escapes < MAX_ESCAPES;
}

/*
 * The route looked passable here, but the legs could not follow it. Backs away and replans,
 * with the spot ahead marked as blocked if it `avoids_spot`.
 */
static void plan_escape(Walker *walker, bool avoids_spot)
{
    Navigator *navigator = &walker->navigator;
    PathState *path_state = &walker->body.here.path_state;
    const double ahead = BLOCKED_SPOT_RADIUS * walker->rig.reach * 1.05;
    if (avoids_spot) {
        blocked_spots_add(
            &navigator->goal.blocked_spots,
            vec_along(walker->body.posture.position, path_direction(path_state), ahead));
    }
    walker->escapes++;
    walker->still_ticks = 0;
    walker->body.pace = 0;
    navigator->next_try = 0;
    path_state->track = 0;
    path_state->retreat =
        path_state->backwards || path_state->climbing ? 0 : ESCAPE_RETREAT * walker->rig.reach;
    walker_replan(walker);
}

/* False, with nothing changed, if it finds no way on. */
static bool try_escape(Walker *walker, bool avoids_spot)
{
    Navigator *navigator = &walker->navigator;
    if (!navigator_begin_trial(navigator)) {
        return false;
    }
    const RouteSample here = walker->body.here;
    const double pace = walker->body.pace;
    const BlockedSpots blocked_spots = navigator->goal.blocked_spots;
    const int64_t still_ticks = walker->still_ticks;
    plan_escape(walker, avoids_spot);
    if (walker->planning.is_realtime) {
        navigator->commitment = here.clock; /* The body stays, as the trial may be undone. */
    }
    navigator_update(navigator, walker->world, &walker->rig, planning_now(walker));
    const bool has_way_out = !route_is_blocked(&navigator->route) || walker->motion_nearby;
    navigator_end_trial(navigator, has_way_out);
    if (!has_way_out) {
        walker->body.here = here;
        walker->body.pace = pace;
        walker->still_ticks = still_ticks;
        navigator->goal.blocked_spots = blocked_spots;
    }
    return has_way_out;
}

/*
 * Thick legs that have tangled in the only way on often pass it at a second try. Failing that, it
 * does as a spider with no abilities would: its legs may yet work free.
 */
bool escape_begin(Walker *walker)
{
    const bool may_try_again = walker->rig.is_thick && walker->escapes < MAX_SECOND_TRIES;
    if (try_escape(walker, true) || (may_try_again && try_escape(walker, false))) {
        return true;
    }
    walker->navigator.retry.moment = RETRY_NEVER;
    return false;
}

bool escapes_have_failed(const Walker *walker)
{
    const Navigator *navigator = &walker->navigator;
    return walker->state == WALK_BLOCKED && navigator->goal.blocked_spots.count > 0
        && navigator->retry.moment == RETRY_NEVER && !walker->motion_nearby;
}

void escapes_give_up(Walker *walker)
{
    PathState *path_state = &walker->body.here.path_state;
    walker->navigator.goal.blocked_spots.count = 0;
    walker->navigator.next_try = 0;
    walker->escapes = MAX_ESCAPES;
    walker->still_ticks = 0;
    path_state->track = 0;
    path_state->retreat = 0;
    walker_replan(walker);
}
