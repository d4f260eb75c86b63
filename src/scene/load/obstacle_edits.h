/*
 * The `obstacles` key of an event. A list replaces all the obstacles. A dotted key names one, by
 * its index or its name: null removes it, an object with a `type` adds or replaces it, and anything
 * else changes only the keys given. A removal leaves the others their indices.
 */
#ifndef SCENE_LOAD_OBSTACLE_EDITS_H
#define SCENE_LOAD_OBSTACLE_EDITS_H

#include "scene/schema/field.h"

enum { MAX_OBSTACLE_HANDLES = 10000000 };

/* The obstacles as they are before the event. */
typedef struct {
    bool (*find)(const void *context, int handle, ObstacleDef *def);
    const void *context;
    int count;        /* The handles run from 0 to below this, and some may be unused. */
    bool allows_gaps; /* Whether a new obstacle may have a handle beyond the next. */
} ObstacleSource;

/* Starts zeroed, but for `source`. */
typedef struct {
    ObstacleSource source;
    bool has_list;
    List list;                  /* Of ObstacleDraft. */
    struct ObstacleEdit *first; /* Otherwise, one for each obstacle that changes. */
} ObstacleEdits;

/* The first obstacle of this name, or −1. */
int obstacle_source_find(const ObstacleSource *source, const char *name);

/* Sets the part `key` of `field`, the reader's current key, or the whole if `key` is NULL. */
Status obstacle_edits_set(Reader *reader, ObstacleEdits *edits, const Field *field, const char *key,
                          const Json *json);

/* Links the meshes, and gives the event its changes. */
Status obstacle_edits_finish(Reader *reader, const ObstacleEdits *edits, EventDef *event);

/* Writes the whole new value of each obstacle, as members of the open JSON object. */
void obstacle_edits_write(Buffer *out, const ObstacleEdits *edits, const Field *field);

#endif
