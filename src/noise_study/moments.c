#include "noise_study/moments.h"

#include "base/scalar.h"

void moments_add(Moments *moments, const float values[], size_t count)
{
    if (moments->count == 0 && count > 0) {
        moments->min = moments->max = (double)values[0];
    }
    for (size_t i = 0; i < count; i++) {
        const double x = (double)values[i];
        moments->sums[0] += x;
        moments->sums[1] += x * x;
        moments->sums[2] += x * x * x;
        moments->sums[3] += square(x * x);
        moments->min = lesser(moments->min, x);
        moments->max = greater(moments->max, x);
        moments
            ->histogram[(int)clamp((x + 1) / 2 * (double)HISTOGRAM_BINS, 0, HISTOGRAM_BINS - 1)]++;
    }
    moments->count += count;
}

Distribution moments_distribution(const Moments *moments)
{
    const double count = (double)moments->count;
    const double mean = moments->sums[0] / count;
    const double second = moments->sums[1] / count;
    const double third = moments->sums[2] / count;
    const double fourth = moments->sums[3] / count;
    const double variance = second - square(mean);
    if (moments->min == moments->max || variance <= 0) {
        return (Distribution){mean, 0, (double)NAN, (double)NAN};
    }
    const double third_central = third - 3 * mean * second + 2 * mean * square(mean);
    const double fourth_central =
        fourth - 4 * mean * third + 6 * square(mean) * second - 3 * square(square(mean));
    return (Distribution){.mean = mean,
                          .deviation = sqrt(variance),
                          .skew = third_central / (variance * sqrt(variance)),
                          .kurtosis = fourth_central / square(variance) - 3};
}

double moments_rms(const Moments *moments)
{
    return sqrt(moments->sums[1] / (double)moments->count);
}
