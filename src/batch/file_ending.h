/*
 * Tells from its content whether an output file of a run was cut short. It serves the logs of
 * Tarsus 0.1.0, which do not record the files' sizes.
 */
#ifndef BATCH_FILE_ENDING_H
#define BATCH_FILE_ENDING_H

#include "base/error.h"
#include "sim/summary.h"

/* Sets `whole` to whether the file ends as its format, and the run's summary, say that it must. */
Status file_ending_check(const char *path, const Summary *summary, bool *whole, Error *error);

#endif
