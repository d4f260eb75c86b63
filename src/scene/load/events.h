/*
 * A scene's events: changes to the spider, path or terrain at given times. They are all applied to
 * a copy of the draft during loading, so that a bad one is reported before the run starts.
 */
#ifndef SCENE_LOAD_EVENTS_H
#define SCENE_LOAD_EVENTS_H

#include "scene/schema/field.h"

/* Sorts the draft's events by time, checks the state after each, and gives an EventDef for each. */
Status events_resolve(Reader *reader, SceneDraft *draft, const EventDef **events);

#endif
