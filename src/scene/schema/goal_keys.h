/*
 * The three keys that tell the spider what to do: `path`, `drive` and `wander`. Setting one, or a
 * part of it, replaces whichever was set before. The value of each type is the whole SceneDraft.
 */
#ifndef SCENE_SCHEMA_GOAL_KEYS_H
#define SCENE_SCHEMA_GOAL_KEYS_H

#include "scene/schema/field.h"

enum { GOAL_KINDS = GOAL_WANDER + 1 };

extern const FieldType path_type, drive_type, wander_type;
extern const FieldTable drive_table, wander_table;

const char *goal_key(GoalKind kind);

/* Reports that the reader's current key, at `where`, is given together with the key `other`. */
Status refuse_second_goal(Reader *reader, SourceLocation where, const char *other);

#endif
