/* Seeded levels in which a way is hard to plan, each with waypoints that may lead through it. */
#ifndef WALKER_PLANNERS_LEVELS_H
#define WALKER_PLANNERS_LEVELS_H

#include "walker/course_builder.h"

typedef enum {
    LEVEL_TIGHT_TURNS, /* Corners and U-turns close to walls. */
    LEVEL_GOAL_BY_SOLID,
    LEVEL_STOREYS,
    LEVEL_NARROW_DOORS,
    LEVEL_KINDS
} LevelKind;

typedef struct {
    CourseDraft draft;     /* Its path is the last target alone. */
    const char *waypoints; /* Those before it, each followed by a comma. */
} Level;

Level level_build(LevelKind kind, uint64_t seed);

/* The text of a scene. `abilities` is what goes inside the brackets of `when_blocked`. */
const char *level_scene(const Level *level, bool with_waypoints, const char *abilities);

#endif
