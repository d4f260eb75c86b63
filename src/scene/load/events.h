/* Timed changes, worked out in full when the scene loads. */
#ifndef SCENE_LOAD_EVENTS_H
#define SCENE_LOAD_EVENTS_H

#include "scene/schema/field.h"

/* Sorts the draft's events by time, checks the state after each, and gives an EventDef for each. */
Status events_resolve(Reader *reader, SceneDraft *draft, const EventDef **events);

#endif
