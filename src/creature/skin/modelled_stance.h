/*
 * Makes a stance to walk in from the pose that a glTF creature is modelled in, changing it as
 * little as will leave each leg room for a stride. Artists model legs much straighter than that.
 */
#ifndef CREATURE_SKIN_MODELLED_STANCE_H
#define CREATURE_SKIN_MODELLED_STANCE_H

#include "creature/creature_model.h"

/*
 * Takes the height of the body over the tips of its feet as it is modelled, and the height of its
 * box. Moves the legs' rest points, and returns the height to walk at.
 */
double ease_stance(CreatureLeg legs[], int count, double height, double box_height);

#endif
