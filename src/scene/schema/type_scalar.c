/* The types of field that hold one value: a number, a flag, text or a keyword. */
#include "scene/schema/type_scalar.h"

#include "base/spelling.h"

#include <string.h>

bool number_fits(const Json *json, FieldRange range, bool whole)
{
    return json->kind == JSON_NUMBER && json->number >= range.low && json->number <= range.high
        && (!whole || json->number == floor(json->number));
}

void describe_range(Buffer *out, FieldRange range)
{
    buffer_add(out, "from %.15g to %.15g", range.low, range.high);
}

void range_schema(Buffer *out, FieldRange range, bool whole)
{
    buffer_add(out, "\"type\": \"%s\", \"minimum\": %.15g, \"maximum\": %.15g",
               whole ? "integer" : "number", range.low, range.high);
}

static Status read_number(Reader *reader, const Field *field, const Json *json, void *value)
{
    if (!number_fits(json, field->range, false)) {
        return MISMATCH(reader, field, json);
    }
    *(double *)value = json->number;
    return TARSUS_OK;
}

/* NaN stands for a number that is not given. */
static void write_number(Buffer *out, const Field *field, const void *value)
{
    (void)field;
    if (!isnan(*(const double *)value)) {
        buffer_number(out, *(const double *)value);
    }
}

static void describe_number(Buffer *out, const Field *field)
{
    buffer_add(out, "a number ");
    describe_range(out, field->range);
}

static void number_schema(Buffer *out, const Field *field)
{
    range_schema(out, field->range, false);
}

const FieldType number_type = {.read = read_number,
                               .write = write_number,
                               .describe = describe_number,
                               .schema = number_schema};

static Status read_count(Reader *reader, const Field *field, const Json *json, void *value)
{
    if (!number_fits(json, field->range, true)) {
        return MISMATCH(reader, field, json);
    }
    *(int *)value = (int)json->number;
    return TARSUS_OK;
}

static void write_count(Buffer *out, const Field *field, const void *value)
{
    (void)field;
    buffer_add(out, "%d", *(const int *)value);
}

static void describe_count(Buffer *out, const Field *field)
{
    if (field->range.low == field->range.high) {
        buffer_number(out, field->range.low);
        return;
    }
    buffer_add(out, "a whole number ");
    describe_range(out, field->range);
}

static void count_schema(Buffer *out, const Field *field)
{
    range_schema(out, field->range, true);
}

const FieldType count_type = {
    .read = read_count, .write = write_count, .describe = describe_count, .schema = count_schema};

static Status read_pixels(Reader *reader, const Field *field, const Json *json, void *value)
{
    return number_fits(json, field->range, true) ? read_number(reader, field, json, value)
                                                 : MISMATCH(reader, field, json);
}

const FieldType pixels_type = {
    .read = read_pixels, .write = write_number, .describe = describe_count, .schema = count_schema};

static Status read_seed(Reader *reader, const Field *field, const Json *json, void *value)
{
    if (!number_fits(json, field->range, true)) {
        return MISMATCH(reader, field, json);
    }
    *(uint32_t *)value = (uint32_t)json->number;
    return TARSUS_OK;
}

static void write_seed(Buffer *out, const Field *field, const void *value)
{
    (void)field;
    buffer_number(out, *(const uint32_t *)value);
}

const FieldType seed_type = {
    .read = read_seed, .write = write_seed, .describe = describe_count, .schema = count_schema};

static Status read_version(Reader *reader, const Field *field, const Json *json, void *value)
{
    if (json->kind == JSON_NUMBER && json->number > (double)SCENE_VERSION) {
        return REFUSE(reader, json->where,
                      "%g is newer than %d, the latest that Tarsus %s reads; update Tarsus",
                      json->number, SCENE_VERSION, TARSUS_VERSION);
    }
    return read_count(reader, field, json, value);
}

const FieldType version_type = {
    .read = read_version, .write = write_count, .describe = describe_count, .schema = count_schema};

static Status read_flag(Reader *reader, const Field *field, const Json *json, void *value)
{
    if (json->kind != JSON_BOOL) {
        return MISMATCH(reader, field, json);
    }
    *(bool *)value = json->number != 0;
    return TARSUS_OK;
}

static void write_flag(Buffer *out, const Field *field, const void *value)
{
    (void)field;
    buffer_add(out, "%s", *(const bool *)value ? "true" : "false");
}

static void describe_flag(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "true or false");
}

static void flag_schema(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "\"type\": \"boolean\"");
}

const FieldType flag_type = {
    .read = read_flag, .write = write_flag, .describe = describe_flag, .schema = flag_schema};

static void write_opt_in(Buffer *out, const Field *field, const void *value)
{
    if (*(const bool *)value) {
        write_flag(out, field, value);
    }
}

const FieldType opt_in_type = {
    .read = read_flag, .write = write_opt_in, .describe = describe_flag, .schema = flag_schema};

static Status read_text(Reader *reader, const Field *field, const Json *json, void *value)
{
    if (json->text == NULL || strlen(json->text) > MAX_NAME_BYTES) {
        return MISMATCH(reader, field, json);
    }
    return reader_keep(reader, json->text, value);
}

