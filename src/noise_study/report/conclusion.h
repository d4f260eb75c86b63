/*
 * Puts the findings of a noise study into sentences, naming a winner only where the difference is
 * larger than the measurement's uncertainty.
 */
#ifndef NOISE_STUDY_REPORT_CONCLUSION_H
#define NOISE_STUDY_REPORT_CONCLUSION_H

#include "noise_study/study.h"

/* One finding to a line, each with its line end. The caller frees the text. */
Status conclusion_text(const Study *study, char **text, Error *error);

#endif
