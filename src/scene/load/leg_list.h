/* Checks the items of `spider.legs`, and turns them into the walker's description of each leg. */
#ifndef SCENE_LOAD_LEG_LIST_H
#define SCENE_LOAD_LEG_LIST_H

#include "scene/schema/field.h"

/*
 * `drafts` is a list of LegDraft. The legs are arranged but not prepared, and last as long as the
 * scene. A mirrored twin has the same `source` as its original.
 */
Status leg_list_make(Reader *reader, const List *drafts, LegDef **legs, int *count);

#endif
