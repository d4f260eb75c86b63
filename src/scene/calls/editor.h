/*
 * Applies a program's settings to a running simulation, by the same rules as a scene's events. The
 * scene's own events hold whole spiders, so those still to come are worked out afresh after each.
 */
#ifndef SCENE_CALLS_EDITOR_H
#define SCENE_CALLS_EDITOR_H

#include "scene/scene.h"

typedef struct Editor Editor;

/* `sim` runs `scene`. The editor holds parts of the simulation, so free it after that. */
Status editor_create(const Scene *scene, Sim *sim, Editor **editor, Error *error);

/* Accepts NULL. */
void editor_free(Editor *editor);

/* Frees what only the settings that have taken effect needed. Accepts NULL. */
void editor_tidy(Editor *editor);

/* Makes the call for `setting`, which is "KEY=VALUE". A failure changes nothing. */
Status editor_set(Editor *editor, const char *setting, Error *error);

/* The same for adding the obstacle that a JSON object describes. */
Status editor_add_obstacle(Editor *editor, const char *object, int *handle, Error *error);

/* The handle of the first obstacle that will have this name at the next tick, or −1. */
int editor_find_obstacle(const Sim *sim, const char *name);

#endif
