#include "halstead/halstead_report.h"

#include "base/scalar.h"
#include "halstead/functions.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

/* The scope tells the rows apart in CSV, where they share one table. */
static const Column file_columns[] = {{"path", "path", COLUMN_TEXT, 0},
                                      {"scope", NULL, COLUMN_TEXT, 0},
                                      {"language", NULL, COLUMN_TEXT, 0},
                                      HALSTEAD_COLUMNS};
static const Column total_columns[] = {HALSTEAD_COLUMNS};
static const Column function_columns[] = {{"path", "path", COLUMN_TEXT, 0},
                                          {"scope", NULL, COLUMN_TEXT, 0},
                                          {"line", "line", COLUMN_COUNT, 0},
                                          {"name", "function", COLUMN_TEXT, 0},
                                          HALSTEAD_COLUMNS};
static const Column token_columns[] = {{"path", "path", COLUMN_TEXT, 0},
                                       {"scope", NULL, COLUMN_TEXT, 0},
                                       {"kind", "kind", COLUMN_TEXT, 0},
                                       {"count", "count", COLUMN_COUNT, 0},
                                       {"token", "token", COLUMN_TEXT, 0}};

_Static_assert(COUNT_OF(total_columns) == HALSTEAD_MEASURES, "a column for each measure");

const char *halstead_measure_name(int index)
{
    return index < HALSTEAD_MEASURES ? total_columns[index].key : NULL;
}

double halstead_measure_at(const Halstead *h, size_t index)
{
    const double measures[] = {(double)h->distinct_operators,
                               (double)h->distinct_operands,
                               (double)h->operators,
                               (double)h->operands,
                               (double)h->length,
                               (double)h->vocabulary,
                               h->volume,
                               h->difficulty,
                               h->effort,
                               h->time,
                               h->bugs};
    return measures[index];
}

void halstead_add_cells(TextTable *table, const Halstead *measures)
{
    for (size_t i = 0; i < COUNT_OF(total_columns); i++) {
        text_table_number(table, halstead_measure_at(measures, i));
    }
}

/* One file can produce millions of these records, so they hold only what cannot be derived. */
typedef struct {
    const char *path, *name;
    int line;
    uint32_t distinct_operators, distinct_operands, operators, operands;
} FunctionRecord;

typedef struct {
    const char *path, *text;
    uint32_t count;
    bool is_operand;
} TokenRecord;

static TextTableCell function_cell(const void *record, size_t column)
{
    const FunctionRecord *f = record;
    const TextTableCell cells[] = {
        {.text = f->path}, {.text = "function"}, {.number = f->line}, {.text = f->name}};
    if (column < COUNT_OF(cells)) {
        return cells[column];
    }
    const Halstead measures =
        halstead_from(f->distinct_operators, f->distinct_operands, f->operators, f->operands);
    return (TextTableCell){.number = halstead_measure_at(&measures, column - COUNT_OF(cells))};
}

static TextTableCell token_cell(const void *record, size_t column)
{
    const TokenRecord *token = record;
    const TextTableCell cells[] = {{.text = token->path},
                                   {.text = "token"},
                                   {.text = token->is_operand ? "operand" : "operator"},
                                   {.number = token->count},
                                   {.text = token->text}};
    return cells[column];
}

HalsteadReport halstead_report_begin(bool with_functions, bool with_tokens)
{
    HalsteadReport report = {.with_functions = with_functions,
                             .with_tokens = with_tokens,
                             .files = TEXT_TABLE_OF(file_columns),
                             .total = TEXT_TABLE_OF(total_columns),
                             .functions = TEXT_TABLE_OF(function_columns),
                             .tokens = TEXT_TABLE_OF(token_columns)};
    report.functions.record_size = sizeof(FunctionRecord);
    report.functions.cell_of = function_cell;
    report.tokens.record_size = sizeof(TokenRecord);
    report.tokens.cell_of = token_cell;
    return report;
}

/* A table, and its own copy of the path of the file whose rows are being added. */
typedef struct {
    TextTable *table;
    const char *path;
    const HalsteadJudge *judge;
} FileRows;

static Status submit(const HalsteadJudge *judge, const MeasuredCode *code, Error *error)
{
    return judge->see != NULL ? judge->see(judge->context, code, error) : TARSUS_OK;
}

