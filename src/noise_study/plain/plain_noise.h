/*
 * Perlin and simplex noise as section 2.2 of Martins's thesis describes them: one sample at a time,
 * in doubles, with loops over any number of dimensions and a table of permutations. They exist to
 * be timed and measured beside the tuned noises, and nothing else uses their values.
 */
#ifndef NOISE_STUDY_PLAIN_PLAIN_NOISE_H
#define NOISE_STUDY_PLAIN_PLAIN_NOISE_H

#include <stdint.h>

enum { PLAIN_MAX_DIMS = 4, PLAIN_PERIOD = 256, PLAIN_MAX_GRADIENTS = 32 };

typedef struct {
    int dims, gradient_count;
    int permutation[PLAIN_PERIOD];
    double gradients[PLAIN_MAX_GRADIENTS][PLAIN_MAX_DIMS];
} PlainLattice;

void plain_lattice_make(PlainLattice *lattice, int dims, uint64_t seed);

/* The dot product of `offset` and the gradient at a lattice point. */
double plain_ramp(const PlainLattice *lattice, const int corner[], const double offset[]);

/* Coordinates must be within the range of an int. */
typedef double PlainNoise(const PlainLattice *lattice, const double point[]);

double plain_perlin(const PlainLattice *lattice, const double point[]);
double plain_simplex(const PlainLattice *lattice, const double point[]);

/* Calls pow() for each square and root in a distance, as the code in the thesis's appendix does. */
double plain_perlin_by_pow(const PlainLattice *lattice, const double point[]);

#endif
