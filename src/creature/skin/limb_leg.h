/*
 * Decides how a leg of a glTF creature moves, from the pose that it is modelled in. A sprawled arch
 * is solved by FABRIK. Any other leg is a chain of hinges, in which each joint keeps the way that
 * it bends.
 */
#ifndef CREATURE_SKIN_LIMB_LEG_H
#define CREATURE_SKIN_LIMB_LEG_H

#include "creature/creature_model.h"

/*
 * Takes a leg whose `nodes`, `joints` and `def.bones.count` have one entry for each bone, and fills
 * in its `def`. A hinged leg gains a bone of no length at the hip. `forward` is 1 if a leg that is
 * modelled straight should bend its knee forwards, and −1 if backwards.
 */
void shape_leg(CreatureLeg *leg, double forward);

#endif
