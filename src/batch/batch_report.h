/* The report.html of a batch. */
#ifndef BATCH_BATCH_REPORT_H
#define BATCH_BATCH_REPORT_H

#include "batch/batch_stats.h"

Status sweep_page_write(Writer *writer, const Overview *overview, Error *error);

#endif
