/* What must hold between keys, each of which is within its own range. */
#ifndef SCENE_RULES_H
#define SCENE_RULES_H

#include "scene/field.h"

/* Over the keys that no event can change. */
Status check_setup(Reader *reader, const Draft *draft);

Status check_spider(Reader *reader, const Draft *draft);
Status check_path(Reader *reader, const Draft *draft);

#endif
