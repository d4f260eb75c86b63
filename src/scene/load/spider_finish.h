/* Completes a spider whose keys have been read, with the values that follow from those keys. */
#ifndef SCENE_LOAD_SPIDER_FINISH_H
#define SCENE_LOAD_SPIDER_FINISH_H

#include "walker/rig/spider.h"

SpiderDef spider_finish(SpiderDef spider);

#endif
