/*
 * Warns of a level that lies under the default ground. The spider would walk on that ground, above
 * the level's floor, and nothing else would show the mistake.
 */
#ifndef SCENE_LOAD_BURIED_FLOOR_H
#define SCENE_LOAD_BURIED_FLOOR_H

#include "scene/schema/reader.h"
#include "sim/sim.h"

/* Says nothing if the scene sets terrain.shape or terrain.height. Fails only if memory runs out. */
Status warn_of_buried_floor(Reader *reader, const SimDef *def);

#endif
