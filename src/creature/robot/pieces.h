/* Turns the shapes of a robot's links into triangles, reading the mesh files that they name. */
#ifndef CREATURE_ROBOT_PIECES_H
#define CREATURE_ROBOT_PIECES_H

#include "creature/robot/robot.h"

/* Sets each link's `drawn` and `solid`. A file that is missing or unreadable is only a warning. */
Status robot_load_pieces(Robot *robot);

/* Has a link drawn as a capsule between two points of robot space. */
Status robot_draw_capsule(Robot *robot, int link, Vec3 from, Vec3 to, double radius);

/* Has a link drawn as a box of robot space. */
Status robot_draw_box(Robot *robot, int link, Vec3 centre, Vec3 size);

#endif
