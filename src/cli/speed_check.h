/*
 * `tarsus bench --baseline`: compares the speeds of the noises with those in a baseline file, or
 * records that file.
 */
#ifndef CLI_SPEED_CHECK_H
#define CLI_SPEED_CHECK_H

#include "cli/options.h"
#include "cli/terminal.h"
#include "noise_study/study.h"

/* Sets `*verdict` to EXIT_UNMET if a noise has become slower. */
Status speed_check(const Arguments *arguments, StudyDef def, ExitStatus *verdict, Error *error);

#endif
