/* What must hold between keys, each of which is within its own range. */
#ifndef SCENE_LOAD_CROSS_CHECKS_H
#define SCENE_LOAD_CROSS_CHECKS_H

#include "scene/schema/field.h"

/* Over the keys that no event can change. */
Status check_setup(Reader *reader, const SceneDraft *draft);

Status check_spider(Reader *reader, const SceneDraft *draft);
Status check_path(Reader *reader, const SceneDraft *draft);

#endif
