/* The octaves of noise that generator nodes are made from. */
#ifndef TERRAIN_GRAPH_GENERATOR_H
#define TERRAIN_GRAPH_GENERATOR_H

#include "terrain/graph/block.h"

enum { GENERATOR_SPARES = 4 }; /* An octave and its three coordinates. */

/* Σ persistenceⁱ */
double generator_weight_sum(const Generator *generator);

double generator_top_frequency(const Generator *generator);

/* Σ persistenceⁱ·nᵢ from the first octave on, with |nᵢ| for ridged and billow. */
void generator_sum(const Node *node, const Block *block, const Positions *positions, Samples *sum,
                   Samples spares[GENERATOR_SPARES]);

#endif
