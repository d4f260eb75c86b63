/* Arranges a noise study's figures as tables, which every output format is written from. */
#ifndef NOISE_STUDY_REPORT_STUDY_TABLES_H
#define NOISE_STUDY_REPORT_STUDY_TABLES_H

#include "formats/table/text_table.h"
#include "noise_study/study.h"

typedef enum {
    STUDY_MACHINE,
    STUDY_TIMINGS,
    STUDY_RATIOS,
    STUDY_THESIS,
    STUDY_DENSITY,
    STUDY_DENSITY_RATES,
    STUDY_STATISTICS,
    STUDY_SPECTRA,
    STUDY_SPECTRUM_CURVES,
    STUDY_TERRAIN,
    STUDY_HALSTEAD,
    STUDY_SCOPES,
    STUDY_CONCLUSION,
    STUDY_TABLE_COUNT
} StudyTable;

/* How to read the tables, in every format for people. */
#define THESIS_NOTE                                                                                \
    "Nanoseconds for a sample at scattered points. The thesis (Martins, 2012) timed Java.\n"       \
    "The plain versions are scalar C, written as it describes them. With pow, Perlin noise\n"      \
    "finds its distances as the thesis's own code does. The tuned versions are those of Tarsus."
#define DENSITY_NOTE                                                                               \
    "Million samples a second on grids, by the samples in a cell along each axis.\n"               \
    "A noise that reuses the work of a cell gains on fine grids."
#define SPECTRA_NOTE                                                                               \
    "Half of the power lies below the median, which is in cycles per cell. A noise of one\n"       \
    "octave would have none under half the median or over twice it. 3D and 4D are of a plane."
#define SCOPES_NOTE                                                                                \
    "Alone is without the code that noises share. With shared code is all that a noise needs\n"    \
    "for points, which is what the thesis's code does. The last rows add its code for grids."

/* Free the tables whatever the status. */
Status study_tables_fill(const Study *study, TextTable tables[STUDY_TABLE_COUNT], Error *error);
void study_tables_free(TextTable tables[STUDY_TABLE_COUNT]);

/* How many timings ran on only part of the samples. */
size_t study_scaled_timings(const Study *study);

#endif
