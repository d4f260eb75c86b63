/*
 * Writes CSV as in RFC 4180, but with LF line ends. Every field is written with a comma after it,
 * and csv_end_row() turns the last comma into the line end.
 */
#ifndef FORMATS_TABLE_CSV_H
#define FORMATS_TABLE_CSV_H

#include "base/decimal.h"
#include "io/writer.h"

static inline void csv_end_field(Writer *writer, char *end)
{
    *end = ',';
    writer_advance(writer, end + 1);
}

/* With five decimals. */
static inline void csv_number(Writer *writer, double value)
{
    csv_end_field(writer, decimal_fixed(writer_reserve(writer, DECIMAL_FIXED_MAX + 1), value));
}

static inline void csv_integer(Writer *writer, int64_t value)
{
    csv_end_field(writer, decimal_integer(writer_reserve(writer, DECIMAL_SHORT_MAX + 1), value));
}

/* Quoted where it has to be, and with a ' before text that a spreadsheet would run as a formula. */
void csv_text(Writer *writer, const char *text);

/* Call this straight after a field, whose comma is then always the last byte in the buffer. */
static inline void csv_end_row(Writer *writer)
{
    writer->buffer[writer->used - 1] = '\n';
}

#endif
