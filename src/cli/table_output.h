/* Prints tables on standard output, in the format that --format names. */
#ifndef CLI_TABLE_OUTPUT_H
#define CLI_TABLE_OUTPUT_H

#include "cli/options.h"
#include "formats/table/text_table.h"

#define FORMAT_OPTION_USE                                                                          \
    {                                                                                              \
        OPTION_FORMAT, "F", "table (default), json, csv or markdown"                               \
    }

Status table_output_format(const Arguments *arguments, Format *format, Error *error);

/* The writer of standard output. Nothing else may print there until table_output_end(). */
Writer *table_output_begin(void);
Status table_output_end(Writer *writer, Error *error);

#endif
