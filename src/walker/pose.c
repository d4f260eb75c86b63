#include "walker/pose.h"

const char *walk_state_name(WalkState state)
{
    static const char *const names[] = {
        [WALK_IDLE] = "idle",       [WALK_WALKING] = "walking",     [WALK_BLOCKED] = "blocked",
        [WALK_ARRIVED] = "arrived", [WALK_DETOURING] = "detouring", [WALK_CLIMBING] = "climbing",
        [WALK_JUMPING] = "jumping"};
    return names[state];
}

const char *notice_name(NoticeKind kind)
{
    static const char *const names[] = {
        [NOTICE_LIFT] = "lift",         [NOTICE_PLANT] = "plant",
        [NOTICE_TELEPORT] = "teleport", [NOTICE_DUCK] = "duck",
        [NOTICE_RISE] = "rise",         [NOTICE_LEVEL] = "level",
        [NOTICE_BLOCKED] = "blocked",   [NOTICE_RESUMED] = "resumed",
        [NOTICE_DETOUR] = "detour",     [NOTICE_CLIMB] = "climb",
        [NOTICE_JUMP] = "jump",         [NOTICE_LAND] = "land",
        [NOTICE_DODGE] = "dodge",       [NOTICE_WAYPOINT] = "waypoint",
        [NOTICE_ARRIVED] = "arrived",   [NOTICE_CHANGE] = "change"};
    return names[kind];
}

#define PAIR(n) "L" #n, "R" #n

const char *leg_name(int leg)
{
    static const char names[MAX_LEGS][4] = {
        PAIR(1),  PAIR(2),  PAIR(3),  PAIR(4),  PAIR(5),  PAIR(6),  PAIR(7),  PAIR(8),
        PAIR(9),  PAIR(10), PAIR(11), PAIR(12), PAIR(13), PAIR(14), PAIR(15), PAIR(16),
        PAIR(17), PAIR(18), PAIR(19), PAIR(20), PAIR(21), PAIR(22), PAIR(23), PAIR(24),
        PAIR(25), PAIR(26), PAIR(27), PAIR(28), PAIR(29), PAIR(30), PAIR(31), PAIR(32)};
    return leg == NO_LEG ? "" : names[leg];
}
