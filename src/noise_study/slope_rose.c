#include "noise_study/slope_rose.h"

#include "base/trig.h"

enum { MIN_MEAN_PER_SECTOR = 5 }; /* On average, for the count to follow chi-squared. */

void slope_rose_add(SlopeRose *rose, double rise_x, double rise_y)
{
    if (rise_x != 0 || rise_y != 0) {
        const double half_turns = arctan2(rise_y, rise_x) / PI + 1;
        rose->sectors[lround(half_turns * ROSE_SECTORS) % ROSE_SECTORS]++;
        rose->count++;
    }
}

double slope_rose_chance(const SlopeRose *rose)
{
    return sqrt((ROSE_SECTORS - 1) / (double)rose->count);
}

double slope_rose_bias(const SlopeRose *rose)
{
    const double mean = (double)rose->count / ROSE_SECTORS;
    if (mean < (double)MIN_MEAN_PER_SECTOR) {
        return (double)NAN;
    }
    double variance = 0;
    for (int i = 0; i < ROSE_SECTORS; i++) {
        variance += square((double)rose->sectors[i] / mean - 1) / ROSE_SECTORS;
    }
    return sqrt(greater(variance - square(slope_rose_chance(rose)), 0));
}
