/* Keeps a command from writing its output over the files that its scene was read from. */
#ifndef EXPORT_PROTECT_INPUTS_H
#define EXPORT_PROTECT_INPUTS_H

#include "io/atomic_dir.h"
#include "scene/scene.h"

/* Protects every file that the scene was read from, and `other` unless it is NULL. */
Status protect_scene_inputs(AtomicDir *folder, const Scene *scene, const char *other, Error *error);

#endif
