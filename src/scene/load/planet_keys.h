/*
 * The parts of loading that are particular to planets: defaults for the levels of detail, and the
 * conversion of [latitude, longitude] into world positions.
 */
#ifndef SCENE_LOAD_PLANET_KEYS_H
#define SCENE_LOAD_PLANET_KEYS_H

#include "scene/schema/draft.h"
#include "scene/schema/reader.h"

/* Checks a planet's keys, and fills in those whose defaults follow from others. */
Status planet_keys_finish(Reader *reader, SceneDraft *draft);

/*
 * Converts a place from the scene into world space. On a planet, two numbers are a latitude and a
 * longitude.
 */
Place place_in_world(const TerrainDef *terrain, Place place);

/* The same for each target of the draft's path. */
Status goal_in_world(Reader *reader, const SceneDraft *draft, GoalDef *goal);

#endif
