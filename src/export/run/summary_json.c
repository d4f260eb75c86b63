#include "export/summary_json.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>

const char *metric_text(char text[DECIMAL_SHORT_MAX], const Metric *metric, const Summary *summary)
{
    switch (metric->type) {
    case METRIC_OUTCOME:
        snprintf(text, DECIMAL_SHORT_MAX, "%s", outcome_name(summary->status));
        break;
    case METRIC_HASH:
        snprintf(text, DECIMAL_SHORT_MAX, "%016" PRIx64, summary->trajectory_hash);
        break;
    case METRIC_COUNT:
    case METRIC_NUMBER:
        decimal_round_trip(text, metric_number(metric, summary));
        break;
    }
    return text;
}

void summary_json_write(Writer *writer, const Summary *summary)
{
    for (int i = 0; i < SUMMARY_METRIC_COUNT; i++) {
        const Metric *metric = &summary_metrics[i];
        const bool is_string = !metric_is_number(metric);
        char text[DECIMAL_SHORT_MAX];
        writer_text(writer, i == 0 ? "{\n  \"" : ",\n  \"");
        writer_text(writer, metric->name);
        writer_text(writer, is_string ? "\": \"" : "\": ");
        writer_text(writer, metric_text(text, metric, summary));
        writer_text(writer, is_string ? "\"" : "");
    }
    writer_text(writer, "\n}\n");
}
