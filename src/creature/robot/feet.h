/* Finds the point of a robot's last link that it stands on, and how round the foot is there. */
#ifndef CREATURE_ROBOT_FEET_H
#define CREATURE_ROBOT_FEET_H

#include "creature/robot/robot.h"

typedef struct {
    Vec3 tip; /* In robot space. It is at the hinge if nothing shows where the part ends. */
    double radius;
} RobotFoot;

/*
 * Looks at `link` and the links that are fixed to it. The tip is the centre of a ball at their far
 * end, or else the origin of a link there, or else the end of their shapes. A wheel's is its hub,
 * and a flat foot's is under its ankle.
 */
RobotFoot robot_find_foot(const Robot *robot, int link);

#endif
