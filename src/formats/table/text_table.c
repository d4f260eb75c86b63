#include "formats/table/text_table.h"

#include "base/text.h"
#include "formats/table/csv.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    CSV_DECIMALS = 5,
    MIN_MARKDOWN_WIDTH = 3,
    MAX_PADDED_WIDTH = 100 /* One long cell sticks out, so that it does not widen every row. */
};

const char *format_name(int format)
{
    static const char *const names[] = {"table", "json", "csv", "markdown", NULL};
    return names[format];
}

static void add_cell(TextTable *table, TextTableCell cell)
{
    buffer_bytes(&table->cells, (const char *)&cell, sizeof cell);
}

void text_table_number(TextTable *table, double number)
{
    add_cell(table, (TextTableCell){.number = number});
}

const char *text_table_keep(TextTable *table, const char *text)
{
    const size_t length = strlen(text);
    char *copy = arena_text(&table->texts, text, length);
    if (copy == NULL) {
        table->cells.failed = true;
        return "";
    }
    /* A file's name may be in any encoding, but every format is UTF-8. */
    if (!text_is_utf8(text, length)) {
        for (char *at = copy; *at != '\0'; at++) {
            *at = (char)((unsigned char)*at < 0x80 ? *at : '?');
        }
    }
    return copy;
}

void text_table_text(TextTable *table, const char *text)
{
    add_cell(table, (TextTableCell){.text = text_table_keep(table, text)});
}

void text_table_record(TextTable *table, const void *record)
{
    buffer_bytes(&table->cells, record, table->record_size);
}

size_t text_table_rows(const TextTable *table)
{
    return table->cell_of != NULL
        ? table->cells.length / table->record_size
        : table->cells.length / sizeof(TextTableCell) / table->column_count;
}

