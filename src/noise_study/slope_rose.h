/* Which way the slopes of a surface face. A slope and its opposite count as one direction. */
#ifndef NOISE_STUDY_SLOPE_ROSE_H
#define NOISE_STUDY_SLOPE_ROSE_H

#include <stddef.h>

enum { ROSE_SECTORS = 12 };

/* Starts zeroed. Sector i is centred on 15 i degrees, from the first axis towards the second. */
typedef struct {
    size_t sectors[ROSE_SECTORS];
    size_t count;
} Rose;

/* Level ground faces no way, and is left out. */
void rose_add(Rose *rose, double rise_x, double rise_y);

/* The sectors' standard deviation over their mean, less what chance gives. It is 0 where no
 * direction is favoured, √11 where all slopes face one way, and NaN with too few of them. */
double rose_bias(const Rose *rose);

/* The bias that chance alone would give, were it not taken off. */
double rose_chance(const Rose *rose);

#endif
