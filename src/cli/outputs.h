/* Parses --outputs, the list of files that a run writes. */
#ifndef CLI_OUTPUTS_H
#define CLI_OUTPUTS_H

#include "base/error.h"

/* Turns a comma-separated list into Output flags. A NULL list gives the default outputs. */
Status outputs_parse(const char *list, unsigned *outputs, Error *error);

#endif
