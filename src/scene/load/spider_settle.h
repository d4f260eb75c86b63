/*
 * Settles and checks a spider whose keys have all been read. In version 2, this multiplies its
 * build by `scale`, makes its legs, and gives each key that the scene left out a default that suits
 * the creature. It happens once: an event changes only the keys that it names.
 */
#ifndef SCENE_LOAD_SPIDER_SETTLE_H
#define SCENE_LOAD_SPIDER_SETTLE_H

#include "scene/schema/field.h"

Status spider_settle(Reader *reader, SceneDraft *draft);

/* Refuses a key of a later version than the scene's, unless it has the value that it would anyway.
 */
Status check_spider_version(Reader *reader, SceneDraft *draft);

#endif
