/* Writes a run's summary metrics as JSON, and reads them back. */
#ifndef EXPORT_RUN_SUMMARY_JSON_H
#define EXPORT_RUN_SUMMARY_JSON_H

#include "formats/json/checksummed_json.h"
#include "io/writer.h"
#include "sim/summary.h"

void summary_json_write(Writer *writer, const Summary *summary);

/* The members of summary.json, with a comma and `gap` between them. */
void summary_json_put_members(Buffer *out, const Summary *summary, const char *gap);

/*
 * Returns false if a metric is missing or has the wrong type, except that a summary from an earlier
 * release may lack the last ones.
 */
bool summary_json_read(const Json *object, Summary *summary);

#endif
