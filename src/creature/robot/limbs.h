/*
 * Finds a robot's legs. The trunk is the parts from which long chains of hinges branch. Each such
 * chain is a limb, and a limb is a leg unless its names or its build say otherwise.
 */
#ifndef CREATURE_ROBOT_LIMBS_H
#define CREATURE_ROBOT_LIMBS_H

#include "creature/robot/robot.h"

/* Sets the robot's legs and marks its trunk. With feet in the request, the legs end in those. */
Status robot_find_legs(Robot *robot);

#endif
