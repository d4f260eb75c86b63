/* The table of the keys of a scene's `spider`, which are read into a SpiderDraft. */
#ifndef SCENE_SCHEMA_SPIDER_KEYS_H
#define SCENE_SCHEMA_SPIDER_KEYS_H

#include "scene/schema/field.h"

extern const FieldTable spider_table;

#endif
