/*
 * The limits on the values of a scene's keys. They are far beyond real use, but no product of a few
 * values overflows.
 */
#ifndef SCENE_SCHEMA_KEY_LIMITS_H
#define SCENE_SCHEMA_KEY_LIMITS_H

#include "sim/sim_def.h"

#define MIN_KEY_LENGTH 0.0001
#define MAX_KEY_VALUE 1e6
#define MAX_KEY_RADIUS 1e7
#define MAX_KEY_POSITION 1e8 /* Allows an orbit round the largest planet. */
#define MAX_KEY_ANGLE 36000
#define MAX_KEY_TIME MAX_RUN_TIME

#endif