Status text_table_check(const TextTable *table, Error *error)
{
    return table->cells.failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

void text_table_free(TextTable *table)
{
    buffer_free(&table->cells);
    arena_free(&table->texts);
}

static TextTableCell cell_at(const TextTable *table, size_t row, size_t column)
{
    if (table->cell_of != NULL) {
        return table->cell_of(table->cells.text + row * table->record_size, column);
    }
    return ((const TextTableCell *)table->cells.text)[row * table->column_count + column];
}

const char *text_table_cell_text(const TextTable *table, size_t row, size_t index, Format format,
                                 char scratch[TEXT_TABLE_NUMBER_SIZE])
{
    const TextTableCell cell = cell_at(table, row, index);
    const Column *column = &table->columns[index];
    if (cell.text != NULL) {
        return cell.text;
    }
    if (format == FORMAT_JSON) {
        return decimal_round_trip(scratch, cell.number);
    }
    if (!isfinite(cell.number)) {
        return format == FORMAT_CSV ? "" : "-";
    }
    const bool needs_more =
        format == FORMAT_CSV && column->kind == COLUMN_NUMBER && column->decimals < CSV_DECIMALS;
    snprintf(scratch, TEXT_TABLE_NUMBER_SIZE, "%.*f", needs_more ? CSV_DECIMALS : column->decimals,
             cell.number);
    return scratch + (scratch[0] == '-' && scratch[strspn(scratch, "-0.")] == '\0');
}

static void write_json_string(Writer *writer, const char *text)
{
    Buffer quoted = {0};
    buffer_string(&quoted, text);
    writer_text(writer, buffer_text(&quoted));
    if (quoted.failed) {
        writer->failure = ENOMEM;
    }
    buffer_free(&quoted);
}

void text_table_write_object(Writer *writer, const TextTable *table, size_t row)
{
    const char *before = "{\"";
    for (size_t i = 0; i < table->column_count; i++) {
        if (table->columns[i].key != NULL) {
            char scratch[TEXT_TABLE_NUMBER_SIZE];
            const char *text = text_table_cell_text(table, row, i, FORMAT_JSON, scratch);
            writer_text(writer, before);
            writer_text(writer, table->columns[i].key);
            writer_text(writer, "\": ");
            (cell_at(table, row, i).text != NULL ? write_json_string : writer_text)(writer, text);
            before = ", \"";
        }
    }
    writer_text(writer, "}");
}

static void write_json(Writer *writer, const TextTable *table)
{
    for (size_t row = 0; row < text_table_rows(table); row++) {
        writer_text(writer, row == 0 ? "[\n    " : ",\n    ");
        text_table_write_object(writer, table, row);
    }
    writer_text(writer, text_table_rows(table) > 0 ? "\n  ]" : "[]");
}

/* The index of the column with this key, or the column count if there is none. */
static size_t find_column(const TextTable *table, const char *key)
{
    size_t i = 0;
    while (i < table->column_count
           && (table->columns[i].key == NULL || strcmp(table->columns[i].key, key) != 0)) {
        i++;
    }
    return i;
}

static size_t collect_keys(const TextTable *const tables[], size_t count, const char *keys[])
{
    size_t key_count = 0;
    for (size_t s = 0; s < count; s++) {
        for (size_t i = 0; i < tables[s]->column_count && key_count < TEXT_TABLE_MAX_COLUMNS; i++) {
            const char *key = tables[s]->columns[i].key;
            for (size_t k = 0; key != NULL && k < key_count; k++) {
                key = strcmp(keys[k], key) != 0 ? key : NULL;
            }
            if (key != NULL) {
                keys[key_count++] = key;
            }
        }
    }
    return key_count;
}

void text_tables_write_csv(Writer *writer, const TextTable *const tables[], size_t count)
{
    const char *keys[TEXT_TABLE_MAX_COLUMNS];
    const size_t key_count = collect_keys(tables, count, keys);
    for (size_t k = 0; k < key_count; k++) {
        csv_text(writer, keys[k]);
    }
    csv_end_row(writer);
    for (size_t s = 0; s < count; s++) {
        const TextTable *table = tables[s];
        for (size_t row = 0; row < text_table_rows(table); row++) {
            for (size_t k = 0; k < key_count; k++) {
                char scratch[TEXT_TABLE_NUMBER_SIZE];
                const size_t i = find_column(table, keys[k]);
                csv_text(writer,
                         i < table->column_count
                             ? text_table_cell_text(table, row, i, FORMAT_CSV, scratch)
                             : "");
            }
            csv_end_row(writer);
        }
    }
}

/*
 * Escapes control characters and Markdown's syntax, and returns the width in characters. With a
 * NULL writer it only measures.
 */
static size_t write_escaped(Writer *writer, const char *text, Format format)
{
    size_t width = 0;
    for (; *text != '\0'; text++) {
        char shown[sizeof "\\x00"] = {*text};
        if (*text == '\n' || *text == '\t') {
            snprintf(shown, sizeof shown, "\\%c", *text == '\n' ? 'n' : 't');
        } else if ((unsigned char)*text < ' ') {
            snprintf(shown, sizeof shown, "\\x%02x", (unsigned char)*text);
        } else if (format == FORMAT_MARKDOWN && strchr("\\`*_[]<>|&~$", *text) != NULL) {
            snprintf(shown, sizeof shown, "\\%c", *text);
        }
        width += is_continuation_byte(*text) ? 0 : strlen(shown);
        if (writer != NULL) {
            writer_text(writer, shown);
        }
    }
    return width;
}

static void repeat(Writer *writer, const char *text, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        writer_text(writer, text);
    }
}

typedef struct {
    const TextTable *table;
    Format format;
    size_t count; /* Of the columns that have a heading. */
    size_t index[TEXT_TABLE_MAX_COLUMNS], width[TEXT_TABLE_MAX_COLUMNS];
} TableLayout;

/* Line 0 is the headings. */
static const char *line_text(const TableLayout *layout, size_t line, size_t i,
                             char scratch[TEXT_TABLE_NUMBER_SIZE])
{
    return line == 0
        ? layout->table->columns[layout->index[i]].heading
        : text_table_cell_text(layout->table, line - 1, layout->index[i], layout->format, scratch);
}

