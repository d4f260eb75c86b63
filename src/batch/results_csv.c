#include "batch/results_csv.h"

#include "formats/table/csv.h"

#include <math.h>
#include <string.h>

/* A spreadsheet runs a cell that starts with one of these, even in quotes or after spaces. */
static bool looks_like_formula(const char *text)
{
    const char first = text[strspn(text, " ")];
    double number = 0;
    return first != '\0' && strchr("=+-@\t\r\n", first) != NULL && !read_decimal(text, &number);
}

static Status put_text(Writer *writer, const char *text, Error *error)
{
    if (!looks_like_formula(text)) {
        csv_text(writer, text);
        return TARSUS_OK;
    }
    Buffer guarded = {0};
    buffer_add(&guarded, "'%s", text);
    csv_text(writer, buffer_text(&guarded));
    const bool failed = guarded.failed;
    buffer_free(&guarded);
    return failed ? FAIL_MEMORY(error) : TARSUS_OK;
}

Status results_write_header(Writer *writer, const Sweep *sweep, Error *error)
{
    writer_text(writer, "run,scene,");
    for (int i = 0; i < sweep->varied.count; i++) {
        TRY(put_text(writer, sweep->factors[i].key, error));
    }
    for (int i = 0; i < SUMMARY_METRIC_COUNT; i++) {
        csv_text(writer, summary_metrics[i].name);
    }
    writer_text(writer, "error\n");
    return TARSUS_OK;
}

Status results_write_row(Writer *writer, const Sweep *sweep, const RunResult *row, Error *error)
{
    const Combination combination = sweep_combination(sweep, row->run);
    char digits[DECIMAL_SHORT_MAX];
    csv_integer(writer, row->run);
    TRY(put_text(writer, sweep->scenes.items[combination.scene], error));
    for (int i = 0; i < sweep->varied.count; i++) {
        TRY(put_text(writer, factor_value(&sweep->factors[i], combination.values[i], digits),
                     error));
    }
    for (int i = 0; i < SUMMARY_METRIC_COUNT; i++) {
        const Metric *metric = &summary_metrics[i];
        const bool known = row_has_summary(row)
            && !(metric_is_number(metric) && isnan(metric_number(metric, &row->summary)));
        csv_text(writer, known ? metric_text(digits, metric, &row->summary) : "");
    }
    TRY(put_text(writer, row->error.message, error));
    csv_end_row(writer);
    return TARSUS_OK;
}
