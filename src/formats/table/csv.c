#include "formats/table/csv.h"

#include <string.h>

static void put_quoted(Writer *writer, const char *text)
{
    writer_text(writer, "\"");
    for (; *text != '\0'; text++) {
        if (*text == '"') {
            writer_text(writer, "\"");
        }
        writer_bytes(writer, text, 1);
    }
    writer_text(writer, "\"");
}

void csv_text(Writer *writer, const char *text)
{
    const size_t plain = strcspn(text, ",\"\r\n");
    if (text[plain] == '\0') {
        writer_bytes(writer, text, plain);
    } else {
        put_quoted(writer, text);
    }
    csv_end_field(writer, writer_reserve(writer, 1));
}
