/*
 * Fractal noise: the sum of octaves from which the generator nodes (layered, fbm, ridged and
 * billow) are made.
 */
#ifndef TERRAIN_GRAPH_GENERATOR_H
#define TERRAIN_GRAPH_GENERATOR_H

#include "terrain/graph/block.h"

enum { GENERATOR_SPARES = 4 }; /* Scratch arrays: an octave and its three coordinates. */

/* The sum of the octaves' weights, Σ persistenceⁱ. */
double generator_weight_sum(const Generator *generator);

double generator_top_frequency(const Generator *generator);

/* Fills `sum` with Σ persistenceⁱ·nᵢ over the octaves' noise nᵢ, or |nᵢ| for ridged and billow. */
void generator_sum(const Node *node, const Block *block, const Positions *positions, Samples *sum,
                   Samples spares[GENERATOR_SPARES]);

#endif
