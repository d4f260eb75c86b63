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
        [EVENT_CHANGE] = "change"};
    return names[kind];
}

#define PAIR(n) "L" #n, "R" #n

const char *leg_name(int leg)
{
    ASSERT(leg >= NO_LEG && leg < MAX_LEGS);
    static const char names[MAX_LEGS][4] = {
        PAIR(1),  PAIR(2),  PAIR(3),  PAIR(4),  PAIR(5),  PAIR(6),  PAIR(7),  PAIR(8),
        PAIR(9),  PAIR(10), PAIR(11), PAIR(12), PAIR(13), PAIR(14), PAIR(15), PAIR(16),
        PAIR(17), PAIR(18), PAIR(19), PAIR(20), PAIR(21), PAIR(22), PAIR(23), PAIR(24),
        PAIR(25), PAIR(26), PAIR(27), PAIR(28), PAIR(29), PAIR(30), PAIR(31), PAIR(32)};
    return leg == NO_LEG ? "" : names[leg];
}
