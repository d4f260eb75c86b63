/* The pose in which a creature stands still on level ground, as figures and skins are bound. */
#ifndef WALKER_REST_POSE_H
#define WALKER_REST_POSE_H

#include "walker/pose.h"

/* It stands over the origin and faces +Z, with the tips of its feet at a height of 0. */
void rig_rest_pose(const SpiderDef *def, Pose *pose);

#endif
