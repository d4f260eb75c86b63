/*
 * Tests the claims of Martins's thesis on Perlin and simplex noise against a study's figures, and
 * says in a line for each whether it holds.
 */
#ifndef NOISE_STUDY_REPORT_THESIS_CLAIMS_H
#define NOISE_STUDY_REPORT_THESIS_CLAIMS_H

#include "base/buffer.h"
#include "noise_study/study.h"

/* The study must have both noises, and enough samples to judge by. */
void judge_thesis(Buffer *out, const Study *study);

#endif
