/*
 * Writes a batch's results.csv, which has a row for each run: its scene, its varied values, its
 * summary and any error. Text that a spreadsheet would run as a formula is escaped.
 */
#ifndef BATCH_RESULTS_CSV_H
#define BATCH_RESULTS_CSV_H

#include "batch/batch_log.h"
#include "io/writer.h"

Status results_write_header(Writer *writer, const Sweep *sweep, Error *error);
Status results_write_row(Writer *writer, const Sweep *sweep, const RunResult *row, Error *error);

#endif
