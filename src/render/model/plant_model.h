/* A plant as solid parts, for pictures and for models. */
#ifndef DRAW_PLANT_H
#define DRAW_PLANT_H

#include "draw/figure.h"
#include "planet/plants.h"

enum { MAX_PLANT_PARTS = 10 };

/* Gives their number. They reach a little below its foot, so that none floats on a slope. */
int plant_parts(const Species *species, const Plant *plant, Part parts[MAX_PLANT_PARTS]);

#endif
