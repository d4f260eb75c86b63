/* The report.html of a batch. */
#ifndef BATCH_SWEEP_PAGE_H
#define BATCH_SWEEP_PAGE_H

#include "batch/overview.h"

Status sweep_page_write(Writer *writer, const Overview *overview, Error *error);

#endif
