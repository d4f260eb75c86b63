/* The report.html of a batch. */
#ifndef BATCH_BATCH_REPORT_H
#define BATCH_BATCH_REPORT_H

#include "batch/batch_stats.h"

Status batch_report_write(Writer *writer, const BatchStats *stats, Error *error);

#endif
