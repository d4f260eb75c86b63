/*
 * A rose diagram: a histogram of the directions that a surface's slopes face, used to measure a
 * noise's directional bias. A slope and its opposite count as one direction.
 */
#ifndef NOISE_STUDY_SLOPE_ROSE_H
#define NOISE_STUDY_SLOPE_ROSE_H

#include <stddef.h>

#define ROSE_SECTORS 12

/* Starts zeroed. Sector i is centred on 15 i degrees, from the first axis towards the second. */
typedef struct {
    size_t sectors[ROSE_SECTORS];
    size_t count;
} SlopeRose;

/* Level ground faces no way, and is left out. */
void slope_rose_add(SlopeRose *rose, double rise_x, double rise_y);

/* The sectors' standard deviation over their mean, less what chance gives. It is 0 where no
 * direction is favoured, √11 where all slopes face one way, and NaN with too few of them. */
double slope_rose_bias(const SlopeRose *rose);

/* The bias that sampling error alone would give. slope_rose_bias() removes it. */
double slope_rose_chance(const SlopeRose *rose);

#endif
