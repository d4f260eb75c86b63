/*
 * Builds and writes the output of `tarsus halstead`: tables of measures for each file and in total,
 * and optionally for each function and each token.
 */
#ifndef HALSTEAD_HALSTEAD_REPORT_H
#define HALSTEAD_HALSTEAD_REPORT_H

#include "formats/table/text_table.h"
#include "halstead/halstead.h"

/* The table columns that halstead_add_cells() fills. */
#define HALSTEAD_COLUMNS                                                                           \
    {"distinct_operators", "n1", COLUMN_COUNT, 0}, {"distinct_operands", "n2", COLUMN_COUNT, 0},   \
        {"operators", "N1", COLUMN_COUNT, 0}, {"operands", "N2", COLUMN_COUNT, 0},                 \
        {"length", "length", COLUMN_COUNT, 0}, {"vocabulary", "vocabulary", COLUMN_COUNT, 0},      \
        {"volume", "volume", COLUMN_NUMBER, 1}, {"difficulty", "difficulty", COLUMN_NUMBER, 1},    \
        {"effort", "effort", COLUMN_NUMBER, 0}, {"time", "time (s)", COLUMN_NUMBER, 0},            \
    {                                                                                              \
        "bugs", "bugs", COLUMN_NUMBER, 3                                                           \
    }

void halstead_add_cells(TextTable *table, const Halstead *measures);

/* The measures by their place in HALSTEAD_COLUMNS. The name is NULL just past the last. */
enum { HALSTEAD_MEASURES = 11 };
const char *halstead_measure_name(int index);
double halstead_measure_at(const Halstead *h, size_t index);

typedef struct {
    const char *path;
    const char *function; /* NULL for a whole file. */
    int line;
    Halstead measures;
} MeasuredCode;

/* Sees each function as it is measured, or each file in a report without functions. */
typedef struct {
    Status (*see)(void *context, const MeasuredCode *code, Error *error); /* May be NULL. */
    void *context;
} HalsteadJudge;

typedef struct {
    bool with_functions, with_tokens;
    HalsteadJudge judge;
    TextTable files, total, functions, tokens;
    TokenCounts counts; /* Of all the files together. */
} HalsteadReport;

HalsteadReport halstead_report_begin(bool with_functions, bool with_tokens);
Status halstead_report_add(HalsteadReport *report, const char *path, const Tokens *tokens,
                           Error *error);

/* Adds the total, so call it once. */
Status halstead_report_write(HalsteadReport *report, Writer *writer, Format format, Error *error);

void halstead_report_free(HalsteadReport *report);

#endif
