/* Finds a short, straight walk over gentle ground, as near to the middle of a map as it can. */
#ifndef CLI_INIT_FROM_GENTLE_WALK_H
#define CLI_INIT_FROM_GENTLE_WALK_H

#include "terrain/graph/graph.h"

/* A terrain that is one image. Its lengths and heights are in metres. */
typedef struct {
    Raster image;
    double size[2];
    int resolution[2];
    double search[2]; /* The size of the part around the middle in which to look. */
} ImageGround;

typedef struct {
    double start[2], target[2]; /* As [x, z]. */
    double length;
    double slope; /* The steepest rise over run under the spider's feet. */
} GentleWalk;

/* The ground that a default spider stands on, in metres each way from its middle. */
#define SPIDER_HALF_SPAN 3.0

/* Prefers land to sea. The map must be wider than the spider. */
GentleWalk gentle_walk_find(const ImageGround *ground);

#endif
