/* Scores of a noise's shape, by which two noises can be compared despite sampling error. */
#ifndef NOISE_STUDY_REPORT_SHAPE_SCORE_H
#define NOISE_STUDY_REPORT_SHAPE_SCORE_H

#include "base/scalar.h"
#include "noise_study/study.h"

#define STANDARD_ERRORS 3.0 /* A smaller difference may be chance. */

/* A score for which lower is better, and its margin of sampling error. */
typedef struct {
    double value, margin;
} ShapeScore;

/* The Jarque-Bera combination of skew and kurtosis, scaled to the units of a kurtosis. */
static inline ShapeScore gaussian_score(const NoiseQuality *quality)
{
    const Distribution shape = moments_distribution(&quality->values);
    return (ShapeScore){sqrt(4 * square(shape.skew) + square(shape.kurtosis)),
                        STANDARD_ERRORS * sqrt(24 / (double)quality->values.count)};
}

static inline ShapeScore bias_score(const NoiseQuality *quality)
{
    return (ShapeScore){slope_rose_bias(&quality->slopes), slope_rose_chance(&quality->slopes)};
}

static inline bool scores_differ(ShapeScore a, ShapeScore b)
{
    return fabs(b.value - a.value) > sqrt(square(a.margin) + square(b.margin));
}

#endif
