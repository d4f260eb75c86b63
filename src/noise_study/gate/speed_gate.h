/*
 * Measures the speed of each noise as a ratio to that of a fixed reference loop in the same run.
 * Unlike a time, such a ratio changes little with the machine's clock rate and load, so it can be
 * stored and compared with that of a later build. docs/bench.md has the method.
 */
#ifndef NOISE_STUDY_GATE_SPEED_GATE_H
#define NOISE_STUDY_GATE_SPEED_GATE_H

#include "noise_study/study.h"

#define DEFAULT_SPEED_TOLERANCE 0.5

enum { MAX_SPEED_RATIOS = STUDY_MAX_NOISES * LAYOUT_COUNT };

typedef struct {
    Noise noise;
    SampleLayout layout;
    double ratio; /* The time of a sample over that of a step of the reference loop. */
} SpeedRatio;

typedef struct {
    char cpu[STUDY_TEXT_SIZE], simd[STUDY_TEXT_SIZE];
    SpeedRatio cases[MAX_SPEED_RATIOS];
    int count;
} SpeedRecord;

/* This machine, and a case for each of the study's noises and layouts, not yet measured. */
SpeedRecord speed_record_plan(const StudyDef *def);

/* The record's case with the same noise, dimensions and layout, or NULL. */
const SpeedRatio *speed_record_find(const SpeedRecord *record, const SpeedRatio *like);

/* Measures every case for a baseline, as the median of several attempts. */
Status speed_record_measure(SpeedRecord *record, const StudyDef *def, Error *error);

/*
 * Measures every case, all of which `baseline` must have. One that seems to have regressed is
 * measured again, and keeps its best ratio.
 */
Status speed_record_challenge(SpeedRecord *record, const StudyDef *def, const SpeedRecord *baseline,
                              double tolerance, Error *error);

static inline bool speed_has_regressed(const SpeedRatio *now, const SpeedRatio *before,
                                       double tolerance)
{
    return now->ratio > before->ratio * (1 + tolerance);
}

#endif
