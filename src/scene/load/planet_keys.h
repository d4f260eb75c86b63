/* What the keys of a scene mean on a planet. */
#ifndef SCENE_LOAD_PLANET_KEYS_H
#define SCENE_LOAD_PLANET_KEYS_H

#include "scene/schema/draft.h"
#include "scene/schema/reader.h"

/* Checks a planet's keys, and fills in those whose defaults follow from others. */
Status planet_keys_finish(Reader *reader, SceneDraft *draft);

/* A place as the scene gives it, in the world: on a planet, two numbers are angles. */
Place place_in_world(const TerrainDef *terrain, Place place);

/* The same for each target of the draft's path. */
Status path_in_world(Reader *reader, const SceneDraft *draft, Path *path);

#endif
