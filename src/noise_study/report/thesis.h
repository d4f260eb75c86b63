/*
 * The figures of Rafael Guedes Martins's thesis on Perlin and simplex noise (2012), and a study's
 * counterparts to them. All of this needs study_answers_thesis().
 */
#ifndef NOISE_STUDY_REPORT_THESIS_H
#define NOISE_STUDY_REPORT_THESIS_H

#include "noise_study/study.h"

/* Implementations of the two noises. Each differs from the one before it in one respect. */
typedef enum {
    VERSION_THESIS,
    VERSION_POW,
    VERSION_PLAIN,
    VERSION_SCALAR,
    VERSION_VECTOR,
    VERSION_COUNT
} NoiseVersion;

/* The times of one sample at scattered points. */
typedef struct {
    Duration perlin, simplex;
} Contest;

/* The number of versions, which lacks VERSION_VECTOR in a study on the scalar path. */
NoiseVersion version_count(const Study *study);

const char *version_name(NoiseVersion version);

/* The study must have run in `dims` dimensions. */
Contest contest_of(const Study *study, NoiseVersion version, int dims);

/* How many times as fast as Perlin noise simplex noise is. */
static inline double simplex_speedup(Contest contest)
{
    return contest.perlin.median / contest.simplex.median;
}

/* It gives only effort, time and bugs. The rest are 0. */
Halstead thesis_halstead(NoiseKind kind);

const char *scope_name(SourceScope scope);

#endif
