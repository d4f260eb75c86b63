#include "walker/nav/driver.h"

/* Within this share of a leg's length of a block, it gives up a part of the command to follow the
 * rest. */
#define NEAR_BLOCK 0.35

typedef struct {
    Navigator *navigator;
    const World *world;
    const Rig *rig;
    const RouteSample *start;
} Driver;

void driver_note_height(Navigator *navigator, const RouteSample *here)
{
    if (here->clearance.height_mode != HEIGHT_MODE_LEVEL && !here->clearance.on_ramp) {
        navigator->passed_anchor = *here;
    }
}

/* Lays `route` with an aid. True if nothing blocks it. */
static bool try_aid(const Driver *driver, DriveAid aid, Route *route)
{
    Navigator *navigator = driver->navigator;
    const RouteSample *start = driver->start;
    navigator->goal.driving.aid = aid;
    route_restart(route, start);
    if (navigator->passed_anchor.clearance.height_mode != HEIGHT_MODE_LEVEL) {
        route->anchor = navigator->passed_anchor;
    }
    navigator->search.out_of_memory |= !route_extend(
        route, driver->world, driver->rig, &navigator->goal, start, start->path_state.time, 0);
    return route->block == BLOCK_NONE;
}

/* The route that is left beyond the body's braking distance. */
static double spare_travel(const Driver *driver, const Route *route)
{
    return route_end(route)->travel - driver->start->travel
        - braking_travel(driver->rig, driver->start->rate);
}

static bool may_help(const Driver *driver, DriveAid aid, const Route *plain)
{
    const Drive *command = &driver->navigator->goal.driving.command;
    const bool moves = command->left != 0 || command->forward != 0;
    const double spare = spare_travel(driver, plain);
    switch (aid) {
    case DRIVE_AID_CLIMB:
        return moves && !driver->start->path_state.climbing
            && has_ability(&driver->rig->def.when_blocked, ABILITY_CLIMB);
    case DRIVE_AID_WARY:
        return moves && !driver->start->path_state.climbing;
    case DRIVE_AID_NO_TURN:
    case DRIVE_AID_ONLY_TURN:
        return moves && command->turn != 0 && spare < NEAR_BLOCK * driver->rig->reach;
    default:
        return spare < 0;
    }
}

static Route *choose_route(const Driver *driver)
{
    Route *plain = &driver->navigator->spare_routes[0];
    Route *aided = &driver->navigator->spare_routes[1];
    if (try_aid(driver, DRIVE_AID_NONE, plain)) {
        return plain;
    }
    for (DriveAid aid = DRIVE_AID_CLIMB; aid <= DRIVE_AID_BRAKE; aid++) {
        if (may_help(driver, aid, plain) && try_aid(driver, aid, aided)) {
            return aided;
        }
    }
    driver->navigator->goal.driving.aid = DRIVE_AID_NONE;
    route_stop_short(plain, driver->rig, driver->start);
    return spare_travel(driver, plain) >= 0 ? plain : NULL;
}

bool driver_lay_route(Navigator *navigator, const World *world, const Rig *rig,
                      const RouteSample *start, const BodyNow *now)
{
    Route *route = &navigator->route;
    const bool has_memory =
        route_reserve(&navigator->spare_routes[0]) && route_reserve(&navigator->spare_routes[1]);
    navigator->search.out_of_memory |= !has_memory;
    Route *chosen = has_memory ? choose_route(&(Driver){navigator, world, rig, start}) : NULL;
    if (chosen != NULL) {
        route_swap(route, chosen);
        return true;
    }
    const BlockReason block = navigator->spare_routes[0].block;
    route_cut(route, rig, route_first_stop(route, rig, &now->here));
    route->block = block;
    return false;
}