static void write_text(Buffer *out, const Field *field, const void *value)
{
    (void)field;
    const char *text = *(const char *const *)value;
    if (text != NULL) {
        buffer_string(out, text);
    }
}

static void describe_text(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "text of at most %d bytes", MAX_NAME_BYTES);
}

static void text_schema(Buffer *out, const Field *field)
{
    (void)field;
    buffer_add(out, "\"type\": \"string\", \"maxLength\": %d", MAX_NAME_BYTES);
}

const FieldType text_type = {
    .read = read_text, .write = write_text, .describe = describe_text, .schema = text_schema};

_Static_assert(sizeof(Shape) == sizeof(int), "a keyword's enum is read and written as an int");

int keyword_count(const Field *field)
{
    int count = 0;
    while (field->keywords(count) != NULL) {
        count++;
    }
    return count;
}

static Status read_keyword(Reader *reader, const Field *field, const Json *json, void *value)
{
    for (int i = 0; json->kind == JSON_STRING && field->keywords(i) != NULL; i++) {
        if (same_word(json->text, field->keywords(i))) {
            *(int *)value = i;
            return TARSUS_OK;
        }
    }
    return MISMATCH(reader, field, json);
}

/* A negative value stands for a keyword that is not given. */
static void write_keyword(Buffer *out, const Field *field, const void *value)
{
    if (*(const int *)value >= 0) {
        buffer_string(out, field->keywords(*(const int *)value));
    }
}

static void describe_keyword(Buffer *out, const Field *field)
{
    const int count = keyword_count(field);
    for (int i = 0; i < count; i++) {
        buffer_or(out, i, count);
        buffer_string(out, field->keywords(i));
    }
}

static void keyword_schema(Buffer *out, const Field *field)
{
    buffer_add(out, "\"enum\": [");
    for (int i = 0; field->keywords(i) != NULL; i++) {
        buffer_item(out);
        buffer_string(out, field->keywords(i));
    }
    buffer_add(out, "]");
}

const FieldType keyword_type = {.read = read_keyword,
                                .write = write_keyword,
                                .describe = describe_keyword,
                                .schema = keyword_schema};

static Status read_heading(Reader *reader, const Field *field, const Json *json, void *value)
{
    SpiderDef *spider = value;
    spider->has_heading = json->kind != JSON_NULL;
    spider->heading = 0;
    return spider->has_heading ? read_number(reader, field, json, &spider->heading) : TARSUS_OK;
}

/*
 * A null heading stays null: an angle computed from the first target would not reproduce that
 * direction exactly.
 */
static void write_heading(Buffer *out, const Field *field, const void *value)
{
    const SpiderDef *spider = value;
    if (spider->has_heading) {
        write_number(out, field, &spider->heading);
    } else {
        buffer_add(out, "null");
    }
}

static void describe_null_or_number(Buffer *out, const Field *field)
{
    buffer_add(out, "null or ");
    describe_number(out, field);
}

static void null_or_number_schema(Buffer *out, const Field *field)
{
    buffer_add(out, "\"anyOf\": [{\"type\": \"null\"}, {");
    number_schema(out, field);
    buffer_add(out, "}]");
}

const FieldType heading_type = {.read = read_heading,
                                .write = write_heading,
                                .describe = describe_null_or_number,
                                .schema = null_or_number_schema};

static Status read_automatic_number(Reader *reader, const Field *field, const Json *json,
                                    void *value)
{
    *(double *)value = 0;
    return json->kind != JSON_NULL ? read_number(reader, field, json, value) : TARSUS_OK;
}

static void write_automatic_number(Buffer *out, const Field *field, const void *value)
{
    if (*(const double *)value != 0) {
        write_number(out, field, value);
    } else {
        buffer_add(out, "null");
    }
}

const FieldType automatic_number_type = {.read = read_automatic_number,
                                         .write = write_automatic_number,
                                         .describe = describe_null_or_number,
                                         .schema = null_or_number_schema};

static Status read_optional_number(Reader *reader, const Field *field, const Json *json,
                                   void *value)
{
    *(double *)value = (double)NAN;
    return json->kind != JSON_NULL ? read_number(reader, field, json, value) : TARSUS_OK;
}

const FieldType optional_number_type = {.read = read_optional_number,
                                        .write = write_number,
                                        .describe = describe_null_or_number,
                                        .schema = null_or_number_schema};

static Status read_automatic_count(Reader *reader, const Field *field, const Json *json,
                                   void *value)
{
    *(int *)value = 0;
    return json->kind != JSON_NULL ? read_count(reader, field, json, value) : TARSUS_OK;
}

static void write_automatic_count(Buffer *out, const Field *field, const void *value)
{
    write_automatic_number(out, field, &(double){*(const int *)value});
}

static void describe_null_or_count(Buffer *out, const Field *field)
{
    buffer_add(out, "null or ");
    describe_count(out, field);
}

static void null_or_count_schema(Buffer *out, const Field *field)
{
    buffer_add(out, "\"anyOf\": [{\"type\": \"null\"}, {");
    count_schema(out, field);
    buffer_add(out, "}]");
}

const FieldType automatic_count_type = {.read = read_automatic_count,
                                        .write = write_automatic_count,
                                        .describe = describe_null_or_count,
                                        .schema = null_or_count_schema};
