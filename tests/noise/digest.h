/* The released bits of every noise. It needs no test library, so that it runs on any target. */
#ifndef NOISE_DIGEST_H
#define NOISE_DIGEST_H

#include "noise/cases.h"

/* By case. Users' terrains rest on these values: they must never change. */
extern const uint64_t RELEASED_DIGESTS[ALL_CASES];

/* A hash of a case's bits over points and grids: near, far, on the lattice, huge and NaN. */
uint64_t noise_digest(const SimdPath *path, int number);

/* The same for the gradients of all the noises that have one, at points. */
extern const uint64_t GRADIENT_DIGEST;
uint64_t gradient_digest(const SimdPath *path);

/* The same for Worley's outputs with jitter, all in one. */
extern const uint64_t CELLULAR_DIGEST;
uint64_t cellular_digest(const SimdPath *path);

#endif
