/* A plant as solid parts, for pictures and for models. */
#ifndef RENDER_MODEL_PLANT_MODEL_H
#define RENDER_MODEL_PLANT_MODEL_H

#include "render/model/spider_model.h"
#include "terrain/plants/plants.h"

enum { MAX_PLANT_PARTS = 10 };

/* Gives their number. They reach a little below its foot, so that none floats on a slope. */
int plant_parts(const Species *species, const Plant *plant, Part parts[MAX_PLANT_PARTS]);

#endif