static bool is_text(const TableLayout *layout, size_t i)
{
    return layout->table->columns[layout->index[i]].kind == COLUMN_TEXT;
}

static TableLayout lay_out(const TextTable *table, Format format)
{
    TableLayout layout = {.table = table, .format = format};
    for (size_t column = 0; column < table->column_count; column++) {
        if (table->columns[column].heading == NULL) {
            continue;
        }
        const size_t i = layout.count++;
        layout.index[i] = column;
        layout.width[i] = format == FORMAT_MARKDOWN ? MIN_MARKDOWN_WIDTH : 0;
        for (size_t line = 0; line <= text_table_rows(table); line++) {
            char scratch[TEXT_TABLE_NUMBER_SIZE];
            const size_t width = write_escaped(NULL, line_text(&layout, line, i, scratch), format);
            if (width > layout.width[i] && width <= MAX_PADDED_WIDTH) {
                layout.width[i] = width;
            }
        }
    }
    return layout;
}

static const char *before_cell(const TableLayout *layout, size_t i)
{
    return layout->format == FORMAT_MARKDOWN ? (i == 0 ? "| " : " | ") : (i == 0 ? "" : "  ");
}

static void write_line(Writer *writer, const TableLayout *layout, size_t line)
{
    const bool is_markdown = layout->format == FORMAT_MARKDOWN;
    for (size_t i = 0; i < layout->count; i++) {
        char scratch[TEXT_TABLE_NUMBER_SIZE];
        const char *text = line_text(layout, line, i, scratch);
        const size_t width = write_escaped(NULL, text, layout->format);
        const size_t padding = width < layout->width[i] ? layout->width[i] - width : 0;
        const bool ends_line = !is_markdown && i + 1 == layout->count;
        writer_text(writer, before_cell(layout, i));
        repeat(writer, " ", is_text(layout, i) ? 0 : padding);
        write_escaped(writer, text, layout->format);
        repeat(writer, " ", is_text(layout, i) && !ends_line ? padding : 0);
    }
    writer_text(writer, is_markdown ? " |\n" : "\n");
}

static void write_aligned(Writer *writer, const TextTable *table, Format format)
{
    const TableLayout layout = lay_out(table, format);
    const bool is_markdown = format == FORMAT_MARKDOWN;
    write_line(writer, &layout, 0);
    for (size_t i = 0; i < layout.count; i++) {
        const bool has_colon = is_markdown && !is_text(&layout, i);
        writer_text(writer, before_cell(&layout, i));
        repeat(writer, "-", layout.width[i] - has_colon);
        repeat(writer, ":", has_colon);
    }
    writer_text(writer, is_markdown ? " |\n" : "\n");
    for (size_t line = 1; line <= text_table_rows(table); line++) {
        write_line(writer, &layout, line);
    }
}

void text_table_write(Writer *writer, const TextTable *table, Format format)
{
    if (format == FORMAT_JSON) {
        write_json(writer, table);
    } else if (format == FORMAT_CSV) {
        text_tables_write_csv(writer, &table, 1);
    } else {
        write_aligned(writer, table, format);
    }
}

void text_table_write_title(Writer *writer, const char *title, Format format)
{
    writer_text(writer, format == FORMAT_MARKDOWN ? "\n## " : "\n");
    writer_text(writer, title);
    writer_text(writer, "\n\n");
}

void text_table_write_list(Writer *writer, const TextTable *table, Format format)
{
    for (size_t row = 0; row < text_table_rows(table); row++) {
        const char *text = cell_at(table, row, 0).text;
        if (format == FORMAT_JSON) {
            writer_text(writer, row == 0 ? "[\n    " : ",\n    ");
            write_json_string(writer, text);
        } else {
            writer_text(writer, "- ");
            write_escaped(writer, text, format);
            writer_text(writer, "\n");
        }
    }
    if (format == FORMAT_JSON) {
        writer_text(writer, text_table_rows(table) > 0 ? "\n  ]" : "[]");
    }
}
