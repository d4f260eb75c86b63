/* results.csv */
#ifndef BATCH_TABLE_H
#define BATCH_TABLE_H

#include "batch/log.h"
#include "export/writer.h"

Status results_write_header(Writer *writer, const Sweep *sweep, Error *error);
Status results_write_row(Writer *writer, const Sweep *sweep, const Row *row, Error *error);

#endif
