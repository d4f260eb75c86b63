/* Completes a spider whose keys have been read, with the values that follow from those keys. */
#ifndef SCENE_LOAD_SPIDER_FINISH_H
#define SCENE_LOAD_SPIDER_FINISH_H

#include "walker/rig/spider.h"

#define EARTH_GRAVITY 9.8 /* In metres a second squared. */

/* What a `max_acceleration` of null stands for. */
double automatic_max_acceleration(const SpiderDef *spider);

SpiderDef spider_finish(SpiderDef spider);

#endif
