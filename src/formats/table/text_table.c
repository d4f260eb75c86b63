#include "formats/table/text_table.h"

#include "base/text.h"
#include "formats/table/csv.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    CSV_DECIMALS = 5,
    LEAST_MARKDOWN_WIDTH = 3,
    WIDEST_PADDING = 100 /* One long cell sticks out, so that it does not widen every row. */
};

const char *format_name(int format)
{
    static const char *const names[] = {"table", "json", "csv", "markdown", NULL};
    return names[format];
}

static void add_cell(TextTable *sheet, TextTableCell cell)
{
    buffer_bytes(&sheet->cells, (const char *)&cell, sizeof cell);
}

void text_table_number(TextTable *sheet, double number)
{
    add_cell(sheet, (TextTableCell){.number = number});
}

const char *text_table_keep(TextTable *sheet, const char *text)
{
    const size_t length = strlen(text);
    char *copy = arena_text(&sheet->texts, text, length);
    if (copy == NULL) {
        sheet->cells.failed = true;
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

void text_table_text(TextTable *sheet, const char *text)
{
    add_cell(sheet, (TextTableCell){.text = text_table_keep(sheet, text)});
}

void text_table_record(TextTable *sheet, const void *record)
{
    buffer_bytes(&sheet->cells, record, sheet->record_size);
}

size_t text_table_rows(const TextTable *sheet)
{
    return sheet->cell_of != NULL
        ? sheet->cells.length / sheet->record_size
        : sheet->cells.length / sizeof(TextTableCell) / sheet->column_count;
}

Status text_table_check(const TextTable *sheet, Error *error)
{
    return sheet->cells.failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

void text_table_free(TextTable *sheet)
{
    buffer_free(&sheet->cells);
    arena_free(&sheet->texts);
}

static TextTableCell cell_at(const TextTable *sheet, size_t row, size_t column)
{
    if (sheet->cell_of != NULL) {
        return sheet->cell_of(sheet->cells.text + row * sheet->record_size, column);
    }
    return ((const TextTableCell *)sheet->cells.text)[row * sheet->column_count + column];
}

const char *text_table_cell_text(const TextTable *sheet, size_t row, size_t index, Format format,
                                 char room[TEXT_TABLE_NUMBER_SIZE])
{
    const TextTableCell cell = cell_at(sheet, row, index);
    const Column *column = &sheet->columns[index];
    if (cell.text != NULL) {
        return cell.text;
    }
    if (format == FORMAT_JSON) {
        return decimal_round_trip(room, cell.number);
    }
    if (!isfinite(cell.number)) {
        return format == FORMAT_CSV ? "" : "-";
    }
    const bool needs_more =
        format == FORMAT_CSV && column->kind == COLUMN_NUMBER && column->decimals < CSV_DECIMALS;
    snprintf(room, TEXT_TABLE_NUMBER_SIZE, "%.*f", needs_more ? CSV_DECIMALS : column->decimals,
             cell.number);
    return room + (room[0] == '-' && room[strspn(room, "-0.")] == '\0');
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

void text_table_write_object(Writer *writer, const TextTable *sheet, size_t row)
{
    const char *before = "{\"";
    for (size_t i = 0; i < sheet->column_count; i++) {
        if (sheet->columns[i].key != NULL) {
            char room[TEXT_TABLE_NUMBER_SIZE];
            const char *text = text_table_cell_text(sheet, row, i, FORMAT_JSON, room);
            writer_text(writer, before);
            writer_text(writer, sheet->columns[i].key);
            writer_text(writer, "\": ");
            (cell_at(sheet, row, i).text != NULL ? write_json_string : writer_text)(writer, text);
            before = ", \"";
        }
    }
    writer_text(writer, "}");
}

static void write_json(Writer *writer, const TextTable *sheet)
{
    for (size_t row = 0; row < text_table_rows(sheet); row++) {
        writer_text(writer, row == 0 ? "[\n    " : ",\n    ");
        text_table_write_object(writer, sheet, row);
    }
    writer_text(writer, text_table_rows(sheet) > 0 ? "\n  ]" : "[]");
}

/* The column count if there is none. */
static size_t find_column(const TextTable *sheet, const char *key)
{
    size_t i = 0;
    while (i < sheet->column_count
           && (sheet->columns[i].key == NULL || strcmp(sheet->columns[i].key, key) != 0)) {
        i++;
    }
    return i;
}

static size_t collect_keys(const TextTable *const sheets[], size_t count, const char *keys[])
{
    size_t key_count = 0;
    for (size_t s = 0; s < count; s++) {
        for (size_t i = 0; i < sheets[s]->column_count && key_count < TEXT_TABLE_MAX_COLUMNS; i++) {
            const char *key = sheets[s]->columns[i].key;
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

void text_tables_write_csv(Writer *writer, const TextTable *const sheets[], size_t count)
{
    const char *keys[TEXT_TABLE_MAX_COLUMNS];
    const size_t key_count = collect_keys(sheets, count, keys);
    for (size_t k = 0; k < key_count; k++) {
        csv_text(writer, keys[k]);
    }
    csv_end_row(writer);
    for (size_t s = 0; s < count; s++) {
        const TextTable *sheet = sheets[s];
        for (size_t row = 0; row < text_table_rows(sheet); row++) {
            for (size_t k = 0; k < key_count; k++) {
                char room[TEXT_TABLE_NUMBER_SIZE];
                const size_t i = find_column(sheet, keys[k]);
                csv_text(writer,
                         i < sheet->column_count
                             ? text_table_cell_text(sheet, row, i, FORMAT_CSV, room)
                             : "");
            }
            csv_end_row(writer);
        }
    }
}

/* Keeps the text on one line, and out of Markdown's syntax. Gives its width in characters, and
 * with no writer does only that. */
static size_t write_shown(Writer *writer, const char *text, Format format)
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
    const TextTable *sheet;
    Format format;
    size_t count; /* Of the columns that have a heading. */
    size_t index[TEXT_TABLE_MAX_COLUMNS], width[TEXT_TABLE_MAX_COLUMNS];
} Layout;

/* Line 0 is the headings. */
static const char *line_text(const Layout *layout, size_t line, size_t i,
                             char room[TEXT_TABLE_NUMBER_SIZE])
{
    return line == 0
        ? layout->sheet->columns[layout->index[i]].heading
        : text_table_cell_text(layout->sheet, line - 1, layout->index[i], layout->format, room);
}

static bool is_text(const Layout *layout, size_t i)
{
    return layout->sheet->columns[layout->index[i]].kind == COLUMN_TEXT;
}

static Layout lay_out(const TextTable *sheet, Format format)
{
    Layout layout = {.sheet = sheet, .format = format};
    for (size_t column = 0; column < sheet->column_count; column++) {
        if (sheet->columns[column].heading == NULL) {
            continue;
        }
        const size_t i = layout.count++;
        layout.index[i] = column;
        layout.width[i] = format == FORMAT_MARKDOWN ? LEAST_MARKDOWN_WIDTH : 0;
        for (size_t line = 0; line <= text_table_rows(sheet); line++) {
            char room[TEXT_TABLE_NUMBER_SIZE];
            const size_t width = write_shown(NULL, line_text(&layout, line, i, room), format);
            if (width > layout.width[i] && width <= WIDEST_PADDING) {
                layout.width[i] = width;
            }
        }
    }
    return layout;
}

static const char *before_cell(const Layout *layout, size_t i)
{
    return layout->format == FORMAT_MARKDOWN ? (i == 0 ? "| " : " | ") : (i == 0 ? "" : "  ");
}

static void write_line(Writer *writer, const Layout *layout, size_t line)
{
    const bool is_markdown = layout->format == FORMAT_MARKDOWN;
    for (size_t i = 0; i < layout->count; i++) {
        char room[TEXT_TABLE_NUMBER_SIZE];
        const char *text = line_text(layout, line, i, room);
        const size_t width = write_shown(NULL, text, layout->format);
        const size_t padding = width < layout->width[i] ? layout->width[i] - width : 0;
        const bool ends_line = !is_markdown && i + 1 == layout->count;
        writer_text(writer, before_cell(layout, i));
        repeat(writer, " ", is_text(layout, i) ? 0 : padding);
        write_shown(writer, text, layout->format);
        repeat(writer, " ", is_text(layout, i) && !ends_line ? padding : 0);
    }
    writer_text(writer, is_markdown ? " |\n" : "\n");
}

static void write_aligned(Writer *writer, const TextTable *sheet, Format format)
{
    const Layout layout = lay_out(sheet, format);
    const bool is_markdown = format == FORMAT_MARKDOWN;
    write_line(writer, &layout, 0);
    for (size_t i = 0; i < layout.count; i++) {
        const bool has_colon = is_markdown && !is_text(&layout, i);
        writer_text(writer, before_cell(&layout, i));
        repeat(writer, "-", layout.width[i] - has_colon);
        repeat(writer, ":", has_colon);
    }
    writer_text(writer, is_markdown ? " |\n" : "\n");
    for (size_t line = 1; line <= text_table_rows(sheet); line++) {
        write_line(writer, &layout, line);
    }
}

void text_table_write(Writer *writer, const TextTable *sheet, Format format)
{
    if (format == FORMAT_JSON) {
        write_json(writer, sheet);
    } else if (format == FORMAT_CSV) {
        text_tables_write_csv(writer, &sheet, 1);
    } else {
        write_aligned(writer, sheet, format);
    }
}

void text_table_write_title(Writer *writer, const char *title, Format format)
{
    writer_text(writer, format == FORMAT_MARKDOWN ? "\n## " : "\n");
    writer_text(writer, title);
    writer_text(writer, "\n\n");
}

void text_table_write_list(Writer *writer, const TextTable *sheet, Format format)
{
    for (size_t row = 0; row < text_table_rows(sheet); row++) {
        const char *text = cell_at(sheet, row, 0).text;
        if (format == FORMAT_JSON) {
            writer_text(writer, row == 0 ? "[\n    " : ",\n    ");
            write_json_string(writer, text);
        } else {
            writer_text(writer, "- ");
            write_shown(writer, text, format);
            writer_text(writer, "\n");
        }
    }
    if (format == FORMAT_JSON) {
        writer_text(writer, text_table_rows(sheet) > 0 ? "\n  ]" : "[]");
    }
}
