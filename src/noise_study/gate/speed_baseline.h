/* The baseline file of `tarsus bench`: a record of speed ratios, as JSON with a checksum. */
#ifndef NOISE_STUDY_GATE_SPEED_BASELINE_H
#define NOISE_STUDY_GATE_SPEED_BASELINE_H

#include "noise_study/gate/speed_gate.h"

/* The caller frees `*text`. */
Status speed_baseline_text(const SpeedRecord *record, char **text, Error *error);

Status speed_baseline_read(const char *path, SpeedRecord *record, Error *error);

/* Fails if `path` holds something other than a speed baseline, whole or damaged. */
Status speed_baseline_check_replaceable(const char *path, Error *error);

#endif
