/* The noises as docs/noise.md defines them, in plain doubles and with no thought for speed. */
#ifndef NOISE_REFERENCE_H
#define NOISE_REFERENCE_H

#include "noise/cellular.h"

double reference_noise(Noise noise, const double point[]);
double reference_periodic_noise(Noise noise, const NoisePeriod *period, const double point[]);

/* The distances to the two nearest feature points, and the value of the nearest one's cell. */
typedef struct {
    double first, second, value;
} WorleyPoints;

/* Tries every one of the width^n cells round `point`. */
WorleyPoints reference_worley(const Cellular *cellular, const double point[], int width);

/* For Perlin or simplex noise: the greatest value at `point` under any choice of gradients. */
double reference_ceiling(Noise noise, const double point[]);

/* How many gradients there are in 2 to 4 dimensions, and each of them. */
int reference_gradient_count(int dims);
void reference_gradient(int dims, int number, double gradient[]);

#endif
