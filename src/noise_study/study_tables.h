/* A study's figures as tables. */
#ifndef EXPORT_STUDY_SHEETS_H
#define EXPORT_STUDY_SHEETS_H

#include "analysis/study.h"
#include "export/sheet.h"

typedef enum {
    STUDY_MACHINE,
    STUDY_TIMINGS,
    STUDY_RATIOS,
    STUDY_STATISTICS,
    STUDY_TERRAIN,
    STUDY_HALSTEAD,
    STUDY_CONCLUSION,
    STUDY_SHEET_COUNT
} StudySheet;

/* Free them whatever the status. */
Status study_sheets_fill(const Study *study, Sheet sheets[STUDY_SHEET_COUNT], Error *error);
void study_sheets_free(Sheet sheets[STUDY_SHEET_COUNT]);

/* How many timings ran on only part of the samples. */
size_t study_scaled_timings(const Study *study);

#endif
