/* The plants that one picture shows, as a figure for its rays. */
#ifndef DRAW_THICKET_H
#define DRAW_THICKET_H

#include "draw/camera.h"
#include "draw/plant.h"

/*
 * Small ones get their stand-in, and those that would hide the spider are left out. Free the
 * thicket, with figure_free(), whatever the status.
 */
Status thicket_build(const Grove *grove, const Camera *camera, const Figure *spider,
                     Figure *thicket, Error *error);

#endif
