/*
 * Fractal noise: the sum of octaves from which the generator nodes (layered, fbm, ridged, billow
 * and damped) are made.
 */
#ifndef TERRAIN_GRAPH_GENERATOR_H
#define TERRAIN_GRAPH_GENERATOR_H

#include "terrain/graph/block.h"

/* Scratch arrays: an octave and its three coordinates. A damped node also has a gradient (three),
 * its squared slope, and on a planet the upward direction (three). */
enum { GENERATOR_SPARES = 11 };

/* The sum of the octaves' weights, Σ persistenceⁱ. */
double generator_weight_sum(const Generator *generator);

double generator_top_frequency(const Generator *generator);

/* Fills `sum` with Σ persistenceⁱ·nᵢ over the octaves' noise nᵢ. Ridged and billow take |nᵢ|, and
 * damped divides nᵢ by more where the ground is steeper. */
void generator_sum(const Node *node, const Block *block, const Positions *positions, Samples *sum,
                   Samples spares[GENERATOR_SPARES]);

#endif
