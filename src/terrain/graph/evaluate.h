/* The interpreter that runs a compiled height graph over one block of samples. */
#ifndef TERRAIN_GRAPH_EVALUATE_H
#define TERRAIN_GRAPH_EVALUATE_H

#include "terrain/graph/generator.h"
#include "terrain/graph/program.h"
#include "terrain/graph/sampler.h"

typedef struct {
    Graph graph;
    GraphProgram on_grid, at_points;
    const Raster *rasters; /* Indexed by node. Only those of baked nodes are set. */
    /* The result is multiplied by `scale`, and must then be within ±`limit`. */
    float scale, limit;
} Evaluator;

struct SamplerScratch {
    Samples spares[GENERATOR_SPARES];
    Samples slots[]; /* As many as the programs use. */
};

/* Every step is checked, so a failure names the first node that gave a NaN or an infinity. */
Status evaluate_block(const Evaluator *evaluator, SamplerScratch *scratch, const Block *block,
                      float *out, size_t stride, Error *error);

#endif
