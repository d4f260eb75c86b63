/* What a study's figures say, in words. */
#ifndef ANALYSIS_CONCLUSION_H
#define ANALYSIS_CONCLUSION_H

#include "analysis/study.h"

/* One finding to a line, each with its line end. The caller frees the text. */
Status conclusion_draw(const Study *study, char **text, Error *error);

#endif
