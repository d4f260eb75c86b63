/* Checks the arguments of a call, whether a program makes it or a scene has it on record. */
#ifndef SCENE_CALLS_CALL_CHECKS_H
#define SCENE_CALLS_CALL_CHECKS_H

#include "base/arena.h"
#include "base/error.h"
#include "sim/sim_def.h"

/*
 * Checks the numbers of any call but a CALL_SET. Targets and placements may be temporary, since
 * they are then copied to `arena`; a CALL_GO_TO needs only `given` and the count of its path. A
 * number out of range is TARSUS_ERROR_ARGUMENT, and a target off the map TARSUS_ERROR_INPUT.
 */
Status call_prepare(const TerrainDef *terrain, Call *call, Arena *arena, Error *error);

#endif
