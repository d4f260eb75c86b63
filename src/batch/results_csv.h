/* results.csv */
#ifndef BATCH_RESULTS_CSV_H
#define BATCH_RESULTS_CSV_H

#include "batch/batch_log.h"
#include "io/writer.h"

Status results_write_header(Writer *writer, const Sweep *sweep, Error *error);
Status results_write_row(Writer *writer, const Sweep *sweep, const Row *row, Error *error);

#endif
