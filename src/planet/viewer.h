/* What a scene says about the viewer that a planet's detail follows. */
#ifndef PLANET_VIEWER_H
#define PLANET_VIEWER_H

#include "base/vec.h"

typedef struct {
    const Vec3 *path; /* If it is empty, the viewer descends from orbit to the spider's start. */
    int count;
    double speed; /* Units a second. 0 makes the speed follow the altitude. */
    int changes_per_step;
} ViewerDef;

#endif
