/* A table of results, to be written for a terminal or as JSON, CSV or Markdown. */
#ifndef FORMATS_TABLE_TEXT_TABLE_H
#define FORMATS_TABLE_TEXT_TABLE_H

#include "base/arena.h"
#include "base/buffer.h"
#include "base/decimal.h"
#include "io/writer.h"

typedef enum { FORMAT_TABLE, FORMAT_JSON, FORMAT_CSV, FORMAT_MARKDOWN, FORMAT_COUNT } Format;

/* The name of a Format, or NULL for FORMAT_COUNT. */
const char *format_name(int format);

enum { TEXT_TABLE_MAX_COLUMNS = 32, TEXT_TABLE_NUMBER_SIZE = DECIMAL_FIXED_MAX + 16 };

typedef enum { COLUMN_TEXT, COLUMN_COUNT, COLUMN_NUMBER } ColumnKind;

typedef struct {
    const char *key;     /* For JSON and CSV, which leave the column out if this is NULL. */
    const char *heading; /* Likewise for a terminal and Markdown. */
    ColumnKind kind;
    int decimals; /* For a terminal and Markdown. CSV has at least five, and JSON full precision. */
} Column;

typedef struct {
    const char *text; /* NULL for a number. */
    double number;
} TextTableCell;

/* Once an allocation fails, further cells are dropped. Call text_table_check() before writing. */
typedef struct {
    const Column *columns;
    size_t column_count;
    Buffer cells;
    Arena texts;
    /* To save memory, a long table may store one record for each row, and compute its cells. */
    size_t record_size;
    TextTableCell (*cell_of)(const void *record, size_t column);
} TextTable;

#define TEXT_TABLE_OF(array)                                                                       \
    ((TextTable){.columns = (array), .column_count = sizeof(array) / sizeof(Column)})

/* Cells are added row by row. A number that is not finite makes an empty cell. */
void text_table_number(TextTable *table, double number);
void text_table_text(TextTable *table, const char *text);

/*
 * Adds a row to a table of records. Strings in a record must come from text_table_keep(), whose
 * copies last as long as the table.
 */
void text_table_record(TextTable *table, const void *record);
const char *text_table_keep(TextTable *table, const char *text);

size_t text_table_rows(const TextTable *table);
Status text_table_check(const TextTable *table, Error *error);
void text_table_free(TextTable *table);

/*
 * The text of the cell in column `index`, before any escaping. A number is written into `scratch`.
 */
const char *text_table_cell_text(const TextTable *table, size_t row, size_t index, Format format,
                                 char scratch[TEXT_TABLE_NUMBER_SIZE]);

/* In JSON it is a list of objects, indented as a member of the top object, with no line end. */
void text_table_write(Writer *writer, const TextTable *table, Format format);

/* One row as a JSON object. */
void text_table_write_object(Writer *writer, const TextTable *table, size_t row);

/* Writes several tables as one CSV table, with a column for each key that any of them has. */
void text_tables_write_csv(Writer *writer, const TextTable *const tables[], size_t count);

/* The texts of the first column as a list, in any format but CSV. */
void text_table_write_list(Writer *writer, const TextTable *table, Format format);

/* A section's title, for a terminal or Markdown. */
void text_table_write_title(Writer *writer, const char *title, Format format);

#endif