static Status add_function(void *context, const Definition *definition, Error *error)
{
    const FileRows *rows = context;
    Halstead h;
    TRY(halstead_of(definition->first, definition->end, &h, error));
    text_table_record(rows->table,
                      &(FunctionRecord){rows->path, text_table_keep(rows->table, definition->name),
                                        definition->line, (uint32_t)h.distinct_operators,
                                        (uint32_t)h.distinct_operands, (uint32_t)h.operators,
                                        (uint32_t)h.operands});
    TRY(text_table_check(rows->table, error));
    return submit(rows->judge, &(MeasuredCode){rows->path, definition->name, definition->line, h},
                  error);
}

static Status add_tokens(const FileRows *rows, const StringCounts *counts, bool is_operand,
                         Error *error)
{
    const StringCount **entries = string_counts_sorted(counts);
    if (entries == NULL) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < counts->distinct; i++) {
        text_table_record(rows->table,
                          &(TokenRecord){rows->path, text_table_keep(rows->table, entries[i]->text),
                                         (uint32_t)entries[i]->count, is_operand});
    }
    free(entries);
    return text_table_check(rows->table, error);
}

static Status add_file(HalsteadReport *report, const char *path, const Tokens *tokens,
                       TokenCounts *counts, Error *error)
{
    TRY(token_counts_add(counts, tokens_first(tokens), tokens_end(tokens), error));
    const Halstead measures = token_counts_measure(counts);
    text_table_text(&report->files, path);
    text_table_text(&report->files, "file");
    text_table_text(&report->files, language_name(tokens->language));
    halstead_add_cells(&report->files, &measures);
    if (!report->with_functions) {
        TRY(submit(&report->judge, &(MeasuredCode){.path = path, .measures = measures}, error));
    }
    if (report->with_tokens) {
        const FileRows rows = {&report->tokens, text_table_keep(&report->tokens, path), NULL};
        TRY(add_tokens(&rows, &counts->operators, false, error));
        TRY(add_tokens(&rows, &counts->operands, true, error));
    }
    return token_counts_merge(&report->counts, counts, error);
}

Status halstead_report_add(HalsteadReport *report, const char *path, const Tokens *tokens,
                           Error *error)
{
    /* Functions come first, so that a huge function's counts and its file's are never both held. */
    if (report->with_functions) {
        FileRows rows = {&report->functions, text_table_keep(&report->functions, path),
                         &report->judge};
        TRY(functions_find(tokens, add_function, &rows, error));
    }
    TokenCounts counts = {0};
    const Status status = add_file(report, path, tokens, &counts, error);
    token_counts_free(&counts);
    return status;
}

static void write_json(const HalsteadReport *report, Writer *writer)
{
    writer_text(writer, "{\n  \"files\": ");
    text_table_write(writer, &report->files, FORMAT_JSON);
    if (report->with_functions) {
        writer_text(writer, ",\n  \"functions\": ");
        text_table_write(writer, &report->functions, FORMAT_JSON);
    }
    if (report->with_tokens) {
        writer_text(writer, ",\n  \"tokens\": ");
        text_table_write(writer, &report->tokens, FORMAT_JSON);
    }
    writer_text(writer, ",\n  \"total\": ");
    text_table_write_object(writer, &report->total, 0);
    writer_text(writer, "\n}\n");
}

static void write_tables(const HalsteadReport *report, Writer *writer, Format format)
{
    const TextTable *tables[3] = {&report->files};
    size_t count = 1;
    if (report->with_functions) {
        tables[count++] = &report->functions;
    }
    if (report->with_tokens) {
        tables[count++] = &report->tokens;
    }
    if (format == FORMAT_CSV) {
        text_tables_write_csv(writer, tables, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        writer_text(writer, i > 0 ? "\n" : "");
        text_table_write(writer, tables[i], format);
    }
}

Status halstead_report_write(HalsteadReport *report, Writer *writer, Format format, Error *error)
{
    const Halstead total = token_counts_measure(&report->counts);
    if (format != FORMAT_JSON) {
        text_table_text(&report->files, "total");
        text_table_text(&report->files, "total");
        text_table_number(&report->files, (double)NAN);
    }
    halstead_add_cells(format == FORMAT_JSON ? &report->total : &report->files, &total);
    TRY(text_table_check(&report->files, error));
    TRY(text_table_check(&report->total, error));
    TRY(text_table_check(&report->functions, error));
    TRY(text_table_check(&report->tokens, error));
    if (format == FORMAT_JSON) {
        write_json(report, writer);
    } else {
        write_tables(report, writer, format);
    }
    return TARSUS_OK;
}

void halstead_report_free(HalsteadReport *report)
{
    text_table_free(&report->files);
    text_table_free(&report->total);
    text_table_free(&report->functions);
    text_table_free(&report->tokens);
    token_counts_free(&report->counts);
}
