/*
 * A scene's events and recorded calls: changes to the spider, its goal, the obstacles or the
 * terrain during the run. They are all applied to a copy of the draft during loading, so that a bad
 * one is reported before the run starts.
 */
#ifndef SCENE_LOAD_EVENTS_H
#define SCENE_LOAD_EVENTS_H

#include "scene/schema/field.h"

typedef struct {
    const char *text; /* The keys of `spider` that it sets, resolved, as a JSON object. */
    const SpiderDef *spider;
} SpiderChange;

/* What a setting made during a run must know of the scene's own changes. */
typedef struct {
    SpiderChange *spiders; /* Those that change the spider, in order. */
    int spider_count, terrain_count;
    SceneDraft last; /* The state after them all. */
} Timeline;

/*
 * Sorts the draft's events by time, checks the state after each event and call, and adds them to
 * `sim`, which must be complete in all else.
 */
Status events_resolve(Reader *reader, SceneDraft *draft, SimDef *sim, Timeline *timeline);

#endif
