/*
 * Fractal noise: the sum of octaves from which the generator nodes (layered, fbm, ridged, billow
 * and damped) are made.
 */
#ifndef TERRAIN_GRAPH_GENERATOR_H
#define TERRAIN_GRAPH_GENERATOR_H

#include "noise/periodic.h"
#include "terrain/graph/block.h"

/* Scratch arrays: an octave and its three coordinates. A damped node also has a gradient (three),
 * its squared slope, and on a planet the upward direction (three). */
enum { GENERATOR_SPARES = 11 };

/* An octave that weighs less is left out: it would only bring in slow subnormal floats. */
#define MIN_OCTAVE_WEIGHT 0x1p-64

/* On each axis, the noise is sampled at middle + frequency · q. */
typedef struct {
    Noise noise;
    double middle[3], frequency[3];
    bool is_periodic;
    NoisePeriod period;
    const Generator *generator;
} Octave;

/* Octave number `index`, whose `frequency` is the generator's times lacunarity to that power. */
Octave place_octave(const Generator *generator, const TerrainDef *terrain, int index,
                    double frequency, const Positions *positions);

/* The sum of the octaves' weights, Σ persistenceⁱ. */
double generator_weight_sum(const Generator *generator);

double generator_top_frequency(const Generator *generator);

/* Fills `sum` with Σ persistenceⁱ·nᵢ over the octaves' noise nᵢ. Ridged and billow take |nᵢ|, and
 * damped divides nᵢ by more where the ground is steeper. */
void generator_sum(const Node *node, const Block *block, const Positions *positions, Samples *sum,
                   Samples spares[GENERATOR_SPARES]);

#endif
