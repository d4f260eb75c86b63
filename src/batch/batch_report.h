/*
 * Writes a batch's report.html: its totals, a chart of each metric against each varied key and
 * pairs of them, and its failures.
 */
#ifndef BATCH_BATCH_REPORT_H
#define BATCH_BATCH_REPORT_H

#include "batch/batch_stats.h"

Status batch_report_write(Writer *writer, const BatchStats *stats, Error *error);

#endif
