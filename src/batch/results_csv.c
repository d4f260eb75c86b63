#include "batch/results_csv.h"

#include "formats/table/csv.h"

#include <math.h>

void results_write_header(Writer *writer, const Sweep *sweep)
{
    writer_text(writer, "run,scene,");
    for (int i = 0; i < sweep->varied.count; i++) {
        csv_text(writer, sweep->factors[i].key);
    }
    for (int i = 0; i < SUMMARY_METRIC_COUNT; i++) {
        csv_text(writer, summary_metrics[i].name);
    }
    writer_text(writer, "error\n");
}

void results_write_row(Writer *writer, const Sweep *sweep, const RunResult *row)
{
    const Combination combination = sweep_combination(sweep, row->run);
    char digits[DECIMAL_SHORT_MAX];
    csv_integer(writer, row->run);
    csv_text(writer, sweep->scenes.items[combination.scene]);
    for (int i = 0; i < sweep->varied.count; i++) {
        csv_text(writer, factor_value(&sweep->factors[i], combination.values[i], digits));
    }
    for (int i = 0; i < SUMMARY_METRIC_COUNT; i++) {
        const Metric *metric = &summary_metrics[i];
        const bool known = row_has_summary(row)
            && !(metric_is_number(metric) && isnan(metric_number(metric, &row->summary)));
        csv_text(writer, known ? metric_text(digits, metric, &row->summary) : "");
    }
    csv_text(writer, row->error.message);
    csv_end_row(writer);
}
