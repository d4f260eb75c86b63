#include "walker/actions.h"

#include "walker/planning.h"

/* A jump waits until the body's vertical speed is below this, in leg lengths a second. */
#define TAKE_OFF_VERTICAL_SPEED 0.02

/* The ticks for which it stands before an obstacle, until that breaks. */
enum { STRIKE_TICKS = 20 };

/* The most ticks for which it stands and waits for its feet, before an ordered jump. */
enum { JUMP_PATIENCE_TICKS = 3 * TICKS_PER_SECOND };

void action_order_jump(Walker *walker, double distance)
{
    walker->ordered_jump = distance;
    walker->navigator.goal.halts = true;
    walker->state = walker->state == WALK_ARRIVED ? WALK_IDLE : walker->state;
}

static bool has_stopped_for(const Walker *walker, BlockReason action)
{
    return walker->navigator.route.block == action && walker_is_at_route_end(walker)
        && gait_is_planted(&walker->gait) && walker->still_ticks > 1;
}

bool action_is_ready_to_jump(const Walker *walker)
{
    const Body *body = &walker->body;
    const bool has_stopped = walker->ordered_jump > 0
        ? body->pace * body->here.rate == 0 && gait_is_planted(&walker->gait)
        : has_stopped_for(walker, BLOCK_JUMP);
    return has_stopped && fabs(body->vertical_speed) < TAKE_OFF_VERTICAL_SPEED * walker->rig.reach;
}

static void refuse_order(Walker *walker)
{
    event_log_add_text(&walker->event_log, EVENT_BLOCKED, "no safe jump ahead");
    event_log_add_text(&walker->event_log, EVENT_RESUMED, NULL);
}

static void end_order(Walker *walker)
{
    walker->planning.is_stale |= walker->ordered_jump > 0;
    walker->ordered_jump = 0;
    walker->jump_wait_ticks = 0;
    walker->navigator.goal.halts = false;
}

void action_wait_for_jump(Walker *walker)
{
    const bool waits = walker->ordered_jump > 0 && walker->planning.job == NULL
        && walker->body.pace * walker->body.here.rate == 0;
    if (waits && ++walker->jump_wait_ticks == JUMP_PATIENCE_TICKS) {
        refuse_order(walker);
        end_order(walker);
    }
}

/* The feet are seldom exactly where a plan assumed, so its jump is planned again from them. */
void action_take_off(Walker *walker)
{
    ASSERT(gait_is_planted(&walker->gait));
    Navigator *navigator = &walker->navigator;
    const bool is_ordered = walker->ordered_jump > 0;
    const JumpGoal goal = is_ordered
        ? jump_goal_ahead(&walker->rig, &walker->body.here.path_state, walker->ordered_jump)
        : navigator->jump_goal;
    Standing from = {.body = walker->body};
    for (int leg = 0; leg < walker->gait.count; leg++) {
        from.footholds[leg] = foot_place(&walker->gait.feet[leg], from.body.posture.up);
    }
    if (!from.body.here.path_state.climbing
        && jump_find(walker->world, &walker->rig, &from, &goal, &walker->jump)) {
        walker->jump_ticks = 0;
        walker_enter_state(walker, WALK_JUMPING);
    } else if (is_ordered) {
        refuse_order(walker);
    } else {
        navigator->route.block = BLOCK_STUCK;
        walker->still_ticks = INT32_MAX;
    }
    end_order(walker);
}

static int obstacle_to_break(const Walker *walker)
{
    const Navigator *navigator = &walker->navigator;
    if (navigator->goal.kind != GOAL_DRIVE) {
        return walker->planning.job == NULL && has_stopped_for(walker, BLOCK_DESTROY)
            ? navigator->breakable
            : HIT_TERRAIN;
    }
    if (walker->state != WALK_BLOCKED
        || !has_ability(&walker->rig.def.when_blocked, ABILITY_DESTROY)) {
        return HIT_TERRAIN;
    }
    RouteSample pushing = walker->body.here;
    const Drive *command = &navigator->goal.driving.command;
    const Basis axes = basis_facing(pushing.path_state.up, pushing.path_state.forward);
    path_set_velocity(&pushing.path_state,
                      basis_to_world(&axes, vec(command->left, 0, command->forward)));
    return pushing.path_state.speed > 0 ? breakable_ahead(walker->world, &walker->rig, &pushing)
                                        : HIT_TERRAIN;
}

void action_strike(Walker *walker)
{
    const int obstacle = obstacle_to_break(walker);
    walker->strike_ticks = obstacle != HIT_TERRAIN ? walker->strike_ticks + 1 : 0;
    if (walker->strike_ticks == STRIKE_TICKS) {
        walker->strike_ticks = 0;
        walker->broken = obstacle;
        event_log_add_number(&walker->event_log, EVENT_DESTROY, obstacle);
    }
}
