/*
 * The shapes of trees, bushes, cacti and rocks, as cones and ellipsoids. The ray tracer and the
 * exported meshes both use them.
 */
#ifndef RENDER_MODEL_PLANT_MODEL_H
#define RENDER_MODEL_PLANT_MODEL_H

#include "render/model/spider_model.h"
#include "terrain/plants/plants.h"

enum { MAX_PLANT_PARTS = 10 };

/*
 * Fills `parts` and returns their number. They reach a little below the plant's base, so that it
 * does not float on a slope.
 */
int plant_parts(const Species *species, const Plant *plant, Part parts[MAX_PLANT_PARTS]);

#endif
