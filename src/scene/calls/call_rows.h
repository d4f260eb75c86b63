/*
 * The `calls` key of a scene: the record of the calls that a program made, one to a row. Most rows
 * are a text of words, such as "120 drive 0 3 15", which is one JSON value however many numbers it
 * holds. A setting is a list: [120, {"spider.move_speed": 2}].
 */
#ifndef SCENE_CALLS_CALL_ROWS_H
#define SCENE_CALLS_CALL_ROWS_H

#include "scene/schema/field.h"

/*
 * Makes the draft's calls from its rows, once the terrain's keys are settled. A CALL_SET gets only
 * its tick, because its meaning depends on the changes before it.
 */
Status call_rows_read(Reader *reader, SceneDraft *draft);

/* The object of changes in the row of a CALL_SET. */
const Json *call_row_changes(const Json *row);

#endif
