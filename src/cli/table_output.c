#include "cli/table_output.h"

#include "cli/choice.h"

#include <string.h>
#include <unistd.h>

Status table_output_format(const Arguments *arguments, Format *format, Error *error)
{
    const char *name = arguments->values[OPTION_FORMAT];
    int index = FORMAT_TABLE;
    if (name != NULL) {
        TRY(choose_name("format", name, strlen(name), format_name, &index, error));
    }
    *format = (Format)index;
    return TARSUS_OK;
}

Writer *table_output_begin(void)
{
    static Writer writer;
    writer.descriptor = STDOUT_FILENO;
    return &writer;
}

Status table_output_end(Writer *writer, Error *error)
{
    writer_flush(writer);
    if (writer->failure != 0) {
        return FAIL(error, TARSUS_ERROR_SYSTEM, "cannot write to standard output: %s",
                    strerror(writer->failure));
    }
    return TARSUS_OK;
}
