/* Arranges a noise study's figures as tables, which every output format is written from. */
#ifndef NOISE_STUDY_STUDY_TABLES_H
#define NOISE_STUDY_STUDY_TABLES_H

#include "formats/table/text_table.h"
#include "noise_study/study.h"

typedef enum {
    STUDY_MACHINE,
    STUDY_TIMINGS,
    STUDY_RATIOS,
    STUDY_STATISTICS,
    STUDY_TERRAIN,
    STUDY_HALSTEAD,
    STUDY_CONCLUSION,
    STUDY_TABLE_COUNT
} StudyTable;

/* Free the tables whatever the status. */
Status study_tables_fill(const Study *study, TextTable tables[STUDY_TABLE_COUNT], Error *error);
void study_tables_free(TextTable tables[STUDY_TABLE_COUNT]);

/* How many timings ran on only part of the samples. */
size_t study_scaled_timings(const Study *study);

#endif
