#include "walker/pose.h"
#include "base/invariant.h"

const char *walk_state_name(WalkState state)
{
    static const char *const names[] = {
        [WALK_IDLE] = "idle",       [WALK_WALKING] = "walking",     [WALK_BLOCKED] = "blocked",
        [WALK_ARRIVED] = "arrived", [WALK_DETOURING] = "detouring", [WALK_CLIMBING] = "climbing",
        [WALK_JUMPING] = "jumping"};
    return names[state];
}

const char *walk_event_name(WalkEventKind kind)
{
    static const char *const names[] = {
        [EVENT_LIFT] = "lift",       [EVENT_PLANT] = "plant",       [EVENT_TELEPORT] = "teleport",
        [EVENT_DUCK] = "duck",       [EVENT_RISE] = "rise",         [EVENT_LEVEL] = "level",
        [EVENT_BLOCKED] = "blocked", [EVENT_RESUMED] = "resumed",   [EVENT_DETOUR] = "detour",
        [EVENT_CLIMB] = "climb",     [EVENT_JUMP] = "jump",         [EVENT_LAND] = "land",
        [EVENT_DODGE] = "dodge",     [EVENT_WAYPOINT] = "waypoint", [EVENT_ARRIVED] = "arrived",
        [EVENT_CHANGE] = "change",   [EVENT_DESTROY] = "destroy"};
    return names[kind];
}

#define PAIR(n) "L" #n, "R" #n
#define TEN_PAIRS(n)                                                                               \
    PAIR(n##0), PAIR(n##1), PAIR(n##2), PAIR(n##3), PAIR(n##4), PAIR(n##5), PAIR(n##6),            \
        PAIR(n##7), PAIR(n##8), PAIR(n##9)

const char *leg_name(int slot)
{
    ASSERT(slot >= NO_LEG && slot < 2 * MAX_LEGS);
    static const char names[][4] = {PAIR(1),      PAIR(2),      PAIR(3),      PAIR(4),
                                    PAIR(5),      PAIR(6),      PAIR(7),      PAIR(8),
                                    PAIR(9),      TEN_PAIRS(1), TEN_PAIRS(2), TEN_PAIRS(3),
                                    TEN_PAIRS(4), TEN_PAIRS(5), TEN_PAIRS(6)};
    return slot == NO_LEG ? "" : names[slot];
}
