/* The charts of a batch's report: the mean of each measure against one varied key, or against two.
 */
#ifndef BATCH_BREAKDOWN_CHARTS_H
#define BATCH_BREAKDOWN_CHARTS_H

#include "batch/batch_stats.h"

/* Writes one section, with a chart of each measure that differs between the batch's runs. */
void breakdown_charts_write(Writer *writer, const BatchStats *stats, const Breakdown *by);

#endif
