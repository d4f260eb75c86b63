/*
 * Random obstacle courses of several kinds, made from a seed, each with a spider and a rate of its
 * own.
 */
#ifndef WALKER_COURSES_H
#define WALKER_COURSES_H

#include <stdint.h>

typedef enum {
    MUST_ARRIVE,
    MUST_STOP, /* Blocked, with its body short of z = BARRIER_Z. */
    MAY_DO_EITHER
} CourseExpectation;

#define BARRIER_Z 12.0

typedef struct {
    const char *name;
    CourseExpectation expectation;
} CourseKind;

enum { COURSE_KIND_COUNT = 26 };

typedef enum {
    CREATURE_VERSION_1, /* The built-in spider, with legs that are only lines. */
    CREATURE_SPIDER,    /* From here on, they are in version 2. */
    CREATURE_CRAB,
    CREATURE_SPRAWLED_ROBOT,
    CREATURE_UPRIGHT_ROBOT,
    CREATURE_KIND_COUNT
} CreatureKind;

CourseKind course_kind(int kind, CreatureKind creature);

typedef enum {
    CONTROL_PATH,
    CONTROL_REALTIME, /* The same path. From here on, they need version 2. */
    CONTROL_JOYSTICK, /* Random commands, mostly forwards, for JOYSTICK_TIME. */
    CONTROL_WANDER    /* Within WANDER_RADIUS, for as long. */
} CourseControl;

#define JOYSTICK_TIME 20
#define WANDER_RADIUS 25

/* The scene's text, which lasts until the test ends. */
const char *course_scene(int kind, CreatureKind creature, CourseControl control, uint64_t seed);

#endif
