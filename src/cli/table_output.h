/* Tables on standard output, in the format that --format names. */
#ifndef CLI_RESULTS_H
#define CLI_RESULTS_H

#include "cli/options.h"
#include "export/sheet.h"

#define FORMAT_OPTION_USE                                                                          \
    {                                                                                              \
        OPTION_FORMAT, "F", "table (default), json, csv or markdown"                               \
    }

Status results_format(const Arguments *arguments, Format *format, Error *error);

/* The writer of standard output. Nothing else may print there until results_end(). */
Writer *results_begin(void);
Status results_end(Writer *writer, Error *error);

#endif
