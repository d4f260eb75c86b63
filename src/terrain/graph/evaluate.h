/* Runs a compiled graph over one block. */
#ifndef TERRAIN_GRAPH_EVALUATE_H
#define TERRAIN_GRAPH_EVALUATE_H

#include "terrain/graph/generator.h"
#include "terrain/graph/program.h"
#include "terrain/graph/sampler.h"

typedef struct {
    Graph graph;
    GraphProgram on_grid, at_points;
    const Raster *rasters; /* One for each node, which means something where that is baked. */
    float scale, limit;    /* For the result. */
} Evaluator;

struct SamplerScratch {
    Samples spares[GENERATOR_SPARES];
    Samples slots[]; /* As many as the programs use. */
};

/* Every step is checked, so a failure names the first node that left the finite numbers. */
Status evaluate_block(const Evaluator *evaluator, SamplerScratch *scratch, const Block *block,
                      float *out, size_t stride, Error *error);

#endif
