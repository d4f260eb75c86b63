/*
 * Reads and writes a baseline (the record of a run that `tarsus check` compares with) as JSON. The
 * file has a checksum, and its lines are laid out to give readable diffs.
 */
#ifndef CHECK_BASELINE_FILE_H
#define CHECK_BASELINE_FILE_H

#include "check/baseline.h"

/* Poses and heights are kept to five decimals, so each may be off by this. */
#define BASELINE_ROUNDING 0.5e-5

/* The text of the baseline's file. The caller frees it. */
Status baseline_text(const Baseline *baseline, char **text, Error *error);

/* Fills a zeroed baseline. A file that is missing, damaged or of a later version is
 * TARSUS_ERROR_INPUT. */
Status baseline_read(const char *path, Baseline *baseline, Error *error);

#endif
