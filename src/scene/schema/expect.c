#include "scene/schema/expect.h"

#include "base/text.h"
#include "scene/schema/type_scalar.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_EXPECTED 1e15

enum { HASH_DIGITS = 16 };

static const Field bounds[] = {
    {"min", offsetof(Expectation, min), &number_type, .range = {-MAX_EXPECTED, MAX_EXPECTED}},
    {"max", offsetof(Expectation, max), &number_type, .range = {-MAX_EXPECTED, MAX_EXPECTED}},
};
static const FieldTable bounds_table = {.fields = bounds, .count = COUNT_OF(bounds)};
static const Field bounds_field = {.type = &object_type, .table = &bounds_table};

static const char *outcome_keyword(int index)
{
    return index < OUTCOME_COUNT ? outcome_name((Outcome)index) : NULL;
}

static const Field outcome_field = {.type = &keyword_type, .keywords = outcome_keyword};

static bool is_numeric(const Metric *metric)
{
    return metric->type == METRIC_COUNT || metric->type == METRIC_NUMBER;
}

static FieldRange expectation_range(const Metric *metric)
{
    return (FieldRange){metric->type == METRIC_COUNT ? 0 : -MAX_EXPECTED, MAX_EXPECTED};
}

/* Bounds are an object, so they merge with earlier bounds. */
static void begin_bounds(Expectation *expected)
{
    if (expected->kind != EXPECT_BOUNDS) {
        *expected = (Expectation){.kind = EXPECT_BOUNDS, .min = (double)NAN, .max = (double)NAN};
    }
}

static Status end_bounds(Reader *reader, const Json *json, const Expectation *expected)
{
    return isnan(expected->min) && isnan(expected->max)
        ? REFUSE(reader, json->where, "needs the key min, max or both")
        : TARSUS_OK;
}

static bool is_hash(const char *text)
{
    return text != NULL && strlen(text) == HASH_DIGITS && strspn(text, HEX_DIGITS) == HASH_DIGITS;
}

static Status read_expectation(Reader *reader, const Field *field, const Json *json, void *value)
{
    const Metric *metric = field->metric;
    Expectation *expected = value;
    if (is_numeric(metric) && json->kind == JSON_OBJECT) {
        begin_bounds(expected);
        TRY(object_type.read(reader, &bounds_field, json, expected));
        return end_bounds(reader, json, expected);
    }
    *expected = (Expectation){.kind = EXPECT_VALUE};
    if (metric->type == METRIC_OUTCOME) {
        return keyword_type.read(reader, &outcome_field, json, &expected->outcome);
    }
    if (metric->type == METRIC_HASH && is_hash(json->text)) {
        expected->hash = strtoull(json->text, NULL, 16);
    } else if (metric->may_be_null && json->kind == JSON_NULL) {
        expected->kind = EXPECT_NULL;
    } else if (is_numeric(metric)
               && number_fits(json, expectation_range(metric), metric->type == METRIC_COUNT)) {
        expected->number = json->number;
    } else {
        return MISMATCH(reader, field, json);
    }
    return TARSUS_OK;
}

static Status set_expectation(Reader *reader, const Field *field, const char *key, const Json *json,
                              void *value)
{
    if (!is_numeric(field->metric)) {
        return REFUSE(reader, json->key_where, "is no number, so it has no .%s", key);
    }
    begin_bounds(value);
    TRY(object_type.set(reader, &bounds_field, key, json, value));
    return end_bounds(reader, json, value);
}

static void write_expectation(Buffer *out, const Field *field, const void *value)
{
    const Expectation *expected = value;
    if (expected->kind == EXPECT_NOTHING) {
        return;
    }
    if (expected->kind == EXPECT_BOUNDS) {
        object_type.write(out, &bounds_field, expected);
    } else if (expected->kind == EXPECT_NULL) {
        buffer_add(out, "null");
    } else if (field->metric->type == METRIC_OUTCOME) {
        buffer_string(out, outcome_name(expected->outcome));
    } else if (field->metric->type == METRIC_HASH) {
        buffer_add(out, "\"%016" PRIx64 "\"", expected->hash);
    } else {
        buffer_number(out, expected->number);
    }
}

static void describe_expectation(Buffer *out, const Field *field)
{
    const Metric *metric = field->metric;
    if (metric->type == METRIC_OUTCOME) {
        keyword_type.describe(out, &outcome_field);
    } else if (metric->type == METRIC_HASH) {
        buffer_add(out, "text of %d hex digits", HASH_DIGITS);
    } else {
        buffer_add(out, "a %s%s or {\"min\": a, \"max\": b}",
                   metric->type == METRIC_COUNT ? "count" : "number",
                   metric->may_be_null ? ", null" : "");
    }
}

