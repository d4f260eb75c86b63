/*
 * The defaults that depend on a creature's shape, and not only on its size: the body's box, the
 * legs' thickness, and the heights, steps and speeds that its legs leave room for.
 */
#ifndef SCENE_LOAD_CREATURE_DEFAULTS_H
#define SCENE_LOAD_CREATURE_DEFAULTS_H

#include "scene/load/model_file.h"

/*
 * Improves on the table's defaults, prepares `legs` and checks that the creature can stand. `legs`
 * are the spider's own, or NULL. `build` is used only if the spider has a model.
 */
Status creature_defaults_fit(Reader *reader, SceneDraft *draft, LegDef legs[],
                             const ModelBuild *build, double size);

#endif
