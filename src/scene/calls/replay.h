/* Saves a simulation's run so far as a scene that replays it, with the calls that were made on it.
 */
#ifndef SCENE_CALLS_REPLAY_H
#define SCENE_CALLS_REPLAY_H

#include "scene/scene.h"

/*
 * The scene is resolved, lasts as many steps as `sim` has taken, and expects its hash. The file
 * appears whole or not at all, and may not be one that `scene` was read from.
 */
Status replay_save(const Scene *scene, const Sim *sim, const char *path, Error *error);

#endif
