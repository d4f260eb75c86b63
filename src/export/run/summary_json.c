#include "export/run/summary_json.h"

#include <math.h>
#include <string.h>

void summary_json_write(Writer *writer, const Summary *summary)
{
    for (int i = 0; i < summary_metric_count(summary); i++) {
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

void summary_json_put_members(Buffer *out, const Summary *summary, const char *gap)
{
    for (int i = 0; i < summary_metric_count(summary); i++) {
        const Metric *metric = &summary_metrics[i];
        const char *quote = metric_is_number(metric) ? "" : "\"";
        char text[DECIMAL_SHORT_MAX];
        buffer_add(out, "%s%s\"%s\": %s%s%s", i > 0 ? "," : "", i > 0 ? gap : "", metric->name,
                   quote, metric_text(text, metric, summary), quote);
    }
}

static bool read_outcome(const Json *word, Outcome *outcome)
{
    for (*outcome = 0; word != NULL && *outcome < OUTCOME_COUNT; ++*outcome) {
        if (strcmp(word->text, outcome_name(*outcome)) == 0) {
            return true;
        }
    }
    return false;
}

static bool read_metric(const Json *object, const Metric *metric, void *value)
{
    const int64_t largest_exact = (int64_t)1 << 53;
    const Json *number = json_member(object, metric->name, JSON_NUMBER);
    switch (metric->type) {
    case METRIC_OUTCOME:
        return read_outcome(json_member(object, metric->name, JSON_STRING), value);
    case METRIC_COUNT:
        return json_member_integer(object, metric->name, 0, largest_exact, value);
    case METRIC_HASH:
        return json_member_hash(object, metric->name, value);
    case METRIC_NUMBER:
        break;
    }
    *(double *)value = number != NULL ? number->number : (double)NAN;
    return number != NULL || json_member(object, metric->name, JSON_NULL) != NULL;
}

bool summary_json_read(const Json *object, Summary *summary)
{
    summary->unrecorded = 0;
    for (int i = 0; i < SUMMARY_METRIC_COUNT; i++) {
        const Metric *metric = &summary_metrics[i];
        const bool found = read_metric(object, metric, (char *)summary + metric->offset);
        if (found ? summary->unrecorded > 0 : i < ORIGINAL_METRIC_COUNT) {
            return false;
        }
        summary->unrecorded += !found;
    }
    return true;
}
