/*
 * Checks the rules that involve several keys of a scene, such as that the legs are long enough for
 * the body's height. Each key's own range has already been checked.
 */
#ifndef SCENE_LOAD_CROSS_CHECKS_H
#define SCENE_LOAD_CROSS_CHECKS_H

#include "scene/schema/field.h"

/* Checks the keys that no event can change. The other two checks are repeated after events. */
Status check_setup(Reader *reader, const SceneDraft *draft);

Status check_spider(Reader *reader, const SceneDraft *draft);
Status check_goal(Reader *reader, const SceneDraft *draft);

/* Whether a start or a target is on the map. The message names no key. */
Status check_place_on(const TerrainDef *terrain, Place place, Error *error);

/* Warns if the distances at which targets count as reached are out of scale with the spider. */
Status warn_of_arrival_radii(Reader *reader, const SceneDraft *draft);

/* Fails, blaming `key`, if the scene's version is before `since`. */
Status check_version(Reader *reader, const SceneDraft *draft, const char *key, int since);

#endif
