/*
 * Writes a batch's results.csv, which has a row for each run: its scene, its varied values, its
 * summary and any error.
 */
#ifndef BATCH_RESULTS_CSV_H
#define BATCH_RESULTS_CSV_H

#include "batch/batch_log.h"
#include "io/writer.h"

void results_write_header(Writer *writer, const Sweep *sweep);
void results_write_row(Writer *writer, const Sweep *sweep, const RunResult *row);

#endif