static void expectation_schema(Buffer *out, const Field *field)
{
    const Metric *metric = field->metric;
    if (metric->type == METRIC_OUTCOME) {
        keyword_type.schema(out, &outcome_field);
    } else if (metric->type == METRIC_HASH) {
        buffer_add(out, "\"type\": \"string\", \"pattern\": \"^[0-9a-fA-F]{%d}$\"", HASH_DIGITS);
    } else {
        buffer_add(out, "\"anyOf\": [{\"$ref\": \"#/$defs/bounds\"}, {");
        range_schema(out, expectation_range(metric), metric->type == METRIC_COUNT);
        buffer_add(out, "}%s]", metric->may_be_null ? ", {\"type\": \"null\"}" : "");
    }
}

void bounds_definition(Buffer *out)
{
    field_schema(out, &bounds_field);
}

static const FieldType expectation_type = {.read = read_expectation,
                                           .set = set_expectation,
                                           .write = write_expectation,
                                           .describe = describe_expectation,
                                           .schema = expectation_schema};

FieldTable expect_table(Field fields[SUMMARY_METRIC_COUNT])
{
    for (size_t i = 0; i < SUMMARY_METRIC_COUNT; i++) {
        const Metric *metric = &summary_metrics[i];
        fields[i] = (Field){metric->name, i * sizeof(Expectation), &expectation_type,
                            .help = metric->help, .metric = metric};
    }
    return (FieldTable){.fields = fields, .count = SUMMARY_METRIC_COUNT};
}

/*
 * `expect` is read like any other object, except that its table is built on demand from the
 * summary's metrics. This holds that table.
 */
typedef struct {
    Field fields[SUMMARY_METRIC_COUNT];
    FieldTable table;
    Field object;
} Expect;

static const Field *as_object(const Field *field, Expect *expect)
{
    expect->table = expect_table(expect->fields);
    expect->object = *field;
    expect->object.table = &expect->table;
    return &expect->object;
}

static Status read_expect(Reader *reader, const Field *field, const Json *json, void *value)
{
    return object_type.read(reader, as_object(field, &(Expect){0}), json, value);
}

static Status set_expect(Reader *reader, const Field *field, const char *key, const Json *json,
                         void *value)
{
    return object_type.set(reader, as_object(field, &(Expect){0}), key, json, value);
}

static void write_expect(Buffer *out, const Field *field, const void *value)
{
    object_type.write(out, as_object(field, &(Expect){0}), value);
}

static void expect_schema(Buffer *out, const Field *field)
{
    object_type.schema(out, as_object(field, &(Expect){0}));
}

const FieldType expect_type = {.read = read_expect,
                               .set = set_expect,
                               .write = write_expect,
                               .describe = describe_object,
                               .schema = expect_schema};

static bool is_met(const Metric *metric, const Expectation *expected, const Summary *summary)
{
    if (metric->type == METRIC_OUTCOME) {
        return summary->status == expected->outcome;
    }
    if (metric->type == METRIC_HASH) {
        return summary->trajectory_hash == expected->hash;
    }
    const double number = metric_number(metric, summary);
    if (isnan(number) || expected->kind == EXPECT_NULL) {
        return isnan(number) && expected->kind == EXPECT_NULL;
    }
    return expected->kind == EXPECT_BOUNDS ? !(number < expected->min) && !(number > expected->max)
                                           : number == expected->number;
}

static void describe_wanted(const Metric *metric, const Expectation *expected, ExpectResult *result)
{
    char *words = result->wanted;
    const size_t size = sizeof result->wanted;
    if (metric->type == METRIC_OUTCOME) {
        snprintf(words, size, "%s", outcome_name(expected->outcome));
    } else if (metric->type == METRIC_HASH) {
        snprintf(words, size, "%016" PRIx64, expected->hash);
    } else if (expected->kind == EXPECT_NULL) {
        snprintf(words, size, "null");
    } else if (expected->kind == EXPECT_VALUE) {
        snprintf(words, size, "%s", number_text(expected->number).text);
    } else if (isnan(expected->min)) {
        snprintf(words, size, "at most %s", number_text(expected->max).text);
    } else if (isnan(expected->max)) {
        snprintf(words, size, "at least %s", number_text(expected->min).text);
    } else {
        snprintf(words, size, "from %s to %s", number_text(expected->min).text,
                 number_text(expected->max).text);
    }
}

int expect_evaluate(const Expectation expectations[SUMMARY_METRIC_COUNT], const Summary *summary,
                    ExpectResult results[SUMMARY_METRIC_COUNT])
{
    int count = 0;
    for (int i = 0; i < SUMMARY_METRIC_COUNT; i++) {
        if (expectations[i].kind != EXPECT_NOTHING) {
            ExpectResult *result = &results[count++];
            result->metric = &summary_metrics[i];
            result->met = is_met(result->metric, &expectations[i], summary);
            describe_wanted(result->metric, &expectations[i], result);
        }
    }
    return count;
}
