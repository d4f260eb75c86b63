/*
 * Resolves the `set` of one event, or one setting that a program makes during a run: applies it to
 * the state of the scene at that time, checks the result, and gives the parts that have changed.
 */
#ifndef SCENE_LOAD_CHANGE_H
#define SCENE_LOAD_CHANGE_H

#include "scene/load/obstacle_edits.h"

/*
 * Fills in `event`, but for its time and its jump, and leaves `changes` with only their resolved
 * texts. After a failure `state` is of no further use.
 */
Status change_resolve(Reader *reader, SceneDraft *state, const ObstacleSource *obstacles,
                      Changes *changes, EventDef *event);

/* Gives `state` named nodes of its own, in scratch memory, with room for more. */
Status change_own_nodes(Reader *reader, SceneDraft *state);

/* Moves them from there to memory that lasts, with no such room. */
Status change_keep_nodes(Reader *reader, SceneDraft *state);

#endif
