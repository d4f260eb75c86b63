/* A run's summary as text. */
#ifndef EXPORT_SUMMARY_JSON_H
#define EXPORT_SUMMARY_JSON_H

#include "export/decimal.h"
#include "export/writer.h"
#include "sim/summary.h"

/* The value as summary.json has it, without quotes. Returns `text`. */
const char *metric_text(char text[DECIMAL_SHORT_MAX], const Metric *metric, const Summary *summary);

void summary_json_write(Writer *writer, const Summary *summary);

#endif
